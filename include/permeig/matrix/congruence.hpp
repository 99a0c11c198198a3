// A covariance under a linear map. Like other products, it carries no status.
#pragma once

#include <permeig/matrix/algebra.hpp>

namespace permeig {
namespace detail::inline PERMEIG_BUILD {

/// The upper triangle of (A P) Aᴴ + Q, mirrored. `q(k)` is an entry of Q by rows.
template <class T, std::size_t R, std::size_t N, class Term>
constexpr matrix<T, R> mirrored_product(const matrix<T, R, N>& a, const matrix<T, N>& p, Term q) {
  constexpr std::size_t height = tile_side(R, 3);
  matrix<T, R> result(unfilled{});
  T* PERMEIG_RESTRICT const out = result.data();
  for (std::size_t next = 0; next < R; next += height) {
    const std::size_t first = next < R - height ? next : R - height;
    T left[height * N];  // A few rows of A P.
    multiply<height, N, N>(a.data() + first * N, p.data(), left);
    for (std::size_t i = next; i < first + height; ++i)
      for (std::size_t j = i; j < R; ++j) {
        number_t<T> sum =
            row_product<N, terms::conjugated>(left + (i - first) * N, a.data() + j * N) + q(i * R + j);
        if (is_complex<T> && i == j) sum = from_real<number_t<T>>(real(sum));
        out[j * R + i] = store<T>(mirror_of(sum));
        out[i * R + j] = store<T>(sum);
      }
  }
  return result;
}

}  // namespace detail::inline PERMEIG_BUILD

inline namespace PERMEIG_BUILD {

/// A P Aᴴ + Q for Hermitian P and Q. It is exactly Hermitian, since only one triangle is computed.
template <scalar T, std::size_t R, std::size_t N>
[[nodiscard]] constexpr matrix<T, R> congruence(const matrix<T, R, N>& a, const matrix<T, N>& p,
                                                const matrix<T, R>& q) {
  return detail::mirrored_product(a, p, [&q](std::size_t k) { return detail::load(q.data()[k]); });
}

/// A P Aᴴ
template <scalar T, std::size_t R, std::size_t N>
[[nodiscard]] constexpr matrix<T, R> congruence(const matrix<T, R, N>& a, const matrix<T, N>& p) {
  return detail::mirrored_product(a, p, [](std::size_t /*k*/) { return detail::number_t<T>{}; });
}

template <scalar T, std::size_t R, std::size_t N, class... Q>
void congruence(const matrix<T, R, N>&, detail::wrong_factor<T, N>, const Q&...);
template <scalar T, std::size_t R, std::size_t N>
void congruence(const matrix<T, R, N>&, const matrix<T, N>&, detail::wrong_term<T>);

}  // namespace PERMEIG_BUILD
}  // namespace permeig
