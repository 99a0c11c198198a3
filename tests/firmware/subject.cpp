#include "subject.hpp"

#include "board.hpp"

#if defined(EMPTY)

bool subject(const input& /*a*/) { return true; }

#elif defined(EIGEN)

#include "eigen.hpp"

bool subject(const input& a) {
  using matrix = Eigen::Matrix<float, ORDER, ORDER>;
  const Eigen::SelfAdjointEigenSolver<matrix> solver{Eigen::Map<const matrix>(a.data())};
  board::escape(&solver);
  return solver.info() == Eigen::Success;
}

#else

#include <permeig/permeig.hpp>

bool subject(const input& a) {
#if defined(WARM)
  static constinit permeig::method::warm_start<float, ORDER> warm{};
  const auto result = permeig::eigh(a, warm);
  warm.vectors = result.vectors;
#elif defined(METHOD)
  const auto result = permeig::eigh(a, permeig::method::METHOD{});
#else
  const auto result = permeig::eigh(a);
#endif
  board::escape(&result);
  return result.status == permeig::status::ok;
}

#endif
