#pragma once

#include "formats/read/roster_reader.hpp"

// The two formats of a roster that list every leg. Both throw InputError.
namespace airsched {

ClaimedRoster read_json_roster(LineReader& lines);

/// The rows may have been sorted in any way.
ClaimedRoster read_csv_roster(LineReader& lines);

}  // namespace airsched
