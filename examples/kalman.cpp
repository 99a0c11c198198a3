// A square-root Kalman filter in float. It keeps an upper triangular S with P = SᵀS instead of P itself. So P
// cannot become indefinite, and rounding acts on deviations rather than variances, which doubles the digits.
#include <permeig/io.hpp>

#include <iostream>
#include <random>

namespace pe = permeig;

template <std::size_t N>
struct filter {
  using square = pe::matrix<float, N>;

  pe::vec<float, N> x;
  square s;
  float log_likelihood = 0;

  /// `drift` is the like factor of Q. The new P = F P Fᵀ + Q is AᵀA for the two stacked.
  pe::status predict(const square& f, const square& drift) {
    const auto next = pe::triangular_factor(vstack(s * transpose(f), drift));
    if (next.status != pe::status::ok) return next.status;
    x = f * x;
    s = next.value;
    return pe::status::ok;
  }

  /// `noise` is the factor of R. The factor of [noise 0; S Hᵀ S] is [W B; 0 S′], where WᵀW is the covariance
  /// of the surprise, the gain is Bᵀ W⁻ᵀ, and S′ is the new S.
  template <std::size_t M>
  pe::status update(const pe::matrix<float, M, N>& h, const pe::matrix<float, M>& noise,
                    const pe::vec<float, M>& z) {
    const auto all =
        pe::triangular_factor(vstack(hstack(noise, pe::matrix<float, M, N>{}), hstack(s * transpose(h), s)));
    const auto w = pe::submatrix<M, M>(all.value, 0, 0);
    const auto surprise = pe::triangular_solve(transpose(w), z - h * x, pe::triangle::lower);
    if (all.status != pe::status::ok) return all.status;
    if (surprise.status != pe::status::ok) return surprise.status;
    x += transpose(pe::submatrix<M, N>(all.value, 0, M)) * surprise.value;
    s = pe::submatrix<N, N>(all.value, M, M);
    log_likelihood -= dot(surprise.value, surprise.value) / 2 + pe::log_determinant(w).value;
    return pe::status::ok;
  }
};

/// A vehicle's range in metres and its bearing in radians, whose variances lie fourteen decades apart.
bool tracks_in_mixed_units() {
  using state = pe::vec<float, 6>;  // Range, its rate and its acceleration; then the same for the bearing.
  constexpr pe::matrix<float, 3> motion{{1, 1, 0.5F}, {0, 1, 1}, {0, 0, 1}}, none{};
  constexpr auto f = vstack(hstack(motion, none), hstack(none, motion));
  constexpr pe::matrix<float, 2, 6> h{{1, 0, 0, 0, 0, 0}, {0, 0, 0, 1, 0, 0}};
  constexpr auto noise = pe::diagonal_matrix(pe::vec{20.0F, 2e-6F});
  constexpr int steps = 60;

  state truth{500, 30, -0.5F, 1e-4F, -2e-6F, 5e-8F};
  filter<6> tracker{{}, pe::diagonal_matrix(state{1e3F, 1e2F, 10, 1e-4F, 1e-5F, 1e-6F})};
  std::mt19937 engine(1);
  std::normal_distribution<float> normal;
  for (int step = 0; step < steps; ++step) {
    truth = f * truth;
    const pe::vec z = h * truth + noise * pe::vec{normal(engine), normal(engine)};
    if (tracker.predict(f, {}) != pe::status::ok || tracker.update(h, noise, z) != pe::status::ok)
      return false;
  }
  std::cout << "estimate " << tracker.x << "\ntruth    " << truth << "\nlog-likelihood "
            << tracker.log_likelihood << '\n';

  // Without process noise the filter is a fit of a parabola, whose end has a known variance.
  constexpr float n = steps, share = 3 * (3 * n * n - 3 * n + 2) / (n * (n + 1) * (n + 2));
  const auto p = transpose(tracker.s) * tracker.s;
  const state error =
      pe::triangular_solve(transpose(tracker.s), tracker.x - truth, pe::triangle::lower).value;
  return pe::is_close(p(0, 0), share * noise(0, 0) * noise(0, 0), 0.01F) &&
         pe::is_close(p(3, 3), share * noise(1, 1) * noise(1, 1), 0.01F) &&
         dot(error, error) < 22.5F;  // χ² with six degrees exceeds this once in a thousand.
}

/// Only the sum of two states is measured, so their difference stays as uncertain as it began. P = (I − K H)
/// P soon loses the small variance of the sum in the rounding of that large one, and no status says so.
bool keeps_its_gain() {
  constexpr pe::matrix<float, 1, 2> h{{1, 1}};
  constexpr pe::matrix<float, 1> one{{1}};
  constexpr auto identity = pe::matrix<float, 2>::identity();
  constexpr float prior = 1e4F;
  constexpr int steps = 1000;

  filter<2> root{{}, identity * pe::sqrt(prior)};
  auto p = identity * prior;
  float plain_gain = 0;
  for (int step = 0; step < steps; ++step) {
    // From zero, a measurement of 1 moves the estimate by the gain.
    root.x = {};
    if (root.update(h, one, pe::vec{1.0F}) != pe::status::ok) return false;
    const auto k = transpose(pe::cholesky_solve(congruence(h, p, one), h * p).value);
    p = hermitian_part((identity - k * h) * p);
    plain_gain = k(0, 0) + k(1, 0);
  }
  const float exact = 2 * prior / (2 * prior * steps + 1), found = root.x[0] + root.x[1];
  std::cout << "gain of the sum: exact " << exact << ", square-root filter " << found << ", plain filter "
            << plain_gain << '\n';
  return pe::is_close(found, exact, 1e-3F);
}

int main() { return tracks_in_mixed_units() && keeps_its_gain() ? 0 : 1; }
