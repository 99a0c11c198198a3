// The state of the paper's iteration under one scheme.
#pragma once

#include <permeig/study/baseline.hpp>
#include <permeig/study/best_instantaneous.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// A_k, scaled, and V_kᴴ. Once `status` is a failure, steps do nothing.
template <class T, std::size_t N, class Scheme, bool WithVectors>
struct iteration {
  using Number = number_t<T>;
  using Real = real_t<T>;

  block<Number, N> a{};
  block<Number, N> basis{};
  scaling<Real> scale{};
  permeig::status status{};

  constexpr iteration() = default;

  template <std::size_t C>
  constexpr explicit iteration(const matrix<T, N, C>& start) {
    const admission<Real> admitted = admit(start, a);
    scale = admitted.scale;
    status = admitted.status;
    if constexpr (WithVectors) set_identity(basis);
    if constexpr (starts_from_hessenberg<Scheme>)
      if (status == status::ok) reduce();
  }

  /// A_k at its true scale. False if it does not fit.
  [[nodiscard]] constexpr bool copy_out(matrix<T, N>& current) const {
    T* next = current.data();
    for (const auto& each : a.at)
      for (std::size_t j = 0; j < N; ++j) *next++ = store<T>(each[j]);
    return scale_back(current.entries, scale);
  }

  /// The permutation that `scheme` picks for the next step. An ordering sees A_k at its true scale.
  template <class Chooser>
  constexpr permutation<N> choose(const Chooser& scheme) {
    if constexpr (is_baseline<Scheme>) {
      return {};
    } else {
      matrix<T, N> current;
      if (status == status::ok && !copy_out(current)) status = status::overflow;
      if (status != status::ok) return {};
      const permutation<N> p = scheme(std::as_const(current));
      if (is_valid(p)) return p;
      status = status::invalid_argument;
      return {};
    }
  }

  constexpr void step(const permutation<N>& p) {
    if (status != status::ok) return;
    [[maybe_unused]] const Real shift = real(a[N - 1][N - 1]);
    if constexpr (is_shifted<Scheme>) add_to_diagonal(a, -shift);
    permuted_qr_step<WithVectors>(a, basis, p);
    if constexpr (is_shifted<Scheme>) add_to_diagonal(a, shift);
  }

 private:
  constexpr void reduce() {
    Real diagonal[N] = {};
    Real off_diagonal[N] = {};
    reduce_to_tridiagonal<WithVectors>(a, basis, diagonal, off_diagonal);
    a = {};
    for (std::size_t i = 0; i < N; ++i) a[i][i] = from_real<Number>(diagonal[i]);
    for (std::size_t i = 1; i < N; ++i) a[i][i - 1] = a[i - 1][i] = from_real<Number>(off_diagonal[i - 1]);
  }
};

/// The scheme, ready to run on `a`. Only BIC needs anything: the eigenvalues, found once and not at each
/// step. If they are bad, `verdict` says why. A caller that has them passes them as `known`.
template <class Scheme, class T, std::size_t N, std::size_t C>
constexpr auto prepared(const Scheme& scheme, const matrix<T, N, C>& a, status& verdict,
                        const eigvalsh_result<T, N>* known = nullptr) {
  if constexpr (std::same_as<Scheme, ordering::best_instantaneous_t>) {
    static_assert(enumerable<N>());
    const eigvalsh_result<T, N> eigen = known != nullptr ? *known : eigvalsh(a);
    if (verdict == status::ok) verdict = eigen.status;
    return scheme.given(eigen.values);
  } else {
    if constexpr (std::same_as<Scheme, ordering::best_instantaneous_given<real_t<T>, N>>)
      if (!all_finite(scheme.values)) verdict = status::not_finite;
    return scheme;
  }
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
