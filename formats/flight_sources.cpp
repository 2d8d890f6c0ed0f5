#include "formats/flight_sources.hpp"

#include <fmt/format.h>

#include <chrono>

namespace airsched {

std::string day_label(std::int64_t day, Dating dating) {
  constexpr const char* weekdays[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  constexpr const char* months[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                    "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  switch (dating) {
    case Dating::none:
      break;
    case Dating::weekdays:
      return weekdays[(day % 7 + 7) % 7];
    case Dating::day_numbers:
      return fmt::format("day {}", day);
    case Dating::no_year:
      return fmt::format("{} {}", unsigned{date.day()}, months[unsigned{date.month()} - 1]);
    case Dating::full:
      return fmt::format("{}-{:02}-{:02}", int{date.year()}, unsigned{date.month()},
                         unsigned{date.day()});
  }
  return {};
}

FlightLabels FlightSources::labels(std::size_t flight) const {
  const FlightSource& source = flights[flight];
  FlightLabels labels{source.number < 0 ? "" : numbers[source.number], source.row};
  if (source.local_departure == FlightSource::no_time) return labels;
  const std::int64_t day = dating == Dating::none ? 0 : day_of_minute(source.local_departure);
  const auto clock = [&](std::int64_t time) {
    const std::int64_t on = day_of_minute(time);
    const std::int64_t minutes = time - 1440 * on;
    return fmt::format("{:02}:{:02}{}", minutes / 60, minutes % 60,
                       on == day ? "" : fmt::format("{:+}", on - day));
  };
  labels.date = day_label(day, dating);
  labels.departure = clock(source.local_departure);
  if (source.local_arrival != FlightSource::no_time) labels.arrival = clock(source.local_arrival);
  return labels;
}

}  // namespace airsched
