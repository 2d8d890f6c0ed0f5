#pragma once

#include "timetable/roster.hpp"

namespace airsched {

/// A valid roster as people want to read it: with passenger legs wherever a pilot changes airport
/// between two flights, and nowhere else. No such journey passes an airport twice.
Roster with_passenger_legs(const Timetable& timetable, Minutes turnaround, const Roster& roster);

}  // namespace airsched
