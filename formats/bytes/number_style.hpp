#pragma once

#include <string>
#include <string_view>

namespace airsched {

/// How a workbook shows a number. Dates and times are numbers there: days since about 1900.
struct NumberStyle {
  /// One of the styles that workbooks name by a number.
  static NumberStyle built_in(int id);
  /// From a format code such as dd/mm/yyyy or 0000.
  static NumberStyle of_code(std::string_view code);

  /// The stored number as text: 2019-03-24, 07:12:00, both, or the number itself.
  std::string show(std::string_view stored, bool counts_from_1904) const;

  bool has_date = false;
  bool has_time = false;
  std::size_t least_digits = 0;
};

}  // namespace airsched
