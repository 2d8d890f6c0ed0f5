#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <unordered_map>

namespace airsched {

/// A time zone of the system's database. Past the last change that its file lists, it follows the
/// file's closing rule.
class TimeZone {
 public:
  /// Nothing if the system lacks the zone.
  static std::optional<TimeZone> named(const std::string& name);

  /// The offset from UTC at a local time, in minutes. The two differ where a change of the clocks
  /// skips or repeats that time: they are the offsets before and after it.
  std::array<int, 2> offsets_at_local(std::int64_t minutes) const;
  int offset_at_utc(std::int64_t minutes) const;

 private:
  struct Rules;

  std::shared_ptr<const Rules> rules_;
};

/// Airports' time zones, as a file gives them.
class Zones {
 public:
  /// `file` is what errors call their source.
  explicit Zones(std::string file) : file_(std::move(file)) {}

  void add(std::string_view airport, std::string_view zone, std::int64_t line);
  bool has(std::string_view airport) const;

  /// Nothing if the airport was not added. Throws InputError if it has no zone, or two, or one that
  /// the system lacks. Published tables have such rows, so they matter only when they are used.
  std::optional<TimeZone> find(std::string_view airport) const;

 private:
  struct Entry {
    std::string zone;
    std::int64_t line;
    std::int64_t line_of_another = 0;
  };

  std::string file_;
  std::unordered_map<std::string, Entry> entries_;
};

}  // namespace airsched
