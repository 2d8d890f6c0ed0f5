#pragma once

#include "text/fault.hpp"
#include "timetable/rides.hpp"

// Like the rest of the checker, this works from the rules alone. Both calls require a roster that
// roster_fault accepts.
namespace airsched {

/// Does the roster list a passenger leg for every change of airport, and do they cost no more than
/// `least`? O(n).
Fault excess_rides_fault(const Timetable& timetable, const Roster& roster, Rides rides,
                         std::int64_t least);

/// Does the proof show that no roster with its allowed pilots rides less than this one?
/// O(n log s), where an airport has up to s steps.
Fault rides_fault(const Timetable& timetable, const Rules& rules, const Roster& roster,
                  const RideProof& proof);

}  // namespace airsched
