#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace airsched {

inline constexpr std::size_t screen_width = 100;

/// In characters, without the two blanks between columns.
std::vector<std::size_t> column_widths(const std::vector<std::vector<std::string>>& rows);

/// Rows of cells in aligned columns. `alignment` has a '<' or a '>' for each column.
std::string text_table(const std::vector<std::vector<std::string>>& rows,
                       std::string_view alignment);

/// Breaks the text at blanks into lines that fit the screen, and ends it with a line end.
std::string wrapped(std::string_view text);

/// That many significant digits, or all of the whole part, and never an exponent.
std::string short_number(double value, int digits = 3);

/// Rounded to a whole number, with commas between the thousands.
std::string count_text(double value);

/// "3 to 7", or "3" if all are the same. Requires at least one.
std::string count_range(const std::vector<std::int64_t>& counts);

/// "a", "a and b", or "a, b and c".
std::string list_text(const std::vector<std::string>& items);

/// In milliseconds or in seconds, whichever reads better.
std::string short_time(double milliseconds);

}  // namespace airsched
