#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/text/line_reader.hpp"

namespace airsched {

/// Reads the rows of timetables, rosters and results, in whichever way a spreadsheet saved them.
/// It keeps a reference to the lines. Every call throws InputError with the line and the cause.
class CsvReader {
 public:
  /// For a table that we wrote. Reads the header, whose names it puts in lower case.
  explicit CsvReader(LineReader& lines);
  /// For a table whose header the caller has found among its titles and comments.
  CsvReader(LineReader& lines, char delimiter, std::vector<std::string> columns)
      : lines_(lines), delimiter_(delimiter), columns_(std::move(columns)) {}

  /// Empty if the file is.
  const std::vector<std::string>& columns() const { return columns_; }
  bool has_one(std::string_view column) const;

  /// Moves to the next row that is not blank, and takes off our guard against formulas.
  /// False at the end.
  bool next();
  /// Moves to the row that starts with `line`, which must be the last line read. A quoted cell may
  /// go on in further lines.
  void read_row(std::string_view line);
  /// Without their quotes. There may be more or fewer than the columns.
  std::vector<std::string>& cells() { return cells_; }
  /// Empty if the row has no such cell.
  std::string_view cell(std::string_view column) const;
  /// Where the row starts.
  std::int64_t line() const { return line_; }
  InputError error(std::string_view cause) const { return {lines_.name(), line_, cause}; }

 private:
  bool has_delimiters_of_a_row(std::string_view text) const;
  InputError stray_quote() const;

  LineReader& lines_;
  char delimiter_ = 0;
  std::vector<std::string> columns_;
  std::vector<std::string> cells_;
  std::int64_t line_ = 1;
};

/// A whole number as a spreadsheet may write it: 7, 7.0 or 7E+00.
std::optional<std::int64_t> parse_whole_cell(std::string_view cell, char decimal_mark = '.');

/// A number that has this decimal mark or none.
std::optional<double> parse_number_cell(std::string_view cell, char decimal_mark);
/// The same with either a point or a comma.
std::optional<double> parse_number_cell(std::string_view cell);

}  // namespace airsched
