#include "formats/text/csv_cell.hpp"

#include "formats/text/encoding.hpp"

namespace airsched {

std::string csv_cell(std::string_view text) {
  std::string cell = (text.find_first_of("=+-@' \t\r\n") == 0 ? "'" : "") + as_utf8(text);
  // Spreadsheets in many locales also split at semicolons and tabs.
  if (cell.find_first_of(",;\t\"\r\n") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string_view csv_text(std::string_view cell) {
  return cell.substr(cell.starts_with('\'') ? 1 : 0);
}

}  // namespace airsched
