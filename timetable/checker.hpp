#pragma once

#include "text/fault.hpp"
#include "timetable/roster.hpp"

// The checker works from the rules alone and shares no code with the solvers.
namespace airsched {

/// Does each flight have exactly one pilot, and can each pilot follow their route?
/// O(n) with passenger legs given, and O(n log n) with `riders`. With neither, each 64 transfers
/// add one sweep of the flights.
Fault roster_fault(const Timetable& timetable, const Rules& rules, const Roster& roster);

/// Does the certificate show that `pilots` pilots are needed? O(n log n).
Fault certificate_fault(const Timetable& timetable, const Rules& rules,
                        const Certificate& certificate, int pilots);

/// Both: is the roster valid and minimal?
Fault proof_fault(const Timetable& timetable, const Rules& rules, const Roster& roster,
                  const Certificate& certificate);

}  // namespace airsched
