// The fastest method where there are vector registers. What its checks refuse is left to the QR iteration.
#pragma once

#include <permeig/hermitian/method/tridiagonal_qr.hpp>
#include <permeig/kernel/bisection/twisted.hpp>
#include <permeig/kernel/emit.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <>
struct solver<method::bisection> : solver_defaults {
  static constexpr bool writes_vectors = true;

  template <class T, class Number, std::size_t N, bool WithVectors>
  static constexpr outcome run(const method::bisection& options, workspace<Number, N, WithVectors>& work,
                               T* vectors) {
    using Real = real_t<T>;
    Real off_diagonal[N] = {};
    const bool graded = order_by_columns(work);
    reduce_to_tridiagonal<WithVectors>(work.a, work.basis, work.values, off_diagonal, graded);

    row<Real, N> values{};
    bisected reached = bisected::nothing;
    if constexpr (2 <= N && N <= largest_bisected_order)
      if (!graded)
        reached = PERMEIG_AT_COMPILE_TIME ? bisect<Real>(work, off_diagonal, values, vectors)
                                          : bisect<strip_for<Real, N>>(work, off_diagonal, values, vectors);
    if (reached == bisected::everything) {
      for (std::size_t k = 0; k < N; ++k) work.values[k] = values.at[k];
      return {.in_result = true};
    }

    const outcome ended = implicit_qr<Number, N, WithVectors>(work.values, off_diagonal, &work.basis)
                              .run(step_cap(options.max_iterations, N), graded);
    if (reached == bisected::values) {  // They stay, so that they are those of `eigvalsh`.
      unsigned places[N];
      count_places(work.values, places);
      for (std::size_t k = 0; k < N; ++k) work.values[k] = values.at[places[k]];
    }
    return ended;
  }

 private:
  /// It leaves the tridiagonal form and the basis as they are.
  template <class Lane, class T, class Number, std::size_t N, bool WithVectors>
  PERMEIG_INLINE static constexpr bisected bisect(workspace<Number, N, WithVectors>& work,
                                                  const real_t<T>* off_diagonal, row<real_t<T>, N>& values,
                                                  [[maybe_unused]] T* vectors) {
    using Real = real_t<T>;
    const centred_tridiagonal<Real, N> t(work.values, off_diagonal);
    row<Real, N> x;
    if (!sturm_search<Lane, N>(t, x).find()) return bisected::nothing;
    for (std::size_t k = 0; k < N; ++k) values.at[k] = x.at[k] * t.unit + t.centre;

    if constexpr (WithVectors) {
      using tasks = side_by_side<Lane, N>;
      block<Real, N> z;
      twisted_vectors<Lane, N>(t, x, [&z](std::size_t i, std::size_t k, const Lane& entry) PERMEIG_INLINE {
        tasks::put(z.at[i], k, entry);
      });
      const auto emit = [vectors](std::size_t k, const auto& v) PERMEIG_INLINE {
        emit_vector<N>(v, [=](std::size_t i, const auto& entry)
                              PERMEIG_INLINE { tasks::write(vectors + i * N, k, entry); });
      };
      if (!emit_orthonormal<Lane>(z, work.basis, emit)) return bisected::values;
    }
    return bisected::everything;
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
