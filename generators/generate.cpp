#include "generators/generate.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <map>

#include "generators/timetables/families.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"

namespace airsched {
namespace {

struct Family {
  std::string_view name;
  std::vector<Flight> (*draw)(const Recipe&, Random&);
  FlightId fewest_flights = 0;
  AirportId fewest_airports = 1;
};

constexpr Family family_table[] = {
    {"rotations", families::rotations}, {"uniform", families::uniform}, {"hub", families::hub},
    {"planted", families::planted, 1},  {"trap", families::trap, 5, 2},
};

const Family& family_of(const Recipe& recipe) {
  for (const Family& family : family_table) {
    if (family.name == name_key(recipe.family)) return family;
  }
  throw InputError(fmt::format("unknown family {}; choose from {}{}", in_quotes(recipe.family),
                               fmt::join(family_names(), ", "),
                               did_you_mean(recipe.family, family_names())));
}

}  // namespace

std::vector<std::string> family_names() {
  std::vector<std::string> names;
  for (const Family& family : family_table) names.emplace_back(family.name);
  return names;
}

void validate(const Recipe& recipe) {
  const Family& family = family_of(recipe);
  const auto require = [&](std::string_view option, int value, int low, int high) {
    if (value >= low && value <= high) return;
    throw InputError(fmt::format("the {} family needs {} from {} to {}, not {}", family.name,
                                 option, low, high, value));
  };
  require("--n", recipe.flights, family.fewest_flights, max_flights);
  require("--airports", recipe.airports, family.fewest_airports, max_generated_airports);
  require("--horizon", recipe.horizon, families::longest_flight, max_time);
  require("--turnaround", recipe.turnaround, 0, max_turnaround);
  if (family.draw != families::planted) return;
  require("--pilots", recipe.pilots, 1, recipe.flights);
  if (families::planted_horizon(recipe) > max_time) {
    throw InputError(fmt::format("{} pilots cannot fly {} flights in {} minutes; raise --pilots",
                                 recipe.pilots, recipe.flights, max_time));
  }
}

Timetable generate(const Recipe& recipe) {
  validate(recipe);
  Random random(recipe.seed);
  Timetable timetable{family_of(recipe).draw(recipe, random), {}};
  AirportId last = -1;
  for (const Flight& flight : timetable.flights)
    last = std::max({last, flight.origin, flight.destination});
  for (AirportId id = 0; id <= last; ++id) timetable.airports.push_back(std::to_string(id));
  // Numbered as a reader would, so that the instance and its .air file are one and the same.
  drop_unused_airports(timetable);
  return timetable;
}

AirportId airports_for_density(Recipe recipe, double target) {
  std::map<AirportId, double> measured;
  const auto measure = [&](AirportId airports) {
    recipe.airports = airports;
    if (!measured.contains(airports)) {
      measured[airports] = density(generate(recipe), recipe.turnaround);
    }
    return measured[airports];
  };
  // Density falls as airports are added: double, then bisect.
  const AirportId fewest = family_of(recipe).fewest_airports;
  AirportId low = fewest;
  AirportId high = fewest;
  while (measure(high) > target && high < max_generated_airports) {
    low = high;
    high = std::min(2 * high, max_generated_airports);
  }
  while (high - low > 1 && measure(high) <= target) {
    const AirportId middle = (low + high) / 2;
    (measure(middle) > target ? low : high) = middle;
  }
  const auto miss = [&](AirportId airports) { return std::abs(measure(airports) - target); };
  // The fall is noisy in small instances, so a neighbour may hit where these two do not.
  constexpr AirportId neighbours = 16;
  for (AirportId step = 0; step <= neighbours; ++step) {
    const AirportId fewer = std::max(low - step, fewest);
    const AirportId more = std::min(high + step, max_generated_airports);
    const AirportId best = miss(fewer) <= miss(more) ? fewer : more;
    if (miss(best) <= target / 10) return best;
  }
  const auto above = std::ranges::min_element(measured, {}, [&](const auto& entry) {
    return std::pair(entry.second < target, miss(entry.first));
  });
  const auto below = std::ranges::min_element(measured, {}, [&](const auto& entry) {
    return std::pair(entry.second > target, miss(entry.first));
  });
  std::string nearest = fmt::format("{:.3g} (--airports {})", below->second, below->first);
  if (above != below)
    nearest += fmt::format(" and {:.3g} (--airports {})", above->second, above->first);
  const double highest = measure(fewest);
  throw InputError(
      fmt::format("the {} family with {} flights and seed {} cannot come within 10% of density {}. "
                  "It reaches from {:.3g} down to {:.3g}, in steps; nearest: {}",
                  recipe.family, recipe.flights, recipe.seed, target, highest,
                  measure(max_generated_airports), nearest));
}

}  // namespace airsched
