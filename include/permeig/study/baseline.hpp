// The three schemes without permutations that the paper compares against.
#pragma once

#include <permeig/permute/ordering.hpp>

namespace permeig {
namespace baseline {

struct qr_t {};
struct qrh_t {};
struct qrs_t {};

/// The classical QR algorithm.
inline constexpr qr_t qr{};
/// The same from Hessenberg form, whose reduction keeps the first basis vector and is not counted as a step.
inline constexpr qrh_t qrh{};
/// `qrh`, shifted at each step by the last diagonal entry, without deflation.
inline constexpr qrs_t qrs{};

}  // namespace baseline

namespace detail::inline PERMEIG_BUILD {

template <class Scheme>
inline constexpr bool is_shifted = std::same_as<Scheme, baseline::qrs_t>;
template <class Scheme>
inline constexpr bool starts_from_hessenberg = is_shifted<Scheme> || std::same_as<Scheme, baseline::qrh_t>;
template <class Scheme>
inline constexpr bool is_baseline = starts_from_hessenberg<Scheme> || std::same_as<Scheme, baseline::qr_t>;

}  // namespace detail::inline PERMEIG_BUILD

/// A baseline or an ordering.
template <class Scheme, class T, std::size_t N>
concept scheme_for = detail::is_baseline<Scheme> || ordering_for<Scheme, T, N>;

}  // namespace permeig
