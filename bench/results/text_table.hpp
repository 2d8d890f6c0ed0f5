#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airsched {

/// Rows of cells in aligned columns. `alignment` has a '<' or a '>' for each column.
std::string text_table(const std::vector<std::vector<std::string>>& rows,
                       std::string_view alignment);

/// Three significant digits, and never an exponent.
std::string short_number(double value);

/// In milliseconds or in seconds, whichever reads better.
std::string short_time(double milliseconds);

}  // namespace airsched
