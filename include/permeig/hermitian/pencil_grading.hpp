// Whether some variables of A x = λ B x are far stiffer for their mass than others, as light nodes are.
//
// The reduced matrix is then graded, and QR steps would lose the low modes in the rounding of the high ones.
// Jacobi's method keeps them, if B is factored with the slow variables first (Davies, Higham and Tisseur).
#pragma once

#include <permeig/kernel/weight.hpp>
#include <permeig/matrix/matrix.hpp>
#include <permeig/permute/sort.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <std::size_t N>
struct pencil_grading {
  /// Up to this ratio, QR loses no more than rounding the input does.
  static constexpr int harmless = 6 * steps_per_binade;

  int level[N] = {};  ///< The weight of |a(i, i)| / b(i, i), or of what the couplings of i make of it.
  bool graded = false;

  template <class T>
  constexpr pencil_grading(const matrix<T, N>& a, const matrix<T, N>& b) {
    const auto weight = [](const T& x) {
      return is_finite(load(x)) ? larger(weightless / 8, weight_of(load(x))) : 0;
    };
    int mass[N] = {}, top = weightless;
    for (std::size_t i = 0; i < N; ++i) {
      mass[i] = weight(b.data()[i * N + i]);
      top = larger(top, level[i] = weight(a.data()[i * N + i]) - mass[i]);
    }
    // In an indefinite matrix, a diagonal entry may be small by chance.
    for (std::size_t i = 0; i < N; ++i) {
      for (std::size_t j = 0; j < N && level[i] < top - harmless; ++j)
        level[i] = larger(level[i], 2 * weight(a.data()[i * N + j]) - mass[i] - mass[j] - top);
      graded = graded || level[i] < top - harmless;
    }
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
