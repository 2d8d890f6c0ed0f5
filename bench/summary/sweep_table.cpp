#include "bench/summary/sweep_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "bench/io/text_table.hpp"
#include "bench/summary/verdict.hpp"

namespace airsched {
namespace {

/// Columns are dropped in this order. Of the ratios, those of the least interesting rivals go
/// first.
enum class Need { answer, rival_time, winner_of_two, interval, ratio, always };

constexpr std::string_view not_in_setting = "n/a";

struct Column {
  std::string span;
  char alignment;
  Need need;
  Cells cells;                  ///< The heading first.
  const Side* rival = nullptr;  ///< Of a ratio.
};

bool all_alike(const Column& column) {
  return std::adjacent_find(column.cells.begin() + 1, column.cells.end(), std::not_equal_to()) ==
         column.cells.end();
}

std::string marked_ratio(const Match& match) {
  const bool is_in_doubt = match.result == Result::unclear || match.result == Result::too_few;
  return factor_text(match.ratio.value().estimate) + (is_in_doubt ? "?" : "");
}

class SweepColumns {
 public:
  explicit SweepColumns(const Study& study) : study_(study), lineup_(study.lineup()) {
    add_labels();
    for (version_ = 0; version_ < study.sizes()[0].samples.size(); ++version_) add_version();
  }

  std::vector<Column> take() { return std::move(columns_); }

 private:
  using SizeCell = std::function<std::string(const Size&, std::size_t setting)>;
  using SampleCell = std::function<std::string(const Sample&, std::size_t setting)>;

  Column column(std::string heading, char alignment, const SizeCell& cell) const {
    Column made{"", alignment, Need::always, {std::move(heading)}};
    for (const Size& size : study_.sizes()) {
      for (const std::size_t setting : lineup_.settings())
        made.cells.push_back(cell(size, setting));
    }
    return made;
  }

  void add_label(const char* heading, char alignment, bool only_if_it_varies,
                 const std::function<std::string(const Size&)>& cell) {
    Column made =
        column(heading, alignment, [&](const Size& size, std::size_t) { return cell(size); });
    if (!only_if_it_varies || !all_alike(made)) columns_.push_back(std::move(made));
  }

  bool labels_tell_sizes_apart() const {
    std::set<Cells> seen;
    for (std::size_t row = 1; row < columns_[0].cells.size(); ++row) {
      Cells labels;
      for (const Column& each : columns_) labels.push_back(each.cells[row]);
      seen.insert(labels);
    }
    return seen.size() == study_.sizes().size();
  }

  void add_labels() {
    const std::vector<Size>& sizes = study_.sizes();
    const bool has_files = sizes[0].instances[0].family.empty();  // They sort first.
    add_label("family", '<', true, [](const Size& size) { return size.instances[0].family; });
    if (sizes[0].is_of_networks()) {
      if (!has_files) add_label("n", '>', false, &Size::flights_text);
      add_label("nodes", '>', false, &Size::nodes_text);
      add_label("arcs", '>', false, &Size::arcs_text);
    } else {
      add_label("flights", '>', false, &Size::flights_text);
      if (!has_files && !sizes[0].asked_density())
        add_label("airports", '>', true, &Size::airports_text);
      add_label("density", '>', false, [](const Size& size) {
        const std::optional<double> asked = size.asked_density();
        return asked ? fmt::format("{}", *asked)
                     : fmt::format("{:.2g}", size.density().value_or(0));
      });
    }
    const auto is_planted = [](const Size& size) { return size.instances[0].family == "planted"; };
    if (has_files || std::ranges::count_if(sizes, is_planted) > 1 || !labels_tell_sizes_apart()) {
      add_label("name", '<', false, &Size::name);
      std::rotate(columns_.begin(), columns_.end() - 1, columns_.end());
    }
    add_label("instances", '>', true,
              [](const Size& size) { return std::to_string(size.instances.size()); });
    if (lineup_.settings().size() == 1) return;
    columns_.push_back(column("setting", '<', [&](const Size&, std::size_t setting) {
      return lineup_.setting_name(setting);
    }));
  }

  void add(std::string heading, char alignment, Need need, const SampleCell& cell) {
    Column& made = columns_.emplace_back(
        column(std::move(heading), alignment, [&](const Size& size, std::size_t setting) {
          const Sample& sample = size.samples[version_];
          return has_runs(sample) ? cell(sample, setting) : "-";
        }));
    made.span = study_.sizes()[0].samples[version_].name;
    made.need = need;
  }

  std::string time_cell(const Sample& sample, std::size_t contender,
                        std::string (*text)(double)) const {
    if (const auto failure = sample.failure(contender)) return std::string(name_of(*failure));
    const std::optional<double> time = sample.time(contender);
    return time ? text(*time) : "-";
  }

  /// A side that lacks a setting is compared with the baseline in another row, and only there.
  bool stands_in(const Sample& sample, const Side& side, std::size_t setting) const {
    const Side& base = study_.baseline(sample);
    return &side == &base || study_.match(sample, lineup_.nearest(side, setting)).base ==
                                 lineup_.nearest(base, setting);
  }

  void add_time(const Side& side, Need need) {
    add(side.short_name + " ms", '>', need, [&](const Sample& sample, std::size_t setting) {
      if (!stands_in(sample, side, setting)) return std::string(not_in_setting);
      return time_cell(sample, lineup_.nearest(side, setting),
                       [](double ms) { return short_number(ms); });
    });
  }

