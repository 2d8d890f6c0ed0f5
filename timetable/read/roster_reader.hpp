#pragma once

#include <cstdint>

#include "timetable/checker.hpp"
#include "timetable/roster.hpp"
#include "timetable/text/line_reader.hpp"

namespace airsched {

/// An answer in the course format, not yet checked.
struct ClaimedRoster {
  std::int64_t pilots = 0;
  Roster roster;
};

enum class FurtherLines {
  refused,  ///< Every line after the count is a route.
  ignored,  ///< Routes end at the count, or at the first line that is not one.
};

/// Throws InputError if the text is not in the course format.
ClaimedRoster read_roster(LineReader& lines, FurtherLines further);

/// Do the routes match the count, and are they valid?
Fault claim_fault(const Timetable& timetable, const Rules& rules, const ClaimedRoster& claim);

}  // namespace airsched
