#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "timetable/timetable.hpp"

namespace airsched {

/// The same for all ways to write one airport: in any case, with any blanks, 7 or 007 or 7.0.
std::string airport_key(std::string_view name);

/// Numbers airports from 0 as they appear, so that memory never follows the size of an id.
class AirportIndex {
 public:
  static constexpr std::size_t most_airports = 2'000'000;

  /// Throws InputError, at this place, if the name or the number of airports is past its limit.
  AirportId id_within_limits(std::string_view name, const std::string& file, std::int64_t line);
  AirportId id_of(std::uint32_t number) {
    if (number < by_small_number_.size() && by_small_number_[number] >= 0) {
      return by_small_number_[number];
    }
    return id_of_new(number);
  }

  /// Each name as it was first written.
  const std::vector<std::string>& names() const { return names_; }

 private:
  AirportId id_of(std::string_view name);
  AirportId id_of_new(std::uint32_t number);

  std::vector<AirportId> by_small_number_;
  std::unordered_map<std::string, AirportId> by_key_;
  std::vector<std::string> names_;
};

/// A warning for each of the first few pairs of names that differ only in accents, punctuation or
/// letter width.
std::vector<std::string> similar_airports(const std::vector<std::string>& names);

}  // namespace airsched
