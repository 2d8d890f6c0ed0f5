#pragma once

#include <istream>
#include <string>
#include <vector>

#include "formats/flight_sources.hpp"
#include "formats/read/options/read_options.hpp"
#include "formats/text/line_reader.hpp"
#include "timetable/timetable.hpp"

namespace airsched {

struct Reading {
  Timetable timetable;
  std::string understood;  ///< One line: flights, airports, span, columns, and what was assumed.
};

struct FullReading : Reading {
  std::vector<std::string> warnings;
  FlightSources sources;
};

/// For a LineReader that read_timetable_lines() will get.
Unpacking unpacking_for(const ReadOptions& options);

/// Reads .air files or tables, told apart by their content, and joins them on one clock.
/// One pass over each file. "-" is standard input. Throws InputError with the file, line and cause.
Reading read_timetables(const std::vector<std::string>& paths, const ReadOptions& options = {});

/// The same, with warnings and the flights' sources.
FullReading read_timetables_in_full(const std::vector<std::string>& paths,
                                    const ReadOptions& options = {});

/// The same, for one file that is already open.
FullReading read_timetable_lines(LineReader& lines, const ReadOptions& options = {});

Timetable read_timetable(const std::string& path, const ReadOptions& options = {});
Timetable read_timetable(std::istream& stream, const std::string& name,
                         const ReadOptions& options = {});

}  // namespace airsched
