#pragma once

#include <deque>

#include "timetable/read/airport_index.hpp"
#include "timetable/read/layout.hpp"
#include "timetable/read/time_cell.hpp"

namespace airsched {

/// A flight as written. What its times mean is decided once all rows are in.
struct WrittenFlight {
  TimeCell departure;
  std::optional<TimeCell> arrival;
  std::optional<Minutes> duration;
  AirportId origin = 0;
  AirportId destination = 0;
  std::int32_t line = 0;
};

struct WrittenTable {
  std::string name;
  Layout layout;
  std::deque<WrittenFlight> rows;
  std::int64_t filtered_out = 0;
  std::int64_t comment_rows = 0;

  InputError error(const WrittenFlight& row, std::string_view cause) const {
    return {name, row.line, cause};
  }

  /// Shows each time, departure or arrival, to `visit`, with its row.
  template <class Visit>
  void for_each_time(Visit visit) const {
    for (const WrittenFlight& row : rows) {
      visit(row.departure, row);
      if (row.arrival) visit(*row.arrival, row);
    }
  }
};

/// The rest of the file, less the rows that --where leaves out. `flights_before` counts towards the
/// limit.
WrittenTable read_table_rows(LineReader& lines, Layout layout, const ReadOptions& options,
                             AirportIndex& airports, std::size_t flights_before);

}  // namespace airsched
