#pragma once

#include "formats/read/airports/zones.hpp"
#include "formats/text/line_reader.hpp"

namespace airsched {

/// Reads a table of airports and their IANA zones: two columns, or more with or without a header,
/// as OpenFlights publishes it. Throws InputError.
Zones read_zone_table(LineReader& lines);

}  // namespace airsched
