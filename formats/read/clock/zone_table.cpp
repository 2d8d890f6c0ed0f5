#include "formats/read/clock/zone_table.hpp"

#include <algorithm>

#include "formats/read/cells/offset_cell.hpp"
#include "formats/read/cells/time_cell.hpp"
#include "formats/read/roles/column_content.hpp"
#include "formats/read/roles/header_words.hpp"
#include "formats/read/rows/air_rows.hpp"
#include "formats/text/cells.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

std::vector<std::string> zone_cells(std::string_view line, char delimiter) {
  std::vector<std::string> cells;
  split_cells(line, delimiter, cells);
  for (std::string& cell : cells) cell = std::string(trimmed(cell));
  return cells;
}

struct ZonePlace {
  char delimiter;
  std::size_t column;
};

/// Where the line has a zone's name, with something beside it.
std::optional<ZonePlace> find_zone(std::string_view line, bool (*is_zone)(std::string_view)) {
  for (const char delimiter : {'\t', ';', ',', '|', ' '}) {
    const std::vector<std::string> cells = zone_cells(line, delimiter);
    const auto zone = std::ranges::find_if(cells, is_zone);
    if (zone != cells.end() && cells.size() >= 2)
      return ZonePlace{delimiter, static_cast<std::size_t>(zone - cells.begin())};
  }
  return {};
}

/// The columns by which an airport may be known, the surest first.
std::vector<std::size_t> airport_columns(const std::vector<TableRow>& rows, std::size_t zone) {
  const std::vector<std::string>& header = rows[0].cells;
  const std::vector<ColumnContent> contents =
      content_of({rows.begin() + 1, rows.end()}, header.size());
  std::vector<std::size_t> columns;
  const auto add_all = [&](const auto& test) {
    for (std::size_t column = 0; column < header.size(); ++column) {
      const HeaderWords words = header_words(header[column]);
      if (column != zone && !words.has_any(word::other | word::zone) &&
          test(words, contents[column]) && std::ranges::count(columns, column) == 0) {
        columns.push_back(column);
      }
    }
  };
  using Words = const HeaderWords&;
  using Content = const ColumnContent&;
  add_all([](Words words, Content) {
    return words.has_any(word::code) && !words.has_any(word::city | word::unknown);
  });
  add_all([](Words words, Content content) { return content.codes && !words.has_any(word::city); });
  add_all([](Words words, Content) {
    return words.has_any(word::place) && !words.has_any(word::city | word::unknown);
  });
  if (columns.empty()) add_all([](Words, Content content) { return !content.values.empty(); });
  return columns;
}

}  // namespace

Zones read_zone_table(LineReader& lines) {
  constexpr std::size_t most_lines = 1'000'000;
  std::vector<std::pair<std::string, std::int64_t>> texts;
  for (std::string_view line; lines.next(line);) {
    if (has_content(line)) texts.emplace_back(line, lines.line_number());
    if (texts.size() > most_lines)
      throw lines.error("the limit for a table of zones is a million rows");
  }
  // A header may call a column of offsets "tz", so the zones are found by what they look like.
  constexpr std::size_t most_to_judge = 500;
  const std::size_t to_judge = std::min(texts.size(), most_to_judge);
  const auto is_known = [](std::string_view name) {
    return TimeZone::named(std::string(name)).has_value();
  };
  std::optional<ZonePlace> place;
  for (const auto is_zone : {&is_zone_name, +is_known}) {
    for (std::size_t at = 0; at < to_judge && !place; ++at)
      place = find_zone(texts[at].first, is_zone);
  }
  if (!place)
    throw InputError(lines.name(), 1,
                     "found no airport with its time zone, as in JFK,America/New_York");

  const auto cells_of = [&](std::size_t at) {
    return zone_cells(texts[at].first, place->delimiter);
  };
  // Titles above the header are too short, or have nothing in the zones' column.
  std::vector<TableRow> sample;
  for (std::size_t at = 0; at < to_judge; ++at) {
    std::vector<std::string> cells = cells_of(at);
    if (cells.size() <= place->column || cells[place->column].empty()) continue;
    if (sample.empty() && (is_zone_name(cells[place->column]) || is_missing(cells[place->column]) ||
                           is_known(cells[place->column])))
      sample.push_back({std::vector<std::string>(cells.size())});
    if (!sample.empty()) cells.resize(sample[0].cells.size());
    sample.push_back({std::move(cells)});
  }

  // An airport is taken from the first column that has it.
  Zones zones(lines.name());
  for (const std::size_t column : airport_columns(sample, place->column)) {
    const Zones surer = zones;
    for (std::size_t at = 0; at < texts.size(); ++at) {
      std::vector<std::string> cells = cells_of(at);
      cells.resize(sample[0].cells.size());
      if (!is_missing(cells[column]) && !surer.has(cells[column]))
        zones.add(cells[column], cells[place->column], texts[at].second);
    }
  }
  return zones;
}

}  // namespace airsched
