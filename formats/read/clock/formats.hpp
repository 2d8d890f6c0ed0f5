#pragma once

#include "formats/read/roles/written_table.hpp"

// What the written values mean, decided from all the rows and the header. Where they leave it
// open, these throw InputError with the option that settles it.
namespace airsched {

/// `unknown` if the times are not bare numbers.
NumberFormat decide_number_format(const WrittenTable& table, const ReadOptions& options);

/// True if flights that cross zones last just as long as their clock times say. The table's offsets
/// then only describe its airports.
bool durations_show_one_clock(const WrittenTable& table, NumberFormat numbers);

DateOrder decide_date_order(const std::vector<WrittenTable>& tables, const ReadOptions& options);

inline bool is_hhmm(std::int64_t value) {
  return value <= 2400 && value % 100 < 60;
}

inline std::int64_t hhmm_minutes(std::int64_t value) {
  return value / 100 * 60 + value % 100;
}

}  // namespace airsched
