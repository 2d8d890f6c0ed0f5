#pragma once

#include "solvers/reductions/events.hpp"

// If k pilots ride the same k flights, the timetable has 3k flights and the roster k * k legs. So
// such a roster has Roster::riders, and its legs are listed only for those who ask.
namespace airsched {

inline constexpr std::int64_t most_listed_legs_for_each_flight = 8;
inline constexpr std::int64_t max_passenger_legs = 20'000'000;

/// The roster of play_events, or one with `riders` if that would list too many legs for
/// each flight. `passengers` is by flight. About O(n log n).
Roster roster_of(const Timetable& timetable, const std::vector<Event>& events,
                 std::vector<int> passengers);

/// The same routes with passenger legs in place of `riders`. Requires a valid roster. O(legs).
/// Throws InputError, at once, for more than max_passenger_legs.
Roster with_riders_listed(const Timetable& timetable, Minutes turnaround, Roster roster);

/// The same in place, but a roster with more legs than that stays as it is.
void list_riders_if_few(const Timetable& timetable, Minutes turnaround, Roster& roster);

}  // namespace airsched
