#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <unordered_map>

namespace date {
class time_zone;
}

namespace airsched {

/// Airports' time zones, from a table of airport and IANA name, and the system's database.
class Zones {
 public:
  explicit Zones(const std::string& path);

  /// Nullptr if the file lacks the airport. Throws InputError if the system lacks its zone.
  const date::time_zone* find(const std::string& airport) const;

  /// The offset from UTC at a local time, in minutes. The two differ where a change of the clocks
  /// skips or repeats that time: they are the offsets before and after it.
  static std::array<int, 2> offsets(const date::time_zone* zone, std::int64_t local_minutes);

 private:
  struct Entry {
    std::string zone;
    std::int64_t line;
  };

  std::string name_;
  std::unordered_map<std::string, Entry> entries_;
};

}  // namespace airsched
