#include "generators/generate.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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
  require("a last airport's traffic", recipe.last_airport_traffic, 0, full_traffic);
  if (family.draw != families::planted) return;
  require("--pilots", recipe.pilots, 1, recipe.flights);
  if (families::planted_horizon(recipe) > max_time) {
    throw InputError(fmt::format("{} pilots cannot fly {} flights in {} minutes; raise --pilots",
                                 recipe.pilots, recipe.flights, max_time));
  }
}

Timetable generate(const Recipe& recipe) {
  validate(recipe);
  // Each amount of traffic gets other flights, so one unlucky draw cannot keep a density out of
  // reach.
  const std::uint64_t quietness = full_traffic - recipe.last_airport_traffic;
  Random random(recipe.seed ^ (quietness << 48));
  Timetable timetable{family_of(recipe).draw(recipe, random), {}};
  AirportId last = -1;
  for (const Flight& flight : timetable.flights)
    last = std::max({last, flight.origin, flight.destination});
  for (AirportId id = 0; id <= last; ++id) timetable.airports.push_back(std::to_string(id));
  // Numbered as a reader would, so that the instance and its .air file are one and the same.
  drop_unused_airports(timetable);
  return timetable;
}

AirportId families::fewest_airports(const Recipe& recipe) {
  return family_of(recipe).fewest_airports;
}

}  // namespace airsched
