// What every batch does around its kernel: a matrix goes into each lane, and the results come out.
// Lanes never mix, and a bad one computes harmless nonsense.
#pragma once

#include <permeig/kernel/paired.hpp>
#include <permeig/kernel/transpose.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/matrix/status.hpp>
#include <permeig/number/scaling.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <class T, std::size_t N>
struct lane_group {
  /// The direct kernels take two registers for each number, as far as there are registers to spare.
  static constexpr std::size_t registers = N <= (is_complex<T> ? 2 : (register_bytes < 64 ? 3 : 4)) ? 2 : 1;

  using Real = std::conditional_t<registers == 2, paired<lanes<real_t<T>>>, lanes<real_t<T>>>;
  using Number = std::conditional_t<is_complex<T>, complex<Real>, Real>;
  using mask = typename Real::mask;

  static constexpr std::size_t size = Real::width, width = size / registers;
  static constexpr std::size_t parts = is_complex<T> ? 2 : 1;

  /// Returns the lanes that are finite.
  PERMEIG_INLINE static mask gather(const matrix<T, N>* matrices, Number (&a)[N * N], Real& largest) {
    for (std::size_t k = 0; k < registers; ++k)
      transposer<real_t<T>, width, parts * N * N, registers>::gather(matrices + k * width,
                                                                     sizeof(matrix<T, N>), a, k);
    largest = 0;
    mask good(true);
    for (const Number& entry : a) {
      largest = max(largest, largest_part(entry));
      good = good & (abs(real(entry)) <= largest_finite<Real>)&(abs(imag(entry)) <= largest_finite<Real>);
    }
    return good;
  }

  /// Insertion sort as a network of exchanges, since each lane has its own order. `also(j, order)` must pass
  /// to `order` each pair of numbers that go with keys j − 1 and j.
  template <class Also>
  PERMEIG_INLINE static void sort(Real (&keys)[N], Also also) {
    for (std::size_t end = 1; end < N; ++end)
      for (std::size_t j = end; j > 0; --j) {
        const Real front = keys[j - 1], back = keys[j];
        const auto order = [&](auto& x, auto& y) {
          const auto first = if_less(back, front, y, x);
          y = if_less(back, front, x, y);
          x = first;
        };
        order(keys[j - 1], keys[j]);
        also(j, order);
      }
  }

  /// `numbers` holds the first `Fields` reals of a result. A lane that is not good is redone by `single`,
  /// which finds its status.
  template <std::size_t Fields, class Result, class Single>
  PERMEIG_INLINE static void scatter(const void* numbers, mask good, Real iterations,
                                     const matrix<T, N>* matrices, Result* results, Single single) {
    for (std::size_t k = 0; k < registers; ++k)
      transposer<real_t<T>, width, Fields, registers>::scatter(numbers, k, results + k * width,
                                                               sizeof(Result));
    real_t<T> counts[size];
    Real::select(good, iterations, -1).store(counts);
    for (std::size_t k = 0; k < size; ++k) {
      if constexpr (requires { results->iterations; }) {
        static_assert(offsetof(Result, iterations) == Fields * sizeof(real_t<T>));
        results[k].iterations = N <= 3 ? 0 : static_cast<unsigned>(static_cast<int>(counts[k]));
      }
      results[k].status = status::ok;
    }
    if (Real::any(~good)) redo(matrices, results, counts, single);
  }

 private:
  template <class Result, class Single>
  PERMEIG_COLD PERMEIG_NOINLINE static void redo(const matrix<T, N>* matrices, Result* results,
                                                 const real_t<T>* counts, Single single) {
    for (std::size_t k = 0; k < size; ++k)
      if (counts[k] < 0) results[k] = single(matrices[k]);
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
