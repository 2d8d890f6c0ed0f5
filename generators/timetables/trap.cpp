#include "generators/timetables/families.hpp"

// Edmonds-Karp's first pass gives each flight in turn the earliest free flight that it can reach.
// A trap is five flights around a hub and its spoke:
//
//   two land at the hub; a shuttle goes to the spoke; one leaves the spoke; then one leaves the
//   hub.
//
// Two pilots suffice. In v2 the first pass has the second pilot ride the shuttle and take the
// spoke's flight, which strands the shuttle's pilot and leaves the last flight to a third.
// All traps move in the same waves, so they cannot help each other: 50% too many in all.
namespace airsched::families {

std::vector<Flight> trap(const Recipe& recipe, Random& random) {
  const int traps = recipe.flights / 5;
  const int spare_flights = recipe.flights % 5;
  const Minutes ground = ground_time(recipe);
  const Minutes wave = std::max(recipe.horizon / (3 + spare_flights), ground + 90);
  const Minutes third = (wave - ground) / 3;
  // Departs in the first or second third of its wave, and lands in the last.
  const auto in_wave = [&](int index, int part, AirportId from, AirportId to) {
    const Minutes opens = index * wave;
    return Flight{from, to, opens + part * third + random.between(0, third - 1),
                  opens + 2 * third + random.between(1, third)};
  };

  std::vector<Flight> flights;
  std::vector<Flight> shuttles;
  std::vector<Flight> outbound;
  for (int count = 0; count < traps; ++count) {
    const AirportId hub = 2 * any_of_places(recipe.airports / 2, recipe, random);
    const AirportId spoke = hub + 1;
    flights.push_back(in_wave(0, 0, other_airport(hub, recipe, random), hub));
    flights.push_back(in_wave(0, 1, other_airport(hub, recipe, random), hub));
    shuttles.push_back(in_wave(1, 0, hub, spoke));
    outbound.push_back(in_wave(2, 0, spoke, other_airport(spoke, recipe, random)));
    outbound.push_back(in_wave(2, 1, hub, other_airport(hub, recipe, random)));
  }
  flights.insert(flights.end(), shuttles.begin(), shuttles.end());
  flights.insert(flights.end(), outbound.begin(), outbound.end());
  // What does not fill a trap lengthens one route, and so needs no further pilot.
  for (int spare = 0; spare < spare_flights; ++spare) {
    const AirportId at = flights.back().destination;
    flights.push_back(in_wave(3 + spare, 0, at, other_airport(at, recipe, random)));
  }
  return flights;
}

}  // namespace airsched::families
