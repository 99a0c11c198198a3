// Linear systems with a triangular matrix, in any units: in plain numbers if they hold it, and otherwise in
// unbounded ones, which round in the same way.
#pragma once

#include <permeig/factor/triangular.hpp>
#include <permeig/matrix/vec.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// T X = B, where T is one triangle of A.
template <triangle Part>
struct triangular_system {
  static constexpr triangle part = Part;
  static constexpr bool definite = false;

  template <class Entry, class Block>
  PERMEIG_INLINE static constexpr bool solve(Entry entry, Block& x) {
    return substitute<pivots::given>(Part, entry, x);
  }
};

/// Whether the triangle is within the windows of plain substitution. A definite system is accurate only
/// beside the largest unknown in its units, so there an entry may be as small as it likes.
template <class System, class T, std::size_t N>
PERMEIG_INLINE constexpr bool is_plain_triangle(const matrix<T, N>& a) {
  using window = range<real_t<T>>;
  constexpr int least = System::definite ? window::of_zero : window::least_term;
  const T* const x = a.data();
  return every_step<number_t<T>, N>([x](std::size_t i) PERMEIG_INLINE {
    const number_t<T> pivot = load(x[i * N + i]);
    if (is_complex<T> && (!is_finite(pivot) || (System::definite && imag(pivot) != 0))) return false;
    PERMEIG_UNROLL(16)
    for (std::size_t j = 0; j < N; ++j)
      if ((System::part == triangle::upper ? j > i : j < i) &&
          !is_within<least, window::entry>(load(x[i * N + j])))
        return false;
    return is_between<window::least_divisor, window::entry>(System::definite ? real(pivot)
                                                                             : largest_part(pivot));
  });
}

/// For such a triangle. False if plain numbers cannot vouch for the answer.
template <class System, std::size_t K, class T, std::size_t N>
PERMEIG_FLATTEN constexpr bool substitute_plainly(const matrix<T, N>& a, const T* b, T* out) {
  const auto entry = [entries = a.data()](std::size_t i, std::size_t j) { return load(entries[i * N + j]); };
  if constexpr (vectorised<T, K> || is_complex<T>) {
    block<number_t<T>, N, K> x;
    if (!read_right_side(b, x) || !System::solve(entry, x)) return false;
    rows<number_t<T>, K>::template write<N>(x, out);
  } else {  // One column at a time stays in registers.
    for (std::size_t k = 0; k < K; ++k) {
      T column[N];
      block<T, N, 1> x;
      for_range<unrolled<T, N>>(0, N, [&](std::size_t i) { column[i] = b[i * K + k]; });
      if (!read_right_side(column, x) || !System::solve(entry, x)) return false;
      for_range<unrolled<T, N>>(0, N, [&](std::size_t i) { out[i * K + k] = x.at[i][0] + 0; });  // Not −0.
    }
  }
  return true;
}

template <class System, std::size_t K, class T, std::size_t N>
PERMEIG_COLD PERMEIG_NOINLINE constexpr status substitute_in_any_units(const matrix<T, N>& a, const T* b,
                                                                       T* out) {
  const auto entry = [entries = a.data()](std::size_t i, std::size_t j) {
    const number_t<T> x = load(entries[i * N + j]);
    return unbounded(System::definite && i == j ? from_real<number_t<T>>(real(x)) : x);
  };
  for (std::size_t i = 0; i < N; ++i) {
    const std::size_t begin = System::part == triangle::upper ? i : 0,
                      end = System::part == triangle::upper ? N : i + 1;
    if (!is_finite(largest_part(a.data() + i * N + begin, end - begin))) return status::not_finite;
  }
  if (!is_finite(largest_part(b, N * K))) return status::not_finite;
  for (std::size_t i = 0; i < N; ++i) {
    if (System::definite && real(load(a(i, i))) <= 0) return status::not_positive_definite;
    if (is_zero(load(a(i, i)))) return status::singular;
  }
  return solve_each_column<N, K>(b, out, [&entry](auto& x) { System::solve(entry, x); });
}

template <class System, std::size_t K, class T, std::size_t N>
constexpr status solve_triangle(const matrix<T, N>& a, const T* b, T* out) {
  return is_plain_triangle<System>(a) && substitute_plainly<System, K>(a, b, out)
             ? status::ok
             : substitute_in_any_units<System, K>(a, b, out);
}

template <class Result, std::size_t K, class T, std::size_t N>
constexpr checked<Result> solve_either_triangle(const matrix<T, N>& a, const T* b, triangle part) {
  return checked_matrix<Result>([&](Result& x) {
    return part == triangle::upper ? solve_triangle<triangular_system<triangle::upper>, K>(a, b, x.data())
                                   : solve_triangle<triangular_system<triangle::lower>, K>(a, b, x.data());
  });
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// Solves T X = B, where T is one triangle of A with its diagonal. The rest of A is not read. It is
/// `singular` if that diagonal holds a zero.
template <scalar T, std::size_t N, std::size_t C, std::size_t K>
constexpr checked<matrix<T, N, K>> triangular_solve(const matrix<T, N, C>& a, const matrix<T, N, K>& b,
                                                    triangle part) {
  static_assert(detail::square<N, C>());
  return detail::solve_either_triangle<matrix<T, N, K>, K>(a, b.data(), part);
}

template <scalar T, std::size_t N, std::size_t C, detail::vector_of<T, N> Right = std::array<T, N>>
constexpr checked<detail::vector_like<Right, T, N>> triangular_solve(const matrix<T, N, C>& a, const Right& b,
                                                                     triangle part) {
  static_assert(detail::square<N, C>());
  return detail::solve_either_triangle<detail::vector_like<Right, T, N>, 1>(a, b.data(), part);
}

template <scalar T, std::size_t N, std::size_t C>
void triangular_solve(const matrix<T, N, C>&, detail::wrong_right_side<T, N>, triangle);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
