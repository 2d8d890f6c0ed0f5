#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace airsched {

/// A date as written. In 3/4/2015 only the whole column can tell the month from the day.
struct WrittenDate {
  std::int16_t year = 0;  ///< 0 if there is no date.
  std::int8_t month = 0;
  std::int8_t day = 0;
  bool may_be_swapped = false;

  explicit operator bool() const { return year != 0; }
  bool operator==(const WrittenDate&) const = default;
};

/// A time as written, before its column's format is known.
struct TimeCell {
  enum class Kind : std::uint8_t { number, clock, date_only };

  std::int64_t value = 0;  ///< The bare number, or the clock's seconds since midnight.
  WrittenDate date;
  std::optional<std::int16_t> utc_offset;  ///< In minutes.
  std::optional<std::int8_t> days_later;   ///< The 1 of 00:10+1.
  Kind kind = Kind::number;
  bool leading_zero = false;
};

/// Digits, perhaps with the ".0" or ",00" that a spreadsheet adds.
std::optional<std::int64_t> parse_whole(std::string_view text);

std::optional<TimeCell> parse_time(std::string_view text);

/// A date, with any time after it ignored.
std::optional<WrittenDate> parse_date(std::string_view text);
std::optional<WrittenDate> parse_date(std::string_view year, std::string_view month,
                                      std::string_view day);

/// In minutes, from 95, 1:35, 1:35:00, 1h35 or 1h 35m.
std::optional<std::int64_t> parse_duration(std::string_view text);

}  // namespace airsched
