#pragma once

#include <string>

#include "timetable/roster.hpp"

namespace airsched {

/// The answer and its whole proof, with a line for each pilot.
std::string format_roster_json(const Timetable& timetable, const Rules& rules, const Roster& roster,
                               const Certificate& certificate);

/// A roster for people: a row for each leg, flown or ridden.
std::string format_roster_csv(const Timetable& timetable, const Rules& rules, const Roster& roster);

}  // namespace airsched
