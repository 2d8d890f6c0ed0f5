#pragma once

#include "text/line_reader.hpp"
#include "timetable/read/clock/zones.hpp"

namespace airsched {

/// Reads a table of airports and their IANA zones: two columns, or more with or without a header,
/// as OpenFlights publishes it. Throws InputError.
Zones read_zone_table(LineReader& lines);

}  // namespace airsched
