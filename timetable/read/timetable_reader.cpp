#include "timetable/read/timetable_reader.hpp"

#include <fmt/core.h>

#include "timetable/read/airport_index.hpp"
#include "timetable/text/line_reader.hpp"
#include "timetable/text/words.hpp"

namespace airsched {
namespace {

Timetable read_lines(LineReader& lines, const ReadOptions& options) {
  Timetable timetable;
  AirportIndex airports;
  for (std::string_view line; lines.next(line);) {
    const auto words = split_words(line);
    if (words.empty()) continue;
    if (words.size() != 4) {
      throw lines.error(fmt::format(
          "expected 4 values (origin, destination, departure, arrival), found {}", words.size()));
    }
    const auto minutes = [&](std::string_view word) {
      const auto value = parse_integer(word);
      if (!value || *value < 0 || *value > max_time) {
        throw lines.error(fmt::format("{} is not a time from 0 to {}", in_quotes(word), max_time));
      }
      return static_cast<Minutes>(*value);
    };
    const Flight flight{airports.id_of(words[0]), airports.id_of(words[1]), minutes(words[2]),
                        minutes(words[3])};
    if (const char* fault = flight_fault(flight, options.turnaround)) throw lines.error(fault);
    timetable.flights.push_back(flight);
  }
  timetable.airports = airports.names();
  return timetable;
}

}  // namespace

Timetable read_timetable(const std::string& path, const ReadOptions& options) {
  LineReader lines(path);
  return read_lines(lines, options);
}

Timetable read_timetable(std::istream& stream, const std::string& name,
                         const ReadOptions& options) {
  LineReader lines(stream, name);
  return read_lines(lines, options);
}

}  // namespace airsched
