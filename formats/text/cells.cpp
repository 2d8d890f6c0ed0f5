#include "formats/text/cells.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace airsched {
namespace {

/// Moves the text up to the closing quote into the cell. False if there is none.
bool take_quoted(std::string_view& text, std::string& cell) {
  while (true) {
    const std::size_t quote = text.find('"');
    if (quote == std::string_view::npos) return false;
    cell += text.substr(0, quote);
    text.remove_prefix(quote + 1);
    if (!text.starts_with('"')) return true;
    cell += '"';
    text.remove_prefix(1);
  }
}

}  // namespace

bool split_cells(std::string_view record, char delimiter, std::vector<std::string>& cells) {
  cells.clear();
  const bool by_blanks = delimiter == ' ';
  while (true) {
    if (by_blanks) record = trimmed(record);
    std::string& cell = cells.emplace_back();
    const std::size_t start = record.find_first_not_of(' ');
    if (start != std::string_view::npos && record[start] == '"') {
      record.remove_prefix(start + 1);
      if (!take_quoted(record, cell)) return false;
    }
    const auto end = std::ranges::find_if(
        record, [&](char c) { return c == delimiter || (by_blanks && c == '\t'); });
    cell.append(record.begin(), end);
    if (end == record.end()) return true;
    record = std::string_view(end + 1, record.end());
  }
}

}  // namespace airsched
