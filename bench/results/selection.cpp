#include "bench/results/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "solvers/algorithms.hpp"
#include "text/folding.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

using CellSet = std::set<std::string>;

std::string cell_in(const ResultTable& table, const StoredRow& row, const std::string& column) {
  // People mean the density that they asked for, and not the one that was measured.
  if (column == "density" && row.instance.asked_density)
    return cell_in(table, row, "asked_density");
  const auto found = std::ranges::find(table.columns, column);
  return found == table.columns.end() ? "" : row.cells[found - table.columns.begin()];
}

std::string column_called(std::string_view typed, const std::vector<ResultTable>& tables) {
  static const std::map<std::string, std::string> other_names{
      {"flights", "n"}, {"version", "reach"}, {"algorithm", "algo"}};
  std::string name = folded(typed);
  if (other_names.contains(name)) return other_names.at(name);
  std::vector<std::string> known = result_columns();
  for (const ResultTable& table : tables) {
    if (std::ranges::count(table.columns, name) > 0) return name;
  }
  if (std::ranges::count(known, name) > 0) return name;
  throw InputError(fmt::format("--where: there is no column {}{}", in_quotes(typed),
                               did_you_mean(typed, known)));
}

/// `value` is a number, or a range that may lack an end.
bool is_within(const std::string& cell, std::string_view value) {
  constexpr double endless = std::numeric_limits<double>::infinity();
  const std::size_t dots = value.find("..");
  const auto end = [&](std::string_view text, double open) {
    return text.empty() && dots != std::string_view::npos ? open : parse_number(trimmed(text));
  };
  const std::optional<double> low = end(value.substr(0, dots), -endless);
  const std::optional<double> high =
      dots == std::string_view::npos ? low : end(value.substr(dots + 2), endless);
  const std::optional<double> number = parse_number(cell);
  return low && high && number && *low <= *number && *number <= *high;
}

InputError no_row_has(const std::string& column, std::string_view value, const CellSet& cells) {
  constexpr std::size_t most_listed = 20;
  std::vector<std::string> known(cells.begin(), cells.end());
  const std::string guess = is_number_column(column) ? "" : did_you_mean(value, known);
  std::ranges::stable_sort(known, {}, [](const std::string& cell) { return parse_number(cell); });
  if (known.size() > most_listed) {
    known.resize(most_listed);
    known.emplace_back("...");
  }
  return InputError(
      fmt::format("no row has the {} {}; {}{}{}", column, in_quotes(value),
                  known.empty() ? "it is empty in these results" : "these results have ",
                  fmt::join(known, ", "), guess));
}

/// Those of a column's cells that this value stands for. There is at least one.
CellSet cells_meant(const std::string& column, const std::string& value, const CellSet& cells) {
  if (!is_number_column(column) && cells.contains(value)) return {value};
  const std::string key = algorithm_key(value);
  CellSet meant;
  for (const std::string& cell : cells) {
    if (is_number_column(column) ? is_within(cell, value)
                                 : value == "all" || value == "both" ||
                                       algorithm_key(cell) == key || cell == "v" + value)
      meant.insert(cell);
  }
  if (meant.empty()) throw no_row_has(column, value, cells);
  return meant;
}

/// For each column that a condition names, the cells that meet it.
std::map<std::string, CellSet> wanted_cells(const std::vector<ResultTable>& tables,
                                            const Selection& selection) {
  std::vector<std::string> conditions;
  for (const std::string& names : selection.algorithms) conditions.push_back("algo=" + names);
  conditions.insert(conditions.end(), selection.conditions.begin(), selection.conditions.end());
  std::map<std::string, CellSet> wanted;
  for (const std::string_view condition : conditions) {
    const std::size_t equals = condition.find('=');
    if (equals == std::string_view::npos)
      throw InputError(
          fmt::format("--where {}: it should read like density=0.1", in_quotes(condition)));
    const std::string column = column_called(trimmed(condition.substr(0, equals)), tables);
    CellSet cells;
    for (const ResultTable& table : tables) {
      for (const StoredRow& row : table.rows) cells.insert(cell_in(table, row, column));
    }
    cells.erase("");
    const std::string values(trimmed(condition.substr(equals + 1)));
    for (std::size_t start = 0, end = 0; end != std::string::npos; start = end + 1) {
      // A name may have a comma in it.
      end = cells.contains(values) ? std::string::npos : values.find(',', start);
      wanted[column].merge(
          cells_meant(column, std::string(trimmed(values.substr(start, end - start))), cells));
    }
  }
  return wanted;
}

