#include "bench/outside/shrinker.hpp"

#include <algorithm>
#include <numeric>

#include "generators/random.hpp"

namespace airsched {
namespace {

Subset in_own_order(Subset subset) {
  std::ranges::sort(subset);
  return subset;
}

/// Delta debugging: drops runs of items, shorter and shorter, until no single one can go.
Subset minimal_subset(Subset subset, const std::function<bool(const Subset&)>& has_fault) {
  for (std::size_t run = (subset.size() + 1) / 2; run > 0;) {
    const std::size_t before = subset.size();
    for (std::size_t at = 0; at < subset.size();) {
      Subset rest(subset.begin(), subset.begin() + at);
      rest.insert(rest.end(), subset.begin() + std::min(at + run, subset.size()), subset.end());
      if (!rest.empty() && has_fault(in_own_order(rest))) {
        subset = std::move(rest);
      } else {
        at += run;
      }
    }
    if (run > 1 || subset.size() == before) run /= 2;
  }
  return in_own_order(subset);
}

}  // namespace

// A subset may still be large although no single item can go. Cutting in another order often does
// better, so we try a few more times while it is too large to work through by hand.
Subset shrunk(int items, const std::function<bool(const Subset&)>& has_fault,
              const std::function<bool(std::size_t)>& before_retry) {
  constexpr std::size_t small_enough = 7;
  constexpr int most_tries = 12;
  Subset all(items);
  std::iota(all.begin(), all.end(), 0);
  Subset best = minimal_subset(all, has_fault);
  Random random(1);
  for (int tries = 1; tries < most_tries && best.size() > small_enough && before_retry(best.size());
       ++tries) {
    random.shuffle(all);
    const Subset other = minimal_subset(all, has_fault);
    if (other.size() < best.size()) best = other;
  }
  return best;
}

}  // namespace airsched
