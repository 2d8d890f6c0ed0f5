#pragma once

#include <string>

#include "formats/flight_sources.hpp"
#include "timetable/rides.hpp"

namespace airsched {

/// The answer and its whole proof, with a line for each pilot.
std::string format_roster_json(const Timetable& timetable, const Rules& rules, const Roster& roster,
                               const Certificate& certificate);

/// A roster for people: a row for each leg, flown or ridden.
std::string format_roster_csv(const Timetable& timetable, const Rules& rules, const Roster& roster);

// The same two, with each leg also in the terms of the user's file: its flight number, row, date
// and local times. The sources must be those of this timetable, or empty. JSON can carry the proof
// of its rides.
std::string format_roster_json(const Timetable& timetable, const Rules& rules, const Roster& roster,
                               const Certificate& certificate, const FlightSources& sources,
                               const RideProof* rides = nullptr);
std::string format_roster_csv(const Timetable& timetable, const Rules& rules, const Roster& roster,
                              const FlightSources& sources);

}  // namespace airsched
