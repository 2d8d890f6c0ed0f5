#include "formats/text/csv_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "formats/text/cells.hpp"
#include "formats/text/csv_cell.hpp"
#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

bool is_blank(std::string_view line) {
  return trimmed(line).find_first_not_of(",; \t\"") == std::string_view::npos;
}

/// Excel writes such a line to name the delimiter.
bool names_delimiter(std::string_view line) {
  return folded(line.substr(line.starts_with('"') ? 1 : 0, 4)) == "sep=";
}

}  // namespace

CsvReader::CsvReader(LineReader& lines) : lines_(lines) {
  for (std::string_view line; delimiter_ == 0 && lines.next(line);) {
    if (is_blank(line) || names_delimiter(line)) continue;
    // Our own names hold none of these, so the header shows which one it is.
    constexpr std::string_view delimiters = ",;\t|";
    delimiter_ =
        std::ranges::max(delimiters, {}, [&](char c) { return std::ranges::count(line, c); });
    lines.put_back();
  }
  if (!next()) return;
  for (const std::string& name : cells_) columns_.push_back(folded(name));
  while (columns_.size() > 1 && columns_.back().empty()) columns_.pop_back();
}

bool CsvReader::has_one(std::string_view column) const {
  return std::ranges::count(columns_, column) == 1;
}

bool CsvReader::has_delimiters_of_a_row(std::string_view text) const {
  return std::ranges::count(text, delimiter_) + 1 >= std::ssize(columns_);
}

InputError CsvReader::stray_quote() const {
  return error(fmt::format("a stray quote joins this row to line {}", lines_.line_number()));
}

void CsvReader::read_row(std::string_view line) {
  constexpr int most_lines = 100;
  line_ = lines_.line_number();
  if (split_cells(line, delimiter_, cells_)) return;
  // Two stray quotes would make one cell of all the rows between them.
  bool quotes_a_row = false;
  std::string record(line);
  do {
    if (lines_.line_number() - line_ >= most_lines || !lines_.next(line))
      throw error("a quote is never closed");
    record.append("\n").append(line);
    quotes_a_row |= has_delimiters_of_a_row(line) && line.find('"') == std::string_view::npos;
  } while (!split_cells(record, delimiter_, cells_));
  if (quotes_a_row) throw stray_quote();
}

bool CsvReader::next() {
  std::string_view line;
  do {
    if (!lines_.next(line)) return false;
  } while (is_blank(line));
  read_row(line);
  for (std::string& cell : cells_) {
    // Our tables have no free text, so a cell like this also comes from two stray quotes.
    if (cell.find('\n') != std::string::npos && has_delimiters_of_a_row(cell)) throw stray_quote();
    cell = std::string(csv_text(cell.starts_with(' ') ? trimmed(cell) : cell));
  }
  while (cells_.size() > columns_.size() && cells_.back().empty()) cells_.pop_back();
  return true;
}

std::string_view CsvReader::cell(std::string_view column) const {
  const std::size_t place = std::ranges::find(columns_, column) - columns_.begin();
  if (place >= std::min(columns_.size(), cells_.size())) return {};
  return cells_[place];
}

std::optional<double> parse_number_cell(std::string_view cell, char decimal_mark) {
  std::string text(cell);
  if (decimal_mark == '.') return parse_number(text);
  if (text.find('.') != std::string::npos) return {};
  std::ranges::replace(text, decimal_mark, '.');
  return parse_number(text);
}

std::optional<double> parse_number_cell(std::string_view cell) {
  return parse_number_cell(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
}

std::optional<std::int64_t> parse_whole_cell(std::string_view cell, char decimal_mark) {
  if (const auto exact = parse_integer(cell)) return exact;
  const std::optional<double> value = parse_number_cell(cell, decimal_mark);
  if (!value || *value != std::floor(*value) || std::abs(*value) > 9e18) return {};
  return static_cast<std::int64_t>(*value);
}

}  // namespace airsched
