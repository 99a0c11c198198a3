// The last stage of every solve: scale back, sort, and fix each vector's sign. On valid input no branch
// depends on the values.
#pragma once

#include <permeig/hermitian/result.hpp>
#include <permeig/hermitian/solver.hpp>
#include <permeig/kernel/emit.hpp>
#include <permeig/matrix/conclude.hpp>
#include <permeig/number/scaling.hpp>
#include <permeig/permute/sort.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

/// Returns `ok` if the result holds numbers, converged or not, and otherwise the failure to `conclude` with.
template <class T, std::size_t N, bool WithVectors, class Work>
constexpr status finish(const Work& work, const scaling<real_t<T>>& scale, const outcome& ended,
                        result_t<T, N, WithVectors>& result) {
  result.iterations = ended.iterations;
  result.status = ended.status;
  if (ended.status == status::invalid_argument) return ended.status;
  const real_t<T> ceiling = scale.ceiling();
  if (!in_range<N>(work.values, ceiling)) return status::overflow;
  if (ended.in_result) {
    for (std::size_t j = 0; j < N; ++j) result.values[j] = clamped(work.values[j], ceiling) * scale.outward;
    return status::ok;
  }
  unsigned places[N];
  count_places(work.values, places);
  for (std::size_t j = 0; j < N; ++j) {
    const std::size_t place = places[j];
    result.values[place] = clamped(work.values[j], ceiling) * scale.outward;
    if constexpr (WithVectors) emit_vector<N>(work.basis[j], column_writer(result.vectors, place));
  }
  return status::ok;
}

}  // namespace permeig::detail::inline PERMEIG_BUILD
