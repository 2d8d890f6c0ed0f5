#include "generators/timetables/families.hpp"

namespace airsched::families {
namespace {

template <class DrawAirport>
std::vector<Flight> independent_flights(const Recipe& recipe, Random& random,
                                        DrawAirport draw_airport) {
  std::vector<Flight> flights(recipe.flights);
  for (Flight& flight : flights) {
    flight.origin = draw_airport();
    do {
      flight.destination = draw_airport();
    } while (flight.destination == flight.origin && recipe.airports > 1);
    flight.origin =
        with_quiet_last(flight.origin, recipe.airports, flight.destination, recipe, random);
    flight.destination =
        with_quiet_last(flight.destination, recipe.airports, flight.origin, recipe, random);
    const Minutes duration = random.between(shortest_flight, longest_flight);
    flight.departure = random.between(0, recipe.horizon - duration);
    flight.arrival = flight.departure + duration;
  }
  return flights;
}

}  // namespace

std::vector<Flight> uniform(const Recipe& recipe, Random& random) {
  return independent_flights(recipe, random,
                             [&] { return random.between(0, recipe.airports - 1); });
}

// Zipf's law: the airport of rank r has weight 1/r, in fixed point to be the same everywhere.
std::vector<Flight> hub(const Recipe& recipe, Random& random) {
  std::vector<std::uint64_t> weight_up_to(recipe.airports);
  std::uint64_t total = 0;
  for (AirportId airport = 0; airport < recipe.airports; ++airport) {
    total += (std::uint64_t{1} << 36) / (airport + 1);
    weight_up_to[airport] = total;
  }
  return independent_flights(recipe, random, [&] {
    const auto drawn = std::ranges::upper_bound(weight_up_to, random.below(total));
    return static_cast<AirportId>(drawn - weight_up_to.begin());
  });
}

}  // namespace airsched::families
