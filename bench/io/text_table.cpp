#include "bench/io/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "text/words.hpp"

namespace airsched {
namespace {

std::size_t characters(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

}  // namespace

std::vector<std::size_t> column_widths(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], characters(row[column]));
    }
  }
  return widths;
}

std::string text_table(const std::vector<std::vector<std::string>>& rows,
                       std::string_view alignment) {
  const std::vector<std::size_t> widths = column_widths(rows);
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - characters(row[column]), ' ');
      text += alignment[column] == '<' ? row[column] + padding : padding + row[column];
      text += "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string wrapped(std::string_view text) {
  std::string lines;
  std::size_t column = 0;
  for (const std::string_view word : split_words(text)) {
    if (column > 0) {
      const bool fits = column + 1 + characters(word) <= screen_width;
      lines += fits ? ' ' : '\n';
      column = fits ? column + 1 : 0;
    }
    lines += word;
    column += characters(word);
  }
  return lines + '\n';
}

std::string short_number(double value, int digits) {
  // After rounding, so that 9.999 gives 10.0 and not 10.00.
  const double rounded = parse_number(fmt::format("{:.{}e}", value, digits - 1)).value_or(0);
  const int magnitude = rounded > 0 ? static_cast<int>(std::floor(std::log10(rounded))) : 0;
  return fmt::format("{:.{}f}", value, std::clamp(digits - 1 - magnitude, 0, 9));
}

std::string count_text(double value) {
  std::string text = fmt::format("{:.0f}", value);
  for (auto at = std::ssize(text) - 3; at > 0; at -= 3) text.insert(at, ",");
  return text;
}

std::string count_range(const std::vector<std::int64_t>& counts) {
  const auto [least, most] = std::ranges::minmax(counts);
  return least == most ? std::to_string(least) : fmt::format("{} to {}", least, most);
}

std::string list_text(const std::vector<std::string>& items) {
  std::string text;
  for (std::size_t place = 0; place < items.size(); ++place) {
    text += (place == 0 ? "" : place + 1 < items.size() ? ", " : " and ") + items[place];
  }
  return text;
}

std::string short_time(double milliseconds) {
  return milliseconds < 1000 ? short_number(milliseconds) + " ms"
                             : short_number(milliseconds / 1000) + " s";
}

}  // namespace airsched
