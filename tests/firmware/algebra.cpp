// The function that measure.cpp measures, as one CALL of ours or, with EIGEN, its counterpart.
// The calls are in templates, so that only the one that is measured is compiled.
#include "board.hpp"
#include "subject.hpp"

#if defined(EIGEN)

#include "eigen.hpp"

namespace {

template <class Input>
struct calls {
  using square = Eigen::Matrix<float, Input::rows, Input::rows>;
  using column = Eigen::Matrix<float, Input::rows, 1>;

  Eigen::Map<const square> a;
  Eigen::Map<const column> x{a.data()};

  explicit calls(const input& given) : a(given.data()) {}

  auto cholesky() const { return Eigen::LLT<square>(a); }
  column cholesky_solve() const { return a.llt().solve(x); }
  column solve() const { return a.partialPivLu().solve(x); }
  // Of a matrix, since a map costs the closed form half as much again.
  square inverse() const { return reinterpret_cast<const square*>(a.data())->inverse(); }
  square qr() const { return a.householderQr().householderQ(); }
  square product() const { return a * a; }
  auto generalized_eigh() const { return Eigen::GeneralizedSelfAdjointEigenSolver<square>(a.reverse(), a); }
  auto svd() const { return Eigen::JacobiSVD<square>(a, Eigen::ComputeFullU | Eigen::ComputeFullV); }
  auto eigvals() const { return Eigen::EigenSolver<square>(a, false); }
  auto eig() const {
    const Eigen::EigenSolver<square> solver(a);
    return std::pair{solver.eigenvalues(), solver.eigenvectors()};
  }
  square square_root() const { return Eigen::SelfAdjointEigenSolver<square>(a).operatorSqrt(); }
};

}  // namespace

#else

#include <permeig/eig.hpp>

namespace {

namespace pe = permeig;

template <class Input>
struct calls {
  const Input& a;

  [[nodiscard]] Input reversed() const {
    return Input([this](std::size_t i, std::size_t j) { return a(ORDER - 1 - i, ORDER - 1 - j); });
  }

  [[nodiscard]] auto cholesky() const { return pe::cholesky(a); }
  [[nodiscard]] auto cholesky_solve() const { return pe::cholesky_solve(a, a.row(0)); }
  [[nodiscard]] auto solve() const { return pe::solve(a, a.row(0)); }
  [[nodiscard]] auto inverse() const { return pe::inverse(a); }
  [[nodiscard]] auto qr() const { return pe::qr(a); }
  [[nodiscard]] auto product() const { return a * a; }
  [[nodiscard]] auto generalized_eigh() const { return pe::generalized_eigh(reversed(), a); }
  [[nodiscard]] auto svd() const { return pe::svd(a); }
  [[nodiscard]] auto eigvals() const { return pe::eigvals(a); }
  [[nodiscard]] auto eig() const { return pe::eig(a); }
  [[nodiscard]] auto square_root() const { return pe::square_root(a); }
};

}  // namespace

#endif

bool subject(const input& a) {
  const auto result = calls<input>{a}.CALL();
  board::escape(&result);
  return true;
}
