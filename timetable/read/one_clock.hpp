#pragma once

#include "timetable/read/table_rows.hpp"
#include "timetable/read/zones.hpp"

namespace airsched {

/// Minutes since 1970 if the table has dates, and since its first midnight if not.
struct Span {
  std::int64_t departure;
  std::int64_t arrival;
};

/// Puts a table's times on one clock, and counts what it had to assume.
class OneClock {
 public:
  /// Keeps references to all three. Without zones, times that have no offset share one zone.
  OneClock(const WrittenTable& table, const std::vector<std::string>& airports, const Zones* zones,
           NumberFormat numbers, DateOrder dates);

  /// For each row. Throws InputError.
  std::vector<Span> spans();

  bool has_dates() const;
  /// Whether the times are in UTC now, and not on some unnamed local clock.
  bool is_absolute() const;
  /// After spans(): how the times were read, each as a phrase.
  std::vector<std::string> remarks() const;

 private:
  Span span_of(const WrittenFlight& row);
  std::int64_t day_of(const WrittenFlight& row, WrittenDate date) const;
  std::int64_t minutes_of(const WrittenFlight& row, const TimeCell& cell, bool round_up);
  std::array<std::int64_t, 2> instants(const WrittenFlight& row, const TimeCell& cell,
                                       AirportId airport, std::int64_t local);
  void note_contradiction(const WrittenFlight& row, std::int64_t elapsed);

  const WrittenTable& table_;
  const std::vector<std::string>& airports_;
  const Zones* zones_;
  NumberFormat numbers_;
  DateOrder dates_;
  std::vector<const date::time_zone*> zone_of_;
  std::int64_t next_day_ = 0;
  std::int64_t rounded_ = 0;
  std::int64_t at_clock_change_ = 0;
  std::int64_t contradictions_ = 0;
  std::string first_contradiction_;
  std::int64_t contradiction_line_ = 0;
};

}  // namespace airsched
