#pragma once

#include "formats/flight_sources.hpp"
#include "formats/read/airports/airport_index.hpp"
#include "formats/text/line_reader.hpp"

namespace airsched {

/// Not blank, an empty spreadsheet row, or a comment.
bool has_content(std::string_view line);

/// The values of a row without a header: no comment after them, and no empty cells around them.
std::vector<std::string> bare_values(std::string_view line, char delimiter);

/// The four values of a row without a header. Throws InputError if it has more or fewer.
std::vector<std::string> four_values(const LineReader& lines, std::string_view line,
                                     char delimiter);

/// Appends the rest of a .air file, whose times are minutes. `sources`, if given, gets their lines.
void read_air_rows(LineReader& lines, char delimiter, Minutes turnaround, AirportIndex& airports,
                   std::vector<Flight>& flights, std::vector<FlightSource>* sources);

}  // namespace airsched
