// Finds the recipe that has a given density.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>

#include "generators/timetables/families.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

/// Varies one field of a recipe. The density must fall as that field rises, but for noise.
class DensitySearch {
 public:
  DensitySearch(Recipe recipe, int Recipe::*field, double target)
      : recipe_(std::move(recipe)), field_(field), target_(target) {}

  double measure(int value) {
    recipe_.*field_ = value;
    if (!measured_.contains(value))
      measured_[value] = density(generate(recipe_), recipe_.turnaround);
    return measured_[value];
  }

  /// Narrows the two ends until they are neighbours, with the target between their densities.
  void bisect(int& low, int& high) {
    while (high - low > 1 && measure(high) <= target_) {
      const int middle = (low + high) / 2;
      (measure(middle) > target_ ? low : high) = middle;
    }
  }

  /// The fall is noisy in small instances, so a neighbour may hit where the two ends do not.
  std::optional<int> hit_near(int low, int high, int steps, int least, int most) {
    for (int step = 0; step <= steps; ++step) {
      const int lower = std::max(low - step, least);
      const int higher = std::min(high + step, most);
      const int best = miss(lower) <= miss(higher) ? lower : higher;
      if (miss(best) <= target_ / 10) return best;
    }
    return {};
  }

  /// The value that came nearest to the target from above, or from below, with its density.
  std::pair<int, double> nearest(bool from_above) const {
    return *std::ranges::min_element(measured_, {}, [&](const auto& entry) {
      const bool is_on_other_side = from_above ? entry.second < target_ : entry.second > target_;
      return std::pair(is_on_other_side, std::abs(entry.second - target_));
    });
  }

 private:
  double miss(int value) { return std::abs(measure(value) - target_); }

  Recipe recipe_;
  int Recipe::*field_;
  double target_;
  std::map<int, double> measured_;
};

/// Users store densities in place of airport counts, so what this finds is frozen.
struct AirportSearch {
  AirportSearch(const Recipe& recipe, double target)
      : search(recipe, &Recipe::airports, target), fewest(families::fewest_airports(recipe)) {
    while (search.measure(high) > target && high < max_generated_airports) {
      low = high;
      high = std::min(2 * high, max_generated_airports);
    }
    search.bisect(low, high);
    constexpr AirportId neighbours = 16;
    found = search.hit_near(low, high, neighbours, fewest, max_generated_airports);
  }

  InputError failure(const Recipe& recipe, double target) {
    const auto above = search.nearest(true);
    const auto below = search.nearest(false);
    std::string nearest = fmt::format("{:.3g} (--airports {})", below.second, below.first);
    if (above != below)
      nearest += fmt::format(" and {:.3g} (--airports {})", above.second, above.first);
    const double highest = search.measure(fewest);
    return InputError(fmt::format(
        "the {} family with {} flights and seed {} cannot come within 10% of density {}. "
        "It reaches from {:.3g} down to {:.3g}, in steps; nearest: {}",
        recipe.family, recipe.flights, recipe.seed, target, highest,
        search.measure(max_generated_airports), nearest));
  }

  DensitySearch search;
  AirportId fewest;
  AirportId low = fewest;
  AirportId high = fewest;
  std::optional<AirportId> found;
};

/// Each try draws other flights. Only a small timetable is noisy enough for many to be of use.
int tries_for(const Recipe& recipe) {
  return std::clamp(100'000 / std::max(recipe.flights, 1), 2, full_traffic);
}

}  // namespace

AirportId airports_for_density(const Recipe& recipe, double target) {
  AirportSearch airports(recipe, target);
  if (!airports.found) throw airports.failure(recipe, target);
  return *airports.found;
}

Recipe with_density(Recipe recipe, double target) {
  recipe.last_airport_traffic = full_traffic;
  AirportSearch airports(recipe, target);
  recipe.airports = airports.found.value_or(airports.high);
  if (airports.found) return recipe;
  if (airports.search.measure(airports.fewest) < 0.9 * target)
    throw airports.failure(recipe, target);
  // A last airport without traffic gives about the density of one airport fewer. With few flights
  // the density is noisy, so the count that should do it may not.
  for (const AirportId step : {0, 1, -1, 2, -2}) {
    recipe.airports = std::clamp(airports.high + step, airports.fewest, max_generated_airports);
    DensitySearch traffic(recipe, &Recipe::last_airport_traffic, target);
    int low = 0;
    int high = full_traffic;
    traffic.bisect(low, high);
    if (const auto found = traffic.hit_near(low, high, tries_for(recipe), 0, full_traffic)) {
      recipe.last_airport_traffic = *found;
      return recipe;
    }
  }
  throw airports.failure(recipe, target);
}

}  // namespace airsched
