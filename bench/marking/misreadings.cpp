#include "bench/marking/misreadings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <functional>
#include <utility>

#include "solvers/solve_network.hpp"

namespace airsched {

RuleReading right_reading(const Rules& rules) {
  return {rules.turnaround, rules.turnaround,
          rules.reach == Reach::v1 ? 0 : RuleReading::any_number};
}

std::vector<Misreading> misreadings_of(const Rules& rules, std::size_t mistakes) {
  const RuleReading right = right_reading(rules);
  const Minutes minutes = rules.turnaround;
  using enum MistakeId;
  using MistakeOrNone = std::optional<MistakeId>;
  std::vector<std::tuple<MistakeOrNone, Minutes, Minutes>> turnarounds{
      {std::nullopt, minutes, minutes}};
  // Without a turnaround, a program may or may not let a pilot leave in the minute of landing.
  for (const auto& [mistake, wrong] :
       {std::pair(strict_turnaround, minutes + 1), {no_turnaround, 0}, {no_turnaround, 1}}) {
    turnarounds.emplace_back(mistake, wrong, wrong);
    if (rules.reach == Reach::v2) turnarounds.emplace_back(mistake, minutes, wrong);
  }
  for (const Minutes wrong : {minutes - 5, minutes - 1, minutes + 2, minutes + 5, 2 * minutes}) {
    if (wrong > 1) turnarounds.emplace_back(unknown, wrong, wrong);
  }
  std::vector<std::pair<MistakeOrNone, int>> rides{{std::nullopt, right.most_rides}};
  if (rules.reach == Reach::v1) {
    rides.emplace_back(passengers_in_v1, RuleReading::any_number);
  } else {
    rides.insert(rides.end(), {{no_passengers, 0}, {one_ride_only, 1}, {unknown, 2}, {unknown, 3}});
  }
  std::vector<Misreading> known;
  for (const auto& [of_turnaround, turnaround, turnaround_of_rides] : turnarounds) {
    for (const auto& [of_rides, most_rides] : rides) {
      for (const MistakeOrNone of_order : {MistakeOrNone(), MistakeOrNone(needs_sorted_input)}) {
        Misreading each{{}, {turnaround, turnaround_of_rides, most_rides, of_order.has_value()}};
        for (const MistakeOrNone mistake : {of_turnaround, of_rides, of_order}) {
          if (mistake) each.mistakes.push_back(*mistake);
        }
        if (each.mistakes.size() == mistakes) known.push_back(each);
      }
    }
  }
  return known;
}

RuleReading without_mistake(RuleReading reading, MistakeId mistake, const Rules& rules) {
  using enum MistakeId;
  if (mistake == strict_turnaround || mistake == no_turnaround)
    reading.turnaround = reading.turnaround_of_rides = rules.turnaround;
  if (mistake == no_passengers || mistake == passengers_in_v1 || mistake == one_ride_only)
    reading.most_rides = right_reading(rules).most_rides;
  if (mistake == needs_sorted_input) reading.follows_the_list = false;
  return reading;
}

std::optional<Successors> Successors::of(const Timetable& timetable, const RuleReading& reading) {
  constexpr int most_flights = 1024;
  const std::vector<Flight>& flights = timetable.flights;
  const int count = timetable.flight_count();
  const bool may_circle = std::min(reading.turnaround, reading.turnaround_of_rides) == 0 &&
                          std::ranges::any_of(flights, [](const Flight& flight) {
                            return flight.arrival == flight.departure;
                          });
  if (count > most_flights || may_circle) return {};
  const auto connects = [&](int i, int j, Minutes turnaround) {
    return flights[i].destination == flights[j].origin &&
           flights[i].arrival + turnaround <= flights[j].departure &&
           (i < j || !reading.follows_the_list);
  };
  using Flights = std::bitset<most_flights>;
  std::vector<Flights> boards(count);  // What a passenger can change to, after each flight.
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) boards[i][j] = connects(i, j, reading.turnaround_of_rides);
  }
  // Each round allows one more ride, until there is no limit left or nothing new to reach.
  std::vector<Flights> by_riding(count);
  for (int rides = 0; rides != reading.most_rides; ++rides) {
    std::vector<Flights> further(count);
    for (int i = 0; i < count; ++i) {
      for (int j = 0; j < count; ++j) {
        if (boards[i][j]) further[i] |= boards[j] | by_riding[j];
      }
    }
    if (further == std::exchange(by_riding, further)) break;
  }
  Successors successors;
  successors.may_follow_.assign(count, std::vector<bool>(count));
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j)
      successors.may_follow_[i][j] = by_riding[i][j] || connects(i, j, reading.turnaround);
  }
  return successors;
}

