// The walk through a family's boxes. One that is not proven is halved, and the family is proven once both
// halves of every such box are.
#pragma once

#include <permeig/proof/box.hpp>
#include <permeig/proof/search/next_cut.hpp>

namespace permeig::detail::inline PERMEIG_BUILD {

template <enclosing T, class Model, std::size_t P>
constexpr auto run_model(const Model& model, const std::array<interval, P>& box) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    static_assert(std::invocable<const Model&, each<T, Index>...>,
                  "permeig: the model must take one `auto` argument for each interval.");
    return model(T::variable(Index, box[Index].low, box[Index].high)...);
  }(std::make_index_sequence<P>{});
}

template <class Result>
inline constexpr std::size_t states_in = 0;

template <class T, std::size_t N>
inline constexpr std::size_t states_in<matrix<T, N>> = N;

/// Each step does one stage of one box, so that it can be a constant of its own.
template <class Model, std::size_t P, class Region>
class subdivision {
  using box = std::array<interval, P>;

  static constexpr timing time = std::same_as<Region, left_of> ? timing::continuous : timing::discrete;
  static constexpr std::size_t deepest = 64;
  static constexpr std::size_t n =
      states_in<decltype(run_model<taylor_model<P, 2>>(std::declval<const Model&>(), box{}))>;
  static_assert(n > 0, "permeig: the model must return a square matrix.");

  using T = taylor_model<P, order_for(P, n)>;

  enum class stage { enclose, choose_basis, guess, check, probe, done };

  struct cut {
    std::size_t parameter = 0;
    bool upper = false;   ///< Which half is being proven.
    bool second = false;  ///< Whether the other half is proven.
  };

  cut path_[deepest];
  std::size_t depth_ = 0, max_boxes_;
  stage next_ = stage::done;
  matrix<T, n> loop_, lyapunov_;

 public:
  static constexpr std::size_t steps_for_a_box = 5;

  prove_result<P> result{.status = status::not_certified};

  constexpr subdivision(const family<Model, P>& given, const Region& region, std::size_t max_boxes)
      : max_boxes_(max_boxes) {
    auto [limit] = region;
    static_assert(compiled_strictly<decltype(limit)>());  // Plain `double` would be checked on inclusion.
    bool valid = is_finite(limit) && (time == timing::continuous || limit > 0);
    for (const interval& each : given.intervals)
      valid = valid && is_finite(each.low) && is_finite(each.high) && each.low <= each.high;
    if (!valid) result.status = status::invalid_argument;
    if (valid && (PERMEIG_AT_COMPILE_TIME || (reads_constant_tables && running_strictly<double>())))
      next_ = next_box();
  }

  [[nodiscard]] constexpr bool done() const { return next_ == stage::done; }

  constexpr void step(const family<Model, P>& given, const Region& region) {
    switch (next_) {
      case stage::enclose:
        ++result.boxes;
        loop_ = standard_loop(matrix<T, n>(run_model<T>(given.model, current(given.intervals))), region);
        lyapunov_ = {};
        next_ = stage::choose_basis;
        break;
      case stage::choose_basis: next_ = change_basis() ? stage::guess : stage::probe; break;
      case stage::guess:
        next_ = find_lyapunov_series<time>(loop_, lyapunov_) ? stage::check : stage::probe;
        break;
      case stage::check:
        next_ = is_lyapunov_function<time>(loop_, lyapunov_) ? leave_proven_box() : stage::probe;
        break;
      case stage::probe: next_ = probe_and_halve(given, region); break;
      case stage::done: break;
    }
  }

 private:
  [[nodiscard]] constexpr stage next_box() const {
    return result.boxes < max_boxes_ ? stage::enclose : stage::done;
  }

  /// Both halves of a box have the same number as an end, so they cover it.
  [[nodiscard]] constexpr box current(box whole) const {
    for (std::size_t k = 0; k < depth_; ++k) {
      interval& own = whole[path_[k].parameter];
      (path_[k].upper ? own.low : own.high) = middle_of(own);
    }
    return whole;
  }

  constexpr bool change_basis() {
    gramian_basis<time, n> basis;
    if (!basis.find(loop_)) return false;
    loop_ = in_basis(loop_, basis);
    return true;
  }

  constexpr stage leave_proven_box() {
    while (depth_ > 0 && path_[depth_ - 1].second) --depth_;
    if (depth_ == 0) {
      result.proven = true;
      result.status = status::ok;
      return stage::done;
    }
    cut& last = path_[depth_ - 1];
    last = {last.parameter, !last.upper, true};
    return next_box();
  }

  /// No halving gets rid of a point where the model is undefined, or of a centre that is all but unstable.
  constexpr stage probe_and_halve(const family<Model, P>& given, const Region& region) {
    const next_cut<P> guess(loop_, lyapunov_, current(given.intervals), given.intervals);
    box point{};
    for (std::size_t k = 0; k < P; ++k) point[k] = {guess.worst[k], guess.worst[k]};
    const matrix<T, n> there(run_model<T>(given.model, point));
    if (!all_hold(there)) return stage::done;
    const standing found = standing_of(centre_of(there), region);
    if (found == standing::outside) result.fails_at = guess.worst;
    if (result.fails_at || (found == standing::unclear && !guess.may_help)) return stage::done;
    if (guess.parameter == P || depth_ == deepest) return stage::done;
    path_[depth_++] = {guess.parameter, guess.upper_first, false};
    return next_box();
  }
};

}  // namespace permeig::detail::inline PERMEIG_BUILD
