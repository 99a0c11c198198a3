// Factorisations, systems, products and functions, beside Eigen's fixed-size types.
#include "harness.hpp"

#include <Eigen/Dense>

namespace bench {
namespace {

/// Registers both sides of a call on (A, B, x). Eigen reads the transposes, which is the same work and no
/// copy.
template <std::size_t N>
void add_pair(const std::string& work, std::vector<matrix<N>> (*make)(), auto ours, auto eigen) {
  using square = Eigen::Map<const Eigen::Matrix<scalar, N, N>>;
  using column = Eigen::Map<const Eigen::Matrix<scalar, N, 1>>;
  const matrix<N> b = definite<N>().back();
  const std::array x = b.row(0);
  add<N>(work, "permeig", [=](const matrix<N>& a) { return ours(a, b, x); }, make);
  add<N>(
      work, "eigen",
      [=](const matrix<N>& a) { return eigen(square(a.data()), square(b.data()), column(x.data())); }, make);
}

[[maybe_unused]] const bool registered = for_each_size([]<std::size_t N>() {
  namespace pe = permeig;
  using square = Eigen::Matrix<scalar, N, N>;
  using column = Eigen::Matrix<scalar, N, 1>;
  // clang-format off
  add_pair<N>("cholesky(a)", definite<N>,
              [](auto& a, auto&, auto&) { return pe::cholesky(a); },
              [](const auto& a, const auto&, const auto&) { return Eigen::LLT<square>(a); });
  for (const auto& [input, make] : {std::pair{"", &definite<N>}, std::pair{", mixed units", &covariances<N>}})
    add_pair<N>(std::string("cholesky_solve(a, x)") + input, make,
                [](auto& a, auto&, auto& x) { return pe::cholesky_solve(a, x); },
                [](const auto& a, const auto&, const auto& x) -> column { return a.llt().solve(x); });
  add_pair<N>("cholesky_solve(a, b)", definite<N>,
              [](auto& a, auto& b, auto&) { return pe::cholesky_solve(a, b); },
              [](const auto& a, const auto& b, const auto&) -> square { return a.llt().solve(b); });
  for (const auto& [input, make] : {std::pair{"", &general<N>}, std::pair{", mixed units", &covariances<N>}})
    add_pair<N>(std::string("solve(a, x)") + input, make,
                [](auto& a, auto&, auto& x) { return pe::solve(a, x); },
                [](const auto& a, const auto&, const auto& x) -> column { return a.partialPivLu().solve(x); });
  add_pair<N>("inverse(a)", general<N>,
              [](auto& a, auto&, auto&) { return pe::inverse(a); },
              [](const auto& a, const auto&, const auto&) -> square { return a.inverse(); });
  add_pair<N>("qr(a)", general<N>,
              [](auto& a, auto&, auto&) { return pe::qr(a); },
              [](const auto& a, const auto&, const auto&) { const Eigen::HouseholderQR<square> qr(a); return std::pair{qr, square(qr.householderQ())}; });
  add_pair<N>("a * b", general<N>,
              [](auto& a, auto& b, auto&) { return a * b; },
              [](const auto& a, const auto& b, const auto&) -> square { return b * a; });
  add_pair<N>("a * x", general<N>,
              [](auto& a, auto&, auto& x) { return a * x; },
              [](const auto& a, const auto&, const auto& x) -> column { return a * x; });
  add_pair<N>("generalized_eigh(a, b)", pool<N>,
              [](auto& a, auto& b, auto&) { return pe::generalized_eigh(a, b); },
              [](const auto& a, const auto& b, const auto&) { return Eigen::GeneralizedSelfAdjointEigenSolver<square>(a, b); });
  add_pair<N>("square_root(a)", definite<N>,
              [](auto& a, auto&, auto&) { return pe::square_root(a); },
              [](const auto& a, const auto&, const auto&) { return Eigen::SelfAdjointEigenSolver<square>(a).operatorSqrt(); });
  add_pair<N>("generalized_eigh(a, b), by bisection", pool<N>,
              [](auto& a, auto& b, auto&) { return pe::generalized_eigh(a, b, pe::method::bisection{}); },
              [](const auto& a, const auto& b, const auto&) { return Eigen::GeneralizedSelfAdjointEigenSolver<square>(a, b); });
  add_pair<N>("square_root(a), by bisection", definite<N>,
              [](auto& a, auto&, auto&) { return pe::square_root(a, pe::method::bisection{}); },
              [](const auto& a, const auto&, const auto&) { return Eigen::SelfAdjointEigenSolver<square>(a).operatorSqrt(); });
  // clang-format on
});

}  // namespace
}  // namespace bench
