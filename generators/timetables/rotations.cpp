#include <cmath>

#include "generators/timetables/families.hpp"

namespace airsched::families {
namespace {

struct City {
  int x;
  int y;
};

// A square root is correctly rounded on every IEEE 754 machine, so this is portable.
Minutes flying_time(City from, City to) {
  const int dx = from.x - to.x;
  const int dy = from.y - to.y;
  return std::max(10, static_cast<Minutes>(std::sqrt(dx * dx + dy * dy)));
}

}  // namespace

// Aircraft start through the first two thirds of a day and fly about three legs each, with long
// waits between them. These proportions follow the course's instances.
std::vector<Flight> rotations(const Recipe& recipe, Random& random) {
  std::vector<City> map(recipe.airports);
  for (City& city : map) city = {random.between(0, 99), random.between(0, 99)};
  const Minutes last_start = recipe.horizon - std::min(recipe.horizon / 3, 480);
  std::vector<Flight> flights;
  while (std::ssize(flights) < recipe.flights) {
    AirportId at = any_of_places(recipe.airports, recipe, random);
    Minutes departure = random.between(0, last_start);
    for (int legs = random.between(1, 5); legs > 0 && std::ssize(flights) < recipe.flights;
         --legs) {
      const AirportId to = other_airport(at, recipe, random);
      const Minutes arrival = departure + flying_time(map[at], map[to]);
      if (arrival > recipe.horizon) break;
      flights.push_back({at, to, departure, arrival});
      at = to;
      departure = arrival + random.between(15, 240);
    }
  }
  return flights;
}

}  // namespace airsched::families