  Match match(const Sample& sample, const Side& side, std::size_t setting) const {
    return study_.match(sample, lineup_.nearest(side, setting));
  }

  /// Where the baseline has no time, the side's own time is all that there is to give.
  void add_ratio(const Side& side, const Side& base) {
    const std::size_t longest = lineup_.sides().size() == 2 ? 20 : 12;
    const std::string both = side.short_name + "/" + base.short_name;
    add(both.size() <= longest ? both : side.short_name, '>', Need::ratio,
        [&](const Sample& sample, std::size_t setting) {
          if (!stands_in(sample, side, setting)) return std::string(not_in_setting);
          const Match met = match(sample, side, setting);
          return met.ratio ? marked_ratio(met) : time_cell(sample, met.contender, short_time);
        });
    columns_.back().rival = &side;
    add("interval", '<', Need::interval, [&](const Sample& sample, std::size_t setting) {
      const std::optional<Ratio> ratio = match(sample, side, setting).ratio;
      if (!ratio || !ratio->interval || !stands_in(sample, side, setting)) return std::string("-");
      return factor_text(ratio->interval->low) + "-" + factor_text(ratio->interval->high);
    });
  }

  void add_fastest() {
    const bool of_two = lineup_.sides().size() == 2;
    add(of_two ? "faster" : "fastest", '<', of_two ? Need::winner_of_two : Need::always,
        [&](const Sample& sample, std::size_t setting) {
          const auto fastest = study_.fastest(sample, setting);
          const auto is_here = [&](const Side& side) { return stands_in(sample, side, setting); };
          if (!fastest || (of_two && !std::ranges::all_of(lineup_.sides(), is_here)))
            return std::string("-");
          return lineup_.side_of(fastest->contender).short_name + (fastest->is_clear ? "" : "?");
        });
  }

  void add_version() {
    const Sample& first = study_.sizes()[0].samples[version_];
    const Side& base = study_.baseline(first);
    add(std::string(answer_terms(first.version).heading), '>', Need::answer,
        [](const Sample& sample, std::size_t) {
          return sample.answers().empty() ? "-" : count_range(sample.answers());
        });
    for (const Side& side : lineup_.sides())
      add_time(side, &side == &base ? Need::always : Need::rival_time);
    for (const Side& side : lineup_.sides()) {
      if (&side != &base) add_ratio(side, base);
    }
    if (lineup_.sides().size() > 1) add_fastest();
  }

  const Study& study_;
  const Lineup& lineup_;
  std::size_t version_ = 0;
  std::vector<Column> columns_;
};

Table table_of(const std::vector<Column>& columns) {
  Table table{.blocks = {std::vector<Cells>(columns[0].cells.size())}};
  for (const Column& column : columns) {
    table.alignment += column.alignment;
    table.spans.push_back(column.span);
    for (std::size_t row = 0; row < column.cells.size(); ++row)
      table.blocks[0][row].push_back(column.cells[row]);
  }
  return table;
}

bool fits_the_screen(const Table& table) {
  const std::vector<std::size_t> widths = column_widths(table.blocks[0]);
  return std::reduce(widths.begin(), widths.end()) + 2 * (widths.size() - 1) <= screen_width;
}

std::string sweep_title(const std::vector<Size>& sizes) {
  std::size_t count = 0;
  std::set<std::string> families;
  for (const Size& size : sizes) {
    count += size.instances.size();
    families.insert(size.instances[0].family);
  }
  const std::string& family = *families.begin();
  return fmt::format("{}{} {}{}", families.size() > 1 || family.empty() ? "" : family + ": ", count,
                     sizes[0].is_of_networks() ? "networks" : "timetables",
                     count == sizes.size() ? "" : fmt::format(" in {} groups", sizes.size()));
}

}  // namespace

SweepTable sweep_table(const Study& study) {
  std::vector<Column> columns = SweepColumns(study).take();
  const auto drop_if_too_wide = [&](const auto& test) {
    return !fits_the_screen(table_of(columns)) && std::erase_if(columns, test) > 0;
  };
  for (const Need need : {Need::answer, Need::rival_time, Need::winner_of_two, Need::interval})
    drop_if_too_wide([&](const Column& each) { return each.need == need; });
  std::vector<std::string> left_out;
  for (std::vector<const Side*> rivals = rivals_by_interest(study); rivals.size() > 1;
       rivals.pop_back()) {
    if (drop_if_too_wide([&](const Column& each) { return each.rival == rivals.back(); }))
      left_out.insert(left_out.begin(), rivals.back()->name);
  }
  SweepTable sweep{table_of(columns)};
  sweep.table.title = sweep_title(study.sizes());
  const auto any_cell_ends_with = [&](std::string_view end) {
    return std::ranges::any_of(columns, [&](const Column& column) {
      return std::ranges::any_of(column.cells,
                                 [&](const auto& cell) { return cell.ends_with(end); });
    });
  };
  if (any_cell_ends_with("?")) sweep.key = "A ? marks a lead that is not clear. ";
  if (any_cell_ends_with(not_in_setting)) sweep.key += "n/a: it has no such setting. ";
  const auto has_bare_name = [](const Column& each) {
    return each.rival != nullptr && each.cells[0] == each.rival->short_name;
  };
  if (std::ranges::any_of(columns, has_bare_name))
    sweep.key += "A name alone heads a column of ratios. ";
  sweep.key += left_out.empty()
                   ? "--detail adds the counters."
                   : fmt::format("--detail adds the counters, and those that did not fit: {}.",
                                 list_text(left_out));
  return sweep;
}

}  // namespace airsched
