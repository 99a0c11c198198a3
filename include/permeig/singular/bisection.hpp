// All singular triples of the bidiagonal form B side by side.
//
// Let T be tridiagonal, with a zero diagonal and the entries of B in turn beside it (Golub and Kahan). Its
// eigenvalues are ± σ, and the vector of σ is (v₀, u₀, v₁, u₁, …) / √2.
#pragma once

#include <permeig/kernel/bisection/twisted.hpp>
#include <permeig/permute/sort.hpp>
#include <permeig/singular/bidiagonal_qr.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <>
struct singular_solver<method::bisection> : singular_solver_defaults {
  template <class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(const method::bisection& options,
                               singular_workspace<Number, N, WithVectors>& work) {
    using Real = real_t<Number>;
    bidiagonal_qr form(work);
    row<Real, N> values{};
    bisected reached = bisected::nothing;
    if constexpr (2 * N <= largest_bisected_order)
      reached = PERMEIG_AT_COMPILE_TIME ? bisect<Real>(form, work, values)
                                        : bisect<strip_for<Real, N>>(form, work, values);
    if (reached == bisected::everything) {
      for (std::size_t k = 0; k < N; ++k) work.values[k] = values.at[k];
      return {};
    }

    const outcome ended = form.run(step_cap(options.max_iterations, N));
    if (reached == bisected::values) {  // They stay, so that they are those of `svdvals`.
      Real sizes[N];
      for (std::size_t k = 0; k < N; ++k) sizes[k] = abs(work.values[k]);
      const permutation<N> places = sorted_places<N>(sizes);
      for (std::size_t k = 0; k < N; ++k)
        work.values[k] = copysign(values.at[places.indices[k]], work.values[k]);
    }
    return ended;
  }

 private:
  /// Unless it finds everything, it leaves the workspace as it is.
  template <class Lane, class Number, std::size_t N, bool WithVectors>
  PERMEIG_INLINE static constexpr bisected bisect(const bidiagonal_qr<Number, N, WithVectors>& form,
                                                  singular_workspace<Number, N, WithVectors>& work,
                                                  row<real_t<Number>, N>& values) {
    using Real = real_t<Number>;
    using tasks = side_by_side<Lane, N>;
    Real zeros[2 * N] = {}, entries[2 * N] = {};
    form.interleave(entries);
    const centred_tridiagonal<Real, 2 * N> t(zeros, entries);
    row<Real, N> x;
    if (!sturm_search<Lane, 2 * N, N>(t, x).find()) return bisected::nothing;
    for (std::size_t k = 0; k < N; ++k) values.at[k] = x.at[k] * t.unit;

    if constexpr (WithVectors) {
      constexpr Real root_two = permeig::sqrt(Real(2));
      block<Real, N> halves[2];
      twisted_vectors<Lane, N>(t, x, [&halves](std::size_t i, std::size_t k, const Lane& z) PERMEIG_INLINE {
        tasks::put(halves[i % 2].at[i / 2], k, z * root_two);
      });
      block<Number, N> found[2] = {};
      for (std::size_t side = 0; side < 2; ++side) {
        const auto keep = [&](std::size_t k, const auto& v) PERMEIG_INLINE {
          for (std::size_t i = 0; i < N; ++i) tasks::write(found[side].at[i], k, v[i]);
        };
        if (!emit_orthonormal<Lane>(halves[side], side == 0 ? work.right : work.left, keep))
          return bisected::values;
      }
      for (std::size_t k = 0; k < N; ++k)
        for (std::size_t i = 0; i < N; ++i) {
          work.right.at[k][i] = found[0].at[i][k];
          work.left.at[k][i] = found[1].at[i][k];
        }
    }
    return bisected::everything;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
