#pragma once

#include <string>

#include "timetable/roster.hpp"

namespace airsched {

/// The number that .air gives each airport: its own if all are numbers, and otherwise its index.
std::vector<std::string> air_numbers(const Timetable& timetable);

/// The timetable as .air: a flight a line, four integers.
std::string format_air(const Timetable& timetable);

/// The number of pilots, then each one's flights, numbered from 1. Passenger legs are left out.
std::string format_roster(const Roster& roster);

}  // namespace airsched
