#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "formats/text/line_reader.hpp"
#include "timetable/checker.hpp"
#include "timetable/rides.hpp"

namespace airsched {

/// What a JSON roster says of its rides.
struct ClaimedRides {
  RideProof proof;
  std::vector<std::string> airports;  ///< The name for each of the proof's lists of steps.
  RideCount count;
};

/// Someone's answer, not yet checked.
struct ClaimedRoster {
  std::int64_t pilots = 0;
  Roster roster;
  /// JSON and CSV repeat each leg's departure and arrival. Empty, or one for each leg.
  std::vector<std::pair<std::int64_t, std::int64_t>> times;
  std::optional<Rules> rules;  ///< Those that a JSON roster was solved under.
  std::optional<ClaimedRides> rides;
  bool must_have_routes = false;  ///< JSON that has a list of them must fill it.
  /// In the course format, routes end at the count, or at the first line that is not one.
  std::int64_t routes_past_count = 0;
  std::optional<InputError> unread_line;

  /// Only the count can then be checked.
  bool lacks_routes() const { return !must_have_routes && pilots > 0 && roster.pilots() == 0; }
};

/// Reads any format of `bench solve`, which it tells by the first line.
/// Throws InputError if the text is in none.
ClaimedRoster read_roster(LineReader& lines);

/// Do the routes match the count, and are they valid? A claim that lacks routes has no such fault.
Fault claim_fault(const Timetable& timetable, const Rules& rules, const ClaimedRoster& claim);

/// Do the claim's own potentials prove its rides? Requires a claim that has them and is valid.
Fault claimed_rides_fault(const Timetable& timetable, const Rules& rules,
                          const ClaimedRoster& claim);

}  // namespace airsched
