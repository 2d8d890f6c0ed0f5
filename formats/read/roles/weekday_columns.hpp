#pragma once

#include <string>
#include <vector>

namespace airsched {

/// Where a table has a column for each day of the week: seven places from Monday, with -1 for a day
/// that has none. Otherwise empty.
std::vector<int> find_weekday_columns(const std::vector<std::string>& header);

}  // namespace airsched
