#include "formats/read/roles/written_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/bytes/cell_text.hpp"
#include "formats/read/roles/row_filter.hpp"
#include "formats/read/roles/row_parser.hpp"

namespace airsched {
namespace {

std::vector<TableRow> first_rows(RowSource& source) {
  constexpr std::size_t most_rows = 500;
  constexpr std::size_t most_bytes = 8 << 20;
  std::vector<TableRow> rows;
  std::size_t bytes = 0;
  for (TableRow row; rows.size() < most_rows && bytes < most_bytes && source.next(row);) {
    for (const std::string& cell : row.cells) bytes += sizeof(std::string) + cell.size();
    rows.push_back(row);
  }
  return rows;
}

/// Gives each airport the offset of its departures, in a table that has no others.
void copy_offsets_to_arrivals(WrittenTable& table, const std::vector<std::string>& airports) {
  constexpr std::int16_t several = std::numeric_limits<std::int16_t>::max();
  std::vector<std::optional<std::int16_t>> offsets(airports.size());
  for (const WrittenFlight& row : table.rows) {
    std::optional<std::int16_t>& offset = offsets[row.origin];
    offset = !offset || offset == row.departure.utc_offset ? row.departure.utc_offset : several;
  }
  for (WrittenFlight& row : table.rows) {
    if (!row.has_arrival || row.arrival.utc_offset) continue;
    row.arrival.utc_offset = offsets[row.destination];
    if (row.arrival.utc_offset.value_or(several) != several) continue;
    throw table.error(
        row, fmt::format("the departures from {} give no single UTC offset for this arrival; "
                         "add --zones FILE, and\n  {}",
                         in_quotes(airports[row.destination]),
                         columns_option(table.columns, {{Role::departure_offset, no_column}})));
  }
}

/// False for a row that has only formulas which were filled down past the table's end. Throws
/// InputError if a formula that matters has no value: leaving that row out is no cure.
bool has_calculated_values(const TableRow& row, const WrittenTable& table,
                           const RowFilter& filter) {
  const Columns& columns = table.columns;
  if (std::ranges::count(row.cells, uncalculated_formula) == 0) return true;
  const auto has_no_value = [](const std::string& cell) {
    return cell.empty() || cell == uncalculated_formula;
  };
  const int origin = columns.place(columns.has(Role::origin) ? Role::origin : Role::route);
  if (row.cells[origin].empty() && std::ranges::all_of(row.cells, has_no_value)) return false;
  for (int column = 0; column < std::ssize(row.cells); ++column) {
    const bool only_names_it =
        column == columns.place(Role::airline) || column == columns.place(Role::flight);
    const bool matters = filter.looks_at(column) || (columns.is_used(column) && !only_names_it);
    if (row.cells[column] != uncalculated_formula || !matters) continue;
    throw InputError(
        table.heading.file, row.line,
        fmt::format("{} is a formula that no spreadsheet has calculated. Open the workbook in one, "
                    "calculate "
                    "it and save it. If the formula does give 0, put that value in its place",
                    in_quotes(columns.header()[column])));
  }
  return true;
}

}  // namespace

WrittenTable read_written_table(RowSource& source, const ReadOptions& options, JoinedRows& joined) {
  const TableHeading& heading = source.heading;
  const std::vector<TableRow> sample = first_rows(source);
  const std::vector<ColumnContent> contents = content_of(sample, heading.header.size());
  std::vector<std::string> choices = heading.roles;
  choices.insert(choices.end(), options.columns.begin(), options.columns.end());
  const bool has_zones = !options.zones.empty();
  WrittenTable table{heading, Columns(heading.header, choices, contents, has_zones)};
  const Columns& columns = table.columns;
  if (!columns.are_enough())
    throw InputError(heading.file, heading.line,
                     columns_refusal(columns, contents, heading.has_names));

  const RowFilter filter(options.where, columns, heading.file);
  UnusedColumns unused(heading, columns, contents, has_zones, joined.first_values);
  RowParser parser(table, contents, options, joined);
  const auto take = [&](const TableRow& row) {
    if (!has_calculated_values(row, table, filter)) return;
    if (!filter.keeps(row)) {
      ++joined.filtered_out;
    } else if (const std::optional<WrittenFlight> flight = parser.parse(row)) {
      unused.watch(row);
      if (++joined.kept > max_flights)
        throw table.error(*flight, fmt::format("the limit is {} flights", max_flights));
      table.rows.push_back(*flight);
    }
  };
  for (const TableRow& row : sample) take(row);
  for (TableRow row; source.next(row);) take(row);
  unused.finish();
  if (columns.has(Role::departure_offset) && !columns.has(Role::arrival_offset) && !table.zones)
    copy_offsets_to_arrivals(table, joined.airports.names());
  table.heading = heading;
  if (parser.decimal_times() != NumberFormat::unknown) {
    table.heading.remarks.emplace_back(parser.decimal_times() == NumberFormat::dotted
                                           ? "times with minutes after the decimal mark"
                                           : "times as parts of a day");
  }
  return table;
}

}  // namespace airsched
