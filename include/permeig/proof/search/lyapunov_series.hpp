// The search for a Lyapunov function that follows the parameters. Nothing here has to be right, since the
// proof checks it; it only has to stay in range.
//
// A loop is held as E = A − I in discrete time, and as E = A in continuous time.
#pragma once

#include <permeig/control/bounded.hpp>
#include <permeig/control/lyapunov_solver.hpp>
#include <permeig/factor/cholesky.hpp>
#include <permeig/hermitian/eigh.hpp>
#include <permeig/proof/taylor_model.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Lyapunov's equation for one loop of moderate size, and any number of right-hand sides.
template <timing Time, std::size_t N>
class centre_equation {
  similarity<N> unchanged_{};
  lyapunov_solver<Time, double, complex<double>, N> solver_{unchanged_};

 public:
  constexpr bool factor(const matrix<double, N>& e) {
    return solver_.factor(Time == timing::discrete ? e + e.identity() : e, {}) == status::ok;
  }

  /// Overwrites Q with the symmetric part of P.
  constexpr bool solve(block<double, N>& q) {
    block<complex<double>, N> y{};
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) y.at[i][j].re = q.at[i][j];
    if (!solver_.solve(y)) return false;
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = 0; j < N; ++j) q.at[i][j] = (y.at[i][j].re + y.at[j][i].re) / 2;
    return true;
  }
};

/// Coordinates y = Y x in which the loop at θ = 0 contracts, and in continuous time a factor that brings its
/// fastest rate near 1.
///
/// Y makes the loop's two Gramians equal and diagonal (Moore). So it sets slow modes apart from fast ones as
/// eigenvectors would, but exists for equal poles too.
template <timing Time, std::size_t N>
struct gramian_basis {
  using square = matrix<double, N>;

  square y;
  double pace = 1;

  /// False if the loop does not look stable.
  template <class T>
  constexpr bool find(const matrix<T, N>& e) {
    const square centre = centre_of(e);
    const similarity<N> s = search_similarity(magnitudes_of(e), units::balanced);
    if (larger(s.size, -s.size) > (Time == timing::discrete ? 64 : widest)) return false;
    const int time = Time == timing::discrete ? 0 : s.size;
    pace = raise_two<double>(-time);

    // What lies between diagonal blocks has no say in the eigenvalues, so these units make it faint.
    const int gap = s.splits() ? lesser(30, widest / 2 / s.block[N - 1]) : 0;
    square units;
    for (std::size_t i = 0; i < N; ++i) {
      if (larger(s.unit[i], -s.unit[i]) > widest / 2) return false;
      units(i, s.order[i]) = raise_two<double>(gap * s.block[i] - s.unit[i]);
    }
    const square c([&](std::size_t i, std::size_t j) {
      return times_two_to(centre(s.order[i], s.order[j]),
                          s.unit[j] - s.unit[i] + gap * (s.block[i] - s.block[j]) - time);
    });
    if (largest_part(c.data(), N * N) > two_to<double, 72>) return false;

    square seen, reached;
    if (!gramian(c, seen) || !gramian(transpose(c), reached)) return false;
    const auto root = permeig::cholesky(seen);
    if (root.status != status::ok) return false;
    const auto axes = permeig::eigh(hermitian_part(root.r * reached * transpose(root.r)));
    if (axes.status != status::ok) return false;
    y = transpose(axes.vectors) * root.r;
    for (std::size_t i = 0; i < N; ++i) {
      const double length =
          sqrt(sqrt(max(axes.values[i], max(axes.values[N - 1] * epsilon<double>, drop_below<double>))));
      for (std::size_t j = 0; j < N; ++j) y(i, j) /= length;
    }
    y *= units;
    return true;
  }

 private:
  static constexpr int widest = range<double>::cubable;

  static constexpr bool gramian(const square& c, square& out) {
    centre_equation<Time, N> equation;
    block<double, N> p;
    set_identity(p);
    if (!equation.factor(c) || !equation.solve(p)) return false;
    out = square([&p](std::size_t i, std::size_t j) { return p.at[i][j]; });
    return true;
  }
};

/// The Taylor polynomial of the P(θ) that has P(0) = I, and the same Q in Lyapunov's equation for all θ. Each
/// term solves that equation for A(0), with what the terms before it have left. False if that fails.
template <timing Time, std::size_t P, std::size_t Order, std::size_t N>
constexpr bool find_lyapunov_series(const matrix<taylor_model<P, Order>, N>& e,
                                    matrix<taylor_model<P, Order>, N>& p) {
  constexpr const auto& table = monomials<P, Order>;
  constexpr std::size_t count = monomial_table<P, Order>::count;
  constexpr bool discrete = Time == timing::discrete;
  if (largest_part(magnitudes_of(e).data(), N * N) > two_to<double, 64>) return false;
  centre_equation<Time, N> equation;
  if (!equation.factor(centre_of(e))) return false;

  // The terms of E, of P E, and of EᵀP E. The last two gather their products as P's terms become known.
  block<double, N> loop[count] = {}, image[count] = {}, twice[count] = {};
  for (std::size_t i = 0; i < N; ++i)
    for (std::size_t j = 0; j < N; ++j) {
      const auto& entry = e(i, j);
      for (std::size_t a = 0; a < count; ++a) loop[a].at[i][j] = entry.term[a];
    }
  for (std::size_t a = 0; a < count; ++a) {
    block<double, N> term = twice[a];
    if (a == 0) {
      set_identity(term);
    } else {
      add_multiple(term, 2, image[a]);  // Only the symmetric part counts.
      if (discrete) add_product(term, adjoint_of(image[a]), loop[0]);
      if (!equation.solve(term)) return false;
    }
    for (std::size_t i = 0; i < N; ++i)
      for (std::size_t j = i; j < N; ++j) p(i, j).term[a] = term.at[i][j];

    const std::size_t end = table.first[Order + 1 - table.degree[a]];
    for (std::size_t b = 0; b < end; ++b) add_product(image[table.product[a][b]], term, loop[b]);
    const block<double, N> adjoint = adjoint_of(image[a]);
    for (std::size_t b = 1; discrete && b < end; ++b)
      add_product(twice[table.product[a][b]], adjoint, loop[b]);
  }
  return true;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
