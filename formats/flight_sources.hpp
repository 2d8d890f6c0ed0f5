#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace airsched {

/// How much a timetable says of the days on which its flights leave.
enum class Dating { none, weekdays, day_numbers, no_year, full };

/// Where a flight stands in the user's file, and how it is known there.
struct FlightSource {
  static constexpr std::int64_t no_time = std::numeric_limits<std::int64_t>::min();

  std::int32_t row = 0;      ///< The line of the file, or the row of the sheet.
  std::int32_t number = -1;  ///< An index into FlightSources::numbers, or -1.
  /// Minutes on the airport's own clock: since 1970 if there are dates, or else since day 0.
  std::int64_t local_departure = no_time;
  std::int64_t local_arrival = no_time;
};

/// A flight in the user's terms. What the file does not tell is empty.
struct FlightLabels {
  std::string number;
  std::int32_t row = 0;
  std::string date;       ///< As 2015-01-02, 2 Jan, Fri or day 2.
  std::string departure;  ///< As 23:10.
  std::string arrival;    ///< As 00:55+1.
};

struct FlightSources {
  std::vector<FlightSource> flights;  ///< One for each flight of the timetable.
  std::vector<std::string> numbers;
  Dating dating = Dating::none;

  FlightLabels labels(std::size_t flight) const;
};

/// The day of these minutes, for those before day 0 too.
inline std::int64_t day_of_minute(std::int64_t minutes) {
  return (minutes >= 0 ? minutes : minutes - 1439) / 1440;
}

/// A day as FlightLabels has it.
std::string day_label(std::int64_t day, Dating dating);

}  // namespace airsched
