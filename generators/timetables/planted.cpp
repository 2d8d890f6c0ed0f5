#include "generators/timetables/families.hpp"

// Each pilot flies one route, so `pilots` are enough. Each is in the air at the middle of the
// horizon, so none can be spared, even with passengers.
namespace airsched::families {
namespace {

/// Equal slots of time, an odd number so that one lies across the middle.
int slots_for(int legs) {
  return legs | 1;
}

}  // namespace

std::int64_t planted_horizon(const Recipe& recipe) {
  const int most_legs = (recipe.flights + recipe.pilots - 1) / recipe.pilots;
  return std::int64_t{slots_for(most_legs)} * (shortest_flight + ground_time(recipe) + 2);
}

std::vector<Flight> planted(const Recipe& recipe, Random& random) {
  const auto horizon =
      std::max<Minutes>(recipe.horizon, static_cast<Minutes>(planted_horizon(recipe)));
  const Minutes middle = horizon / 2;
  std::vector<Flight> flights;
  for (int pilot = 0; pilot < recipe.pilots; ++pilot) {
    const int legs =
        recipe.flights / recipe.pilots + (pilot < recipe.flights % recipe.pilots ? 1 : 0);
    const int slots = slots_for(legs);
    const Minutes slot = horizon / slots;
    const Minutes room = slot - ground_time(recipe) - 1;  // For the flight itself.
    const int first_slot = random.between(0, slots - legs);
    AirportId at = any_of_places(recipe.airports, recipe, random);
    for (int index = first_slot; index < first_slot + legs; ++index) {
      const Minutes opens = middle - room / 2 + (index - slots / 2) * slot;
      const Minutes duration = random.between(shortest_flight, std::min(longest_flight, room));
      Minutes earliest = opens;
      Minutes latest = opens + room - duration;
      if (index == slots / 2) {
        earliest = std::max(earliest, middle - duration + 1);
        latest = std::min(latest, middle);
      }
      const Minutes departure = random.between(earliest, latest);
      const AirportId to = other_airport(at, recipe, random);
      flights.push_back({at, to, departure, departure + duration});
      at = to;
    }
  }
  random.shuffle(flights);
  return flights;
}

}  // namespace airsched::families
