#pragma once

#include <map>
#include <string>
#include <vector>

#include "bench/results/series_key.hpp"
#include "formats/text/line_reader.hpp"

namespace airsched {

struct StoredRow {
  SeriesKey key;
  int rep;
  Measurement measurement;
  std::vector<std::string> cells;  ///< As text, without quotes or the guard against formulas.
  std::int64_t line;
  InstanceFacts instance;
  std::string order;  ///< Unlike the key's, this is empty only where no order applies.
  std::optional<std::int64_t> planned_rounds;
  std::string like;
  std::size_t file = 0;   ///< Its file's place, where several are read together.
  std::size_t place = 0;  ///< Among the rows of its file.
  bool is_chosen = true;  ///< By the user's filters.
};

struct ResultTable {
  std::vector<std::string> columns;
  std::vector<StoredRow> rows;
  char decimal_mark = '.';  ///< In the file. The cells here have points.
};

/// Goes by column name, and gives each number the spelling that bench writes.
/// Throws InputError with the line and the cause.
ResultTable parse_results(LineReader& lines);

/// The same, but an empty file is refused. A released file gets the later columns whose values
/// follow from its rows: `order`, and what was asked of the generator.
ResultTable read_results(LineReader& lines);

bool is_number_column(std::string_view column);

/// Do these lines start as a result file does, or as one that was cut short in its header?
bool starts_as_results(LineReader& lines);

/// The cells that stand under `from`, moved to stand under `to`.
std::vector<std::string> rearranged(const std::vector<std::string>& cells,
                                    const std::vector<std::string>& from,
                                    const std::vector<std::string>& to);

}  // namespace airsched
