#include "bench/marking/shared_trait.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

namespace airsched {
namespace {

struct Trait {
  std::string clause;
  std::function<bool(const Timetable&)> holds;
};

template <class Test>
auto some_flight(Test test) {
  return
      [test](const Timetable& timetable) { return std::ranges::any_of(timetable.flights, test); };
}

bool has_equal_flights(const Timetable& timetable) {
  std::set<std::tuple<AirportId, AirportId, Minutes, Minutes>> seen;
  return std::ranges::any_of(timetable.flights, [&](const Flight& flight) {
    return !seen.emplace(flight.origin, flight.destination, flight.departure, flight.arrival)
                .second;
  });
}

/// Whether each airport that is the `end` of a flight is the `other` end of one too.
bool all_are_both(const Timetable& timetable, AirportId Flight::*end, AirportId Flight::*other) {
  std::set<AirportId> others;
  for (const Flight& flight : timetable.flights) others.insert(flight.*other);
  return std::ranges::all_of(timetable.flights,
                             [&](const Flight& flight) { return others.contains(flight.*end); });
}

std::vector<Trait> known_traits(const std::vector<CaseResult>& results,
                                const RuleReading& reading) {
  const auto fewest = [](const Timetable& timetable, const RuleReading& rules) {
    const std::optional<Successors> successors = Successors::of(timetable, rules);
    return successors ? successors->fewest_pilots() : -1;
  };
  RuleReading without_rides = reading;
  without_rides.most_rides = 0;
  std::vector<Trait> traits{
      {"no two flights connect",
       [=](const Timetable& each) { return fewest(each, reading) == each.flight_count(); }},
      {"two flights connect",
       [=](const Timetable& each) { return fewest(each, reading) != each.flight_count(); }},
      {"one pilot is enough", [=](const Timetable& each) { return fewest(each, reading) == 1; }},
      {"a pilot has to ride",
       [=](const Timetable& each) { return fewest(each, reading) < fewest(each, without_rides); }},
      {"the flights are not in order of departure",
       [](const Timetable& each) {
         return !std::ranges::is_sorted(each.flights, {}, &Flight::departure);
       }},
      {"two flights are equal", has_equal_flights},
      {"a flight takes 0 minutes",
       some_flight([](const Flight& flight) { return flight.arrival == flight.departure; })},
      {"a flight lands past midnight",
       some_flight([](const Flight& flight) { return flight.arrival >= 1440; })},
      {"an airport has no departure",
       [](const Timetable& each) {
         return !all_are_both(each, &Flight::destination, &Flight::origin);
       }},
      {"an airport has no arrival", [](const Timetable& each) {
         return !all_are_both(each, &Flight::origin, &Flight::destination);
       }}};
  const auto add_threshold = [&](std::string_view clause, int (*size)(const Timetable&)) {
    int least = std::numeric_limits<int>::max();
    for (const auto& [timetable, fails] : results) {
      if (fails) least = std::min(least, size(*timetable));
    }
    traits.push_back({fmt::format(fmt::runtime(clause), least),
                      [=](const Timetable& each) { return size(each) >= least; }});
  };
  add_threshold("there are {} flights or more",
                [](const Timetable& each) { return each.flight_count(); });
  add_threshold("an airport's number is {} or more", [](const Timetable& each) {
    AirportId highest = 0;
    for (const Flight& flight : each.flights)
      highest = std::max({highest, flight.origin, flight.destination});
    return highest;
  });
  return traits;
}

}  // namespace

std::string shared_trait(const std::vector<CaseResult>& results, const RuleReading& reading) {
  const std::int64_t failures = std::ranges::count(results, true, &CaseResult::fails);
  if (failures < 2 || failures == std::ssize(results)) return "";
  std::string rarest;
  double least_chance = 0.001;
  for (const Trait& trait : known_traits(results, reading)) {
    if (!std::ranges::all_of(results, [&](const CaseResult& each) {
          return !each.fails || trait.holds(*each.timetable);
        }))
      continue;
    const std::int64_t holding = std::ranges::count_if(
        results, [&](const CaseResult& each) { return trait.holds(*each.timetable); });
    if (holding == failures) return "whenever " + trait.clause;
    // Some cases with the trait pass. So name it only if the failures are unlikely to share it by
    // chance.
    const double chance =
        std::pow(static_cast<double>(holding) / static_cast<double>(results.size()),
                 static_cast<double>(failures));
    if (chance >= least_chance) continue;
    least_chance = chance;
    rarest = "only when " + trait.clause;
  }
  return rarest;
}

}  // namespace airsched