int Successors::fewest_pilots() const {
  const auto count = static_cast<NodeId>(may_follow_.size());
  FlowNetwork pairs{2 * count + 2, {}, 2 * count, 2 * count + 1};
  for (NodeId i = 0; i < count; ++i) {
    pairs.arcs.push_back({pairs.source, i, 1});
    pairs.arcs.push_back({count + i, pairs.sink, 1});
    for (NodeId j = 0; j < count; ++j) {
      if (may_follow_[i][j]) pairs.arcs.push_back({i, count + j, 1});
    }
  }
  return count - static_cast<int>(solve_network(pairs).value);
}

std::optional<int> Successors::most_greedy_pilots() const {
  const auto count = static_cast<int>(may_follow_.size());
  if (count > most_flights_for_greed) return {};
  int most = 0;
  // A route may end at a flight only if other routes take every flight that could follow it.
  // `to_take` collects those flights.
  const std::function<void(int, unsigned, unsigned, int)> choose =
      [&](int i, unsigned taken, unsigned to_take, int pilots) {
        if (pilots <= most) return;
        if (i == count) {
          if ((to_take & ~taken) == 0) most = pilots;
          return;
        }
        unsigned successors = 0;
        for (int j = 0; j < count; ++j) successors |= may_follow_[i][j] ? 1U << j : 0;
        choose(i + 1, taken, to_take | successors, pilots);
        for (int j = 0; j < count; ++j) {
          if (((successors & ~taken) >> j & 1) != 0)
            choose(i + 1, taken | 1U << j, to_take, pilots - 1);
        }
      };
  choose(0, 0, 0, count);
  return most;
}

bool Successors::can_join(const Roster& roster) const {
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    for (int other = 0; other < roster.pilots(); ++other) {
      const auto route = roster.route(pilot);
      const auto next = roster.route(other);
      if (!route.empty() && !next.empty() && !route.back().passenger && !next.front().passenger &&
          may_follow_[route.back().flight][next.front().flight])
        return true;
    }
  }
  return false;
}

Fault Successors::routes_fault(const Roster& roster, bool may_repeat) const {
  std::vector<bool> is_listed(may_follow_.size());
  Fault connection;
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    FlightId last = -1;
    for (const Leg leg : roster.route(pilot)) {
      if (leg.passenger) continue;
      if (leg.flight < 0 || leg.flight >= std::ssize(is_listed))
        return fmt::format("have a flight {}, which does not exist", leg.flight + 1);
      if (is_listed[leg.flight] && !may_repeat)
        return fmt::format("repeat flight {}", leg.flight + 1);
      if (!connection && last >= 0 && !may_follow_[last][leg.flight])
        connection = fmt::format("have flight {} after flight {}, which it cannot follow",
                                 leg.flight + 1, last + 1);
      is_listed[last = leg.flight] = true;
    }
  }
  const auto missing = std::find(is_listed.begin(), is_listed.end(), false);
  if (connection || missing == is_listed.end()) return connection;
  return fmt::format("leave out flight {}", missing - is_listed.begin() + 1);
}

}  // namespace airsched
