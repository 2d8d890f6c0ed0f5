#pragma once

#include <algorithm>
#include <vector>

#include "generators/generate.hpp"
#include "generators/random.hpp"

// Users store seeds in place of instances, so what a family draws, and in which order, is frozen.
// A new idea is a new family.
namespace airsched::families {

inline constexpr Minutes shortest_flight = 30;
inline constexpr Minutes longest_flight = 240;

std::vector<Flight> rotations(const Recipe& recipe, Random& random);
std::vector<Flight> uniform(const Recipe& recipe, Random& random);
std::vector<Flight> hub(const Recipe& recipe, Random& random);
std::vector<Flight> planted(const Recipe& recipe, Random& random);
std::vector<Flight> trap(const Recipe& recipe, Random& random);

AirportId fewest_airports(const Recipe& recipe);

/// `drawn` is one of `count` places. If it is the last, and the recipe makes that one quieter, this
/// sometimes gives another: any but `avoid`, unless that is the only one. At full traffic it draws
/// no number, so that those instances stay as they are.
inline int with_quiet_last(int drawn, int count, int avoid, const Recipe& recipe, Random& random) {
  const int last = count - 1;
  if (recipe.last_airport_traffic == full_traffic || drawn != last || last == 0) return drawn;
  if (random.between(1, full_traffic) <= recipe.last_airport_traffic) return drawn;
  if (last == 1 || avoid == last) return random.between(0, last - 1);
  return (avoid + random.between(1, last - 1)) % last;
}

/// One of `count` places, such as the airports.
inline int any_of_places(int count, const Recipe& recipe, Random& random) {
  return with_quiet_last(random.between(0, count - 1), count, count - 1, recipe, random);
}

/// Any airport but this one, unless it is the only one with traffic.
inline AirportId other_airport(AirportId airport, const Recipe& recipe, Random& random) {
  if (recipe.airports == 1) return airport;
  const AirportId drawn = (airport + random.between(1, recipe.airports - 1)) % recipe.airports;
  return with_quiet_last(drawn, recipe.airports, airport, recipe, random);
}

/// The time on the ground that `planted` and `trap` leave between a pilot's flights.
inline Minutes ground_time(const Recipe& recipe) {
  return std::max(recipe.turnaround, 15);
}

/// The horizon that `planted` cannot do without.
std::int64_t planted_horizon(const Recipe& recipe);

}  // namespace airsched::families
