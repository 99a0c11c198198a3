// The answers for the type REAL, as a file that many builds can share.
#include "work_out.hpp"

namespace calls {

template const answered<REAL, 1>& answer(unsigned);
template const answered<REAL, 2>& answer(unsigned);
template const answered<REAL, 3>& answer(unsigned);
template const answered<REAL, 4>& answer(unsigned);
template const answered<REAL, 6>& answer(unsigned);
template const answered<std::complex<REAL>, 1>& answer(unsigned);
template const answered<std::complex<REAL>, 2>& answer(unsigned);
template const answered<std::complex<REAL>, 3>& answer(unsigned);
template const answered<std::complex<REAL>, 4>& answer(unsigned);
template const answered<std::complex<REAL>, 6>& answer(unsigned);

}  // namespace calls
