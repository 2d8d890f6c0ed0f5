#include "solvers/reductions/riders.hpp"

#include <fmt/format.h>

#include <numeric>
#include <utility>

#include "text/input_error.hpp"

namespace airsched {
namespace {

constexpr int none = -1;

/// For each airport, a stack of the groups that wait there. A group is one pilot or two groups.
class WaitingGroups {
 public:
  explicit WaitingGroups(AirportId airports) : top_(airports, none) {}

  int pilots() const { return pilots_; }
  /// Requires a group of one.
  int pilot_of(int group) const { return groups_[group].lower; }

  void put(AirportId airport, int group) {
    groups_[group].below = std::exchange(top_[airport], group);
  }

  /// The pilots on top of the stack, as one group. Whoever is missing is hired.
  int take(AirportId airport, int wanted) {
    taken_.clear();
    while (wanted > 0) {
      if (top_[airport] == none) put(airport, add({.lower = pilots_++}));
      const int id = top_[airport];
      const Group group = groups_[id];
      top_[airport] = group.below;
      if (group.size <= wanted) {
        taken_.push_back(id);
        wanted -= group.size;
      } else {
        put(airport, group.lower);
        put(airport, group.upper);
        unused_.push_back(id);
      }
    }
    // Joined in pairs, round after round, so that the group is shallow and cheap to split again.
    for (std::size_t step = 1; step < taken_.size(); step *= 2) {
      for (std::size_t at = 0; at + step < taken_.size(); at += 2 * step)
        taken_[at] = join(taken_[at + step], taken_[at]);
    }
    return taken_[0];
  }

  int join(int lower, int upper) {
    return add({groups_[lower].size + groups_[upper].size, lower, upper});
  }

 private:
  struct Group {
    int size = 1;
    int lower = none;  ///< In a group of one, the pilot.
    int upper = none;
    int below = none;  ///< On the stack.
  };

  int add(const Group& group) {
    if (unused_.empty()) {
      groups_.push_back(group);
      return static_cast<int>(groups_.size()) - 1;
    }
    const int id = unused_.back();
    unused_.pop_back();
    groups_[id] = group;
    return id;
  }

  std::vector<Group> groups_;
  std::vector<int> unused_;
  std::vector<int> top_;
  std::vector<int> taken_;  // From the top down.
  int pilots_ = 0;
};

/// Pilots who ride together move as one group, so the time does not grow with the legs.
Roster play_events_in_groups(const Timetable& timetable, const std::vector<Event>& events,
                             std::vector<int> passengers) {
  WaitingGroups waiting(timetable.airport_count());
  std::vector<int> on_board(timetable.flights.size());
  std::vector<std::vector<Leg>> routes;
  for (const Event event : events) {
    int& group = on_board[event.flight()];
    if (!event.departs()) {
      waiting.put(event.airport(), group);
      continue;
    }
    group = waiting.take(event.airport(), 1);
    routes.resize(waiting.pilots());
    routes[waiting.pilot_of(group)].push_back({event.flight(), false});
    if (const int riders = passengers[event.flight()]; riders > 0)
      group = waiting.join(waiting.take(event.airport(), riders), group);
  }
  Roster roster{.riders = std::move(passengers)};
  for (const std::vector<Leg>& route : routes) {
    roster.legs.insert(roster.legs.end(), route.begin(), route.end());
    if (!route.empty()) roster.end_route();
  }
  return roster;
}

std::int64_t total(const std::vector<int>& riders) {
  return std::accumulate(riders.begin(), riders.end(), std::int64_t{0});
}

}  // namespace

Roster roster_of(const Timetable& timetable, const std::vector<Event>& events,
                 std::vector<int> passengers) {
  return total(passengers) > most_listed_legs_for_each_flight * timetable.flight_count()
             ? play_events_in_groups(timetable, events, std::move(passengers))
             : play_events(timetable, events, std::move(passengers));
}

Roster with_riders_listed(const Timetable& timetable, Minutes turnaround, Roster roster) {
  if (roster.riders.empty()) return roster;
  if (total(roster.riders) > max_passenger_legs) {
    throw InputError(fmt::format(
        "the roster has {} passenger legs, and the limit for listing them is {}. The course "
        "format gives the routes without them",
        total(roster.riders), max_passenger_legs));
  }
  return play_events(timetable, events_in_order(timetable, turnaround), std::move(roster.riders));
}

void list_riders_if_few(const Timetable& timetable, Minutes turnaround, Roster& roster) {
  if (total(roster.riders) <= max_passenger_legs)
    roster = with_riders_listed(timetable, turnaround, std::move(roster));
}

}  // namespace airsched
