#include "answers.hpp"

namespace calls {
namespace {

template <class T, std::size_t N>
constexpr answered<T, N> work_out(unsigned kind) {
  answered<T, N> result{make_inputs<T, N>(kind), {}};
  every_call(result.given, result.expected);
  return result;
}

template <class T, std::size_t N, unsigned Kind>
constexpr answered<T, N> constant = work_out<T, N>(Kind);

}  // namespace

template <class T, std::size_t N>
const answered<T, N>& answer(unsigned kind) {
  return *[]<unsigned... Kind>(std::integer_sequence<unsigned, Kind...>) {
    return std::array{&constant<T, N, Kind>...};
  }(std::make_integer_sequence<unsigned, kinds>{})[kind];
}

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
