#include "bench/summary/size_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/io/text_table.hpp"

namespace airsched {
namespace {

std::string size_title(const Size& size) {
  const std::size_t count = size.instances.size();
  const std::string facts =
      size.is_of_networks()
          ? fmt::format("{} nodes, {} arcs", size.nodes_text(), size.arcs_text())
          : fmt::format("{} flights, {} airports, density {}", size.flights_text(),
                        size.airports_text(), size.density_text());
  return fmt::format("{}: {}{}", size.name,
                     count == 1 ? "" : fmt::format("{} instances of ", count), facts);
}

std::string answer_text(const Sample& sample, const std::vector<std::int64_t>& values) {
  return fmt::format(fmt::runtime(answer_terms(sample.version).form), count_range(values));
}

/// Every answer that passed its check is the optimum, so it is given once.
std::string version_heading(const Sample& sample) {
  const std::vector<std::int64_t> values = sample.answers();
  if (values.empty()) return sample.name;
  return sample.name + (sample.name.empty() ? "" : ": ") + answer_text(sample, values);
}

/// Setting by setting, so that each stands beside the baseline that it is measured against.
std::vector<std::size_t> row_order(const Lineup& lineup) {
  std::vector<std::size_t> rows;
  for (const Side& side : lineup.sides())
    rows.insert(rows.end(), side.members.begin(), side.members.end());
  const Side& widest = lineup.side_of(lineup.settings()[0]);
  std::ranges::stable_sort(rows, {},
                           [&](std::size_t index) { return lineup.nearest(widest, index); });
  return rows;
}

std::string row_label(const Lineup& lineup, std::size_t index) {
  const std::string setting = lineup.setting_name(index, false);
  return lineup[index].algo + (setting.empty() ? "" : " (" + setting + ")") +
         (lineup[index].is_outside() ? " *" : "");
}

std::string interval_cell(const Match& match) {
  constexpr std::string_view words[] = {
      "", "faster", "slower", "no clear difference", "", "not like for like *"};
  std::string word(words[static_cast<int>(match.result)]);
  if (!match.ratio || !match.ratio->interval) return word;
  const auto [low, high] = *match.ratio->interval;
  return fmt::format("{} to {}, {}", ratio_text(low), ratio_text(high), word);
}

std::string failure_cell(const Sample& sample, std::size_t index) {
  const std::size_t count = sample.instances.size();
  if (count > 1)
    return fmt::format("failed on {} of {} instances", sample.failures(index).size(), count);
  const Measurement::Count said = sample.failures(index)[0].*answer_terms(sample.version).column;
  return said ? "it said " + answer_text(sample, {*said}) : "";
}

/// The columns that only some runs need.
struct Extras {
  bool order = false;
  bool startup = false;
};

Cells contender_row(const Study& study, const Sample& sample, std::size_t index, Extras extras) {
  const Lineup& lineup = study.lineup();
  const auto cell = [&](Quantity of, std::string (*text)(double)) {
    const std::optional<double> value = sample.typical(index, of);
    return value ? text(*value) : "-";
  };
  const std::optional<Status> failure = sample.failure(index);
  const Match match = study.match(sample, index);
  Cells row{row_label(lineup, index)};
  if (extras.order) row.push_back(lineup.has_own_order(index) ? "its own" : lineup[index].order);
  row.insert(row.end(),
             {cell(quantity::augmentations, count_text), cell(quantity::arc_scans, count_text),
              cell(quantity::build_ms, short_time)});
  row.push_back(failure              ? std::string(name_of(*failure))
                : sample.time(index) ? cell(quantity::time_ms, short_time)
                                     : "not run");
  if (extras.startup) row.push_back(cell(study.startup(), short_time));
  row.push_back(!match.ratio ? "-" : match.base == index ? "1" : ratio_text(match.ratio->estimate));
  row.push_back(failure ? failure_cell(sample, index) : interval_cell(match));
  return row;
}

}  // namespace

Table size_table(const Study& study, const Size& size) {
  const Lineup& lineup = study.lineup();
  const std::vector<std::size_t> rows = row_order(lineup);
  Extras extras{.order = lineup.orders().size() > 1};
  for (const std::size_t index : rows) {
    extras.order |= lineup.has_own_order(index);
    extras.startup |= lineup[index].timing == Timing::whole_process;
  }
  Table table{size_title(size),
              fmt::format("<{}>>>>{}><", extras.order ? "<" : "", extras.startup ? ">" : "")};
  for (const Sample& sample : size.samples) {
    if (!has_runs(sample)) continue;
    Cells headings{version_heading(sample)};
    if (extras.order) headings.emplace_back("order");
    headings.insert(headings.end(), {"augmentations", "arc scans", "build", "time"});
    if (extras.startup) headings.emplace_back("start-up");
    headings.insert(headings.end(), {"vs " + study.baseline(sample).short_name, "95% interval"});
    std::vector<Cells>& block = table.blocks.emplace_back(1, headings);
    for (const std::size_t index : rows)
      block.push_back(contender_row(study, sample, index, extras));
  }
  return table;
}

}  // namespace airsched
