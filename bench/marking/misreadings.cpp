#include "bench/marking/misreadings.hpp"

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

std::vector<Misreading> misreadings_of(const Rules& rules) {
  const auto [right, of_rides, rides, follows_the_list] = right_reading(rules);
  std::vector<Misreading> known;
  // Without a turnaround, a program may or may not let a pilot leave in the minute of landing.
  for (const auto& [diagnosis, minutes] :
       {std::pair("strict-turnaround", right + 1), {"no-turnaround", 0}, {"no-turnaround", 1}}) {
    known.push_back({diagnosis, {minutes, minutes, rides}});
    if (rules.reach == Reach::v2) known.push_back({diagnosis, {right, minutes, rides}});
  }
  known.push_back({"needs-sorted-input", {right, right, rides, true}});
  if (rules.reach == Reach::v1) {
    known.push_back({"passengers-in-v1", {right, right, RuleReading::any_number}});
  } else {
    known.push_back({"no-passengers", {right, right, 0}});
    known.push_back({"one-ride-only", {right, right, 1}});
    // These have no name, and must not pass for a greedy choice.
    for (const int most : {2, 3}) known.push_back({"unknown", {right, right, most}});
  }
  return known;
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
  if (count > 12) return {};
  int most = 0;
  // A route may end at a flight only if all that could follow it are taken in the end.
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

bool Successors::allows(const Roster& roster, bool may_repeat) const {
  std::vector<int> listings(may_follow_.size());
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    FlightId last = -1;
    for (const Leg leg : roster.route(pilot)) {
      if (leg.passenger) continue;
      if (leg.flight < 0 || leg.flight >= std::ssize(listings) ||
          (last >= 0 && !may_follow_[last][leg.flight]))
        return false;
      ++listings[last = leg.flight];
    }
  }
  return std::ranges::all_of(listings,
                             [&](int times) { return times == 1 || (times > 1 && may_repeat); });
}

}  // namespace airsched
