#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace airsched {

/// Without the blanks around it, no-break spaces included.
std::string_view trimmed(std::string_view text);

/// The parts of a line between runs of blanks.
std::vector<std::string_view> split_words(std::string_view line);

void replace_all(std::string& text, std::string_view pattern, std::string_view replacement);

constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
bool all_digits(std::string_view text);
bool has_digit(std::string_view text);

/// The whole text as a decimal integer; nothing if it is not one or does not fit.
std::optional<std::int64_t> parse_integer(std::string_view text);

/// Digits, perhaps with the ".0" or ",00" that a spreadsheet adds.
std::optional<std::int64_t> parse_whole(std::string_view text);

struct ExactNumber {
  std::optional<std::int64_t> whole;  ///< If it is a whole number that fits.
  bool is_fraction = false;
};

/// The whole text as a decimal number such as 3, 3.0 or 1e+06, with no rounding.
ExactNumber parse_exactly(std::string_view text);

/// The whole text as a finite decimal number, with or without an exponent.
std::optional<double> parse_number(std::string_view text);

}  // namespace airsched
