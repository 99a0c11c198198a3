#include "judge.hpp"

#include "support/catch.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace support {
namespace {

/// Moves each entry by up to the error of rounding it. Entries that mirror each other still do.
dense jostled(dense a, const precision& scalar, random_source& random) {
  for (std::size_t i = 0; i < a.n; ++i)
    for (std::size_t j = 0; j <= i; ++j) {
      const bool mirrored = a(i, j) == a(j, i);
      a(i, j) *= 1 + scalar.epsilon * (random.uniform() - 0.5L);
      a(j, i) = mirrored ? a(i, j) : a(j, i) * (1 + scalar.epsilon * (random.uniform() - 0.5L));
    }
  return a;
}

/// What one solver did over a family.
struct record {
  reals errors;      ///< The worst of each problem.
  wide excess = 0;   ///< The largest error over max(δ, N ε).
  int refusals = 0;  ///< Where the answer had a digit to lose.

  void add(const reals& found, const reals& allowed) {
    errors.push_back(std::ranges::max(found));
    for (std::size_t k = 0; k < found.size(); ++k) excess = std::max(excess, found[k] / allowed[k]);
  }

  void refuse() {
    errors.push_back(1);
    ++refusals;
  }

  /// The error that this share of the problems stay below.
  [[nodiscard]] wide error_at(wide share) const {
    reals sorted = errors;
    std::ranges::sort(sorted);
    return sorted[static_cast<std::size_t>(share * wide(sorted.size() - 1))];
  }
};

}  // namespace

void judge(const task& what, const std::vector<family>& families, std::size_t n, const precision& scalar,
           int count, const std::vector<std::pair<const char*, solver>>& calls, standard held_to) {
  const char* const survey = std::getenv("REAL_WORK");
  const wide rounding = wide(n) * scalar.epsilon;
  std::size_t judged = 0;
  for (const family& kind : families) {
    random_source random(n);
    record peer;
    std::vector<record> ours(calls.size());
    for (int trial = 0; trial < (survey != nullptr ? std::atoi(survey) : count); ++trial) {
      problem given = kind.draw(n, random);
      for (dense* each : {&given.a, &given.b, &given.q, &given.r})
        for (complex_wide& entry : each->entries) entry = scalar.round(entry.real());
      for (complex_wide& pole : given.poles) pole = {scalar.round(pole.real()), scalar.round(pole.imag())};

      const numbers exact = what.exact(given);
      reals allowed(what.errors(exact, exact).size(), rounding);
      for (int sample = 0; sample < 3; ++sample) {
        problem near = given;
        for (dense* each : {&near.a, &near.b, &near.r}) *each = jostled(*each, scalar, random);
        const reals moved = what.errors(what.exact(near), exact);
        for (std::size_t k = 0; k < moved.size(); ++k) allowed[k] = std::max(allowed[k], moved[k]);
      }
      // The input may not hold the answer, or the scalar its size.
      if (std::ranges::max(allowed) > 0.003L ||
          std::ranges::any_of(exact, [&](auto x) { return std::abs(x) > scalar.max; }))
        continue;

      const auto note = [&](record& to, const numbers& found) {
        if (found.empty()) return to.refuse();
        reals errors = what.errors(found, exact);
        for (wide& error : errors) error = std::isnan(error) ? std::numeric_limits<wide>::infinity() : error;
        to.add(errors, allowed);
      };
      note(peer, what.lapack == nullptr ? exact : what.lapack(given, scalar.epsilon > 1e-10L));
      for (std::size_t k = 0; k < calls.size(); ++k) note(ours[k], calls[k].second(given));
    }

    judged += peer.errors.size();
    for (std::size_t k = 0; k < calls.size() && !peer.errors.empty(); ++k) {
      char line[200];
      std::snprintf(line, sizeof line,
                    "%-20s %-6s %2zu %-28s excess %7.2Lg (%7.2Lg), median %7.1Le (%7.1Le), worst %7.1Le "
                    "(%7.1Le), refused %d of %zu",
                    calls[k].first, scalar.name, n, kind.name, ours[k].excess, peer.excess,
                    ours[k].error_at(0.5L), peer.error_at(0.5L), ours[k].error_at(1), peer.error_at(1),
                    ours[k].refusals, peer.errors.size());
      const auto like_lapack = [&](wide share) {
        return ours[k].error_at(share) <= 10 * std::max(peer.error_at(share), rounding);
      };
      const bool excused = like_lapack(0.5L) && like_lapack(1);
      const bool holds =
          ours[k].excess <= 100 ? ours[k].refusals == 0 || excused : excused && held_to == standard::rule;
      if (survey != nullptr)
        std::printf("%s %s\n", holds ? (ours[k].excess <= 100 ? "    " : "peer") : "FAIL", line);
      INFO(line << "; LAPACK's are in brackets");
      CHECK(holds);
    }
  }
  CHECK(2 * judged >= families.size() * static_cast<std::size_t>(count));
}

}  // namespace support
