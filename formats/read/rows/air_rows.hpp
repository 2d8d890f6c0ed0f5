#pragma once

#include "formats/flight_sources.hpp"
#include "formats/read/airport_index.hpp"
#include "formats/text/line_reader.hpp"

namespace airsched {

/// The four values of a row without a header. Throws InputError if it has more or fewer.
std::vector<std::string> four_values(const LineReader& lines, std::string_view line,
                                     char delimiter);

/// Appends the rest of a .air file, whose times are minutes. `sources`, if given, gets their lines.
void read_air_rows(LineReader& lines, char delimiter, Minutes turnaround, AirportIndex& airports,
                   std::vector<Flight>& flights, std::vector<FlightSource>* sources);

}  // namespace airsched