void keep_cells(std::vector<ResultTable>& tables, const std::string& column, const CellSet& cells) {
  CellSet algorithms_that_match;
  for (const ResultTable& table : tables) {
    for (const StoredRow& row : table.rows) {
      if (cells.contains(cell_in(table, row, column))) algorithms_that_match.insert(row.key.algo);
    }
  }
  const bool is_setting = column == "network" || column == "method" || column == "order";
  for (ResultTable& table : tables) {
    for (StoredRow& row : table.rows) {
      const std::string cell = cell_in(table, row, column);
      // An outside program has no network, and tuned no order, yet they belong here too.
      const bool has_no_choice =
          is_setting && cell.empty() && !algorithms_that_match.contains(row.key.algo);
      row.is_chosen &= cells.contains(cell) || has_no_choice;
    }
  }
}

void keep_order(std::vector<ResultTable>& tables, const std::string& order) {
  const auto without_order = [](const StoredRow& row) {
    return std::tuple(row.key.algo, row.key.network, row.key.method);
  };
  std::map<std::tuple<std::string, std::string, std::string>, CellSet> orders;
  for (const ResultTable& table : tables) {
    for (const StoredRow& row : table.rows) {
      if (row.is_chosen) orders[without_order(row)].insert(row.order);
    }
  }
  if (std::ranges::none_of(orders, [&](const auto& each) { return each.second.contains(order); }))
    throw InputError(
        fmt::format("--order {}: no run of these results is in that arc order", order));
  for (ResultTable& table : tables) {
    for (StoredRow& row : table.rows)
      row.is_chosen =
          row.is_chosen && row.order == nearest_order(orders.at(without_order(row)), order);
  }
}

void choose_rows(std::vector<ResultTable>& tables, const Selection& selection) {
  std::vector<std::string> columns;
  for (const auto& [column, cells] : wanted_cells(tables, selection)) {
    keep_cells(tables, column, cells);
    columns.push_back(column);
  }
  const auto has_a_row = [](const ResultTable& table) {
    return std::ranges::any_of(table.rows, &StoredRow::is_chosen);
  };
  if (std::ranges::none_of(tables, has_a_row))
    throw InputError(
        fmt::format("no row meets the conditions on {} together", fmt::join(columns, " and ")));
  if (!selection.order.empty()) keep_order(tables, selection.order);
}

void require_one_kind(const std::vector<ResultTable>& tables,
                      const std::vector<std::string>& names) {
  std::map<std::string, int> sizes;
  for (std::size_t file = 0; file < tables.size(); ++file) {
    if (const Fault fault = mixing_fault(tables[0].rows[0].key, tables[file].rows[0].key))
      throw InputError(fmt::format("{} and {}: {}", names[0], names[file], *fault));
    for (const StoredRow& row : tables[file].rows) {
      if (file == 0 || !sizes.contains(row.key.instance)) sizes[row.key.instance] = row.instance.n;
      if (sizes[row.key.instance] == row.instance.n) continue;
      throw InputError(names[file], row.line,
                       row.key.instance +
                           " has another size here than in an earlier row or file, "
                           "so it is not the same instance");
    }
  }
}

}  // namespace

std::vector<StoredRun> read_runs(const std::vector<std::string>& paths,
                                 const Selection& selection) {
  std::vector<std::string> distinct;
  std::vector<std::string> names;
  std::vector<ResultTable> tables;
  for (const std::string& path : paths) {
    // Its rounds would count twice, and the intervals would be too narrow.
    const auto is_the_same = [&](const std::string& other) {
      std::error_code unknown;
      return other == path || std::filesystem::equivalent(other, path, unknown);
    };
    if (std::ranges::any_of(distinct, is_the_same)) continue;
    LineReader lines(distinct.emplace_back(path));
    names.push_back(lines.name());
    if (tables.emplace_back(read_results(lines)).rows.empty())
      throw InputError(lines.name() + ": the file has a header but no runs");
    // So would those of a copy. No two real runs have the very same times.
    const auto is_its_copy = [&](const ResultTable& other) {
      return &other != &tables.back() && std::ranges::equal(other.rows, tables.back().rows, {},
                                                            &StoredRow::cells, &StoredRow::cells);
    };
    if (std::ranges::any_of(tables, is_its_copy))
      throw InputError(lines.name() +
                       ": this is a copy of an earlier file, so its runs would count twice");
    for (StoredRow& row : tables.back().rows) row.file = tables.size() - 1;
  }
  require_one_kind(tables, names);
  choose_rows(tables, selection);
  std::vector<StoredRun> runs;
  runs.reserve(tables.size());
  for (std::size_t file = 0; file < tables.size(); ++file) {
    runs.emplace_back(names[file], std::move(tables[file]),
                      read_meta(distinct[file]).value_or(Json::object()));
  }
  return runs;
}

}  // namespace airsched
