#include "bench/summary/sweep_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>

#include "bench/io/text_table.hpp"
#include "bench/summary/names.hpp"

namespace airsched {
namespace {

/// Columns are dropped in this order. Of the ratios, those of the least interesting rivals go
/// first.
enum class Need { answer, rival_value, winner_of_two, interval, ratio, always };

constexpr std::string_view not_in_setting = "n/a";

struct Column {
  std::string span;
  char alignment;
  Need need;
  Cells cells;                            ///< The heading first.
  const ContenderGroup* rival = nullptr;  ///< Of a ratio.
};

bool all_alike(const Column& column) {
  return std::adjacent_find(column.cells.begin() + 1, column.cells.end(), std::not_equal_to()) ==
         column.cells.end();
}

class SweepColumns {
 public:
  explicit SweepColumns(const Analysis& analysis)
      : analysis_(analysis), contenders_(analysis.contenders()) {
    add_labels();
    for (version_ = 0; version_ < analysis.sizes()[0].points.size(); ++version_) add_version();
  }

  std::vector<Column> take() { return std::move(columns_); }

 private:
  using SizeCell = std::function<std::string(const InstanceGroup&, std::size_t setting)>;
  using PointCell = std::function<std::string(const Point&, std::size_t setting)>;

  Column column(std::string heading, char alignment, const SizeCell& cell) const {
    Column made{"", alignment, Need::always, {std::move(heading)}};
    for (const InstanceGroup& size : analysis_.sizes()) {
      for (const std::size_t setting : contenders_.settings())
        made.cells.push_back(cell(size, setting));
    }
    return made;
  }

  void add_label(const char* heading, char alignment, bool only_if_it_varies,
                 const std::function<std::string(const InstanceGroup&)>& cell) {
    Column made = column(heading, alignment,
                         [&](const InstanceGroup& size, std::size_t) { return cell(size); });
    if (!only_if_it_varies || !all_alike(made)) columns_.push_back(std::move(made));
  }

  bool labels_tell_sizes_apart() const {
    std::set<Cells> seen;
    for (std::size_t row = 1; row < columns_[0].cells.size(); ++row) {
      Cells labels;
      for (const Column& each : columns_) labels.push_back(each.cells[row]);
      seen.insert(labels);
    }
    return seen.size() == analysis_.sizes().size();
  }

  void add_labels() {
    const std::vector<InstanceGroup>& sizes = analysis_.sizes();
    const bool has_files = sizes[0].is_of_files();  // They sort first.
    add_label("family", '<', true,
              [](const InstanceGroup& size) { return size.instances[0].family; });
    if (sizes[0].is_of_networks()) {
      if (!has_files) add_label("n", '>', false, flights_text);
      add_label("nodes", '>', false, nodes_text);
      add_label("arcs", '>', false, arcs_text);
    } else {
      add_label("flights", '>', false, flights_text);
      if (!has_files && !sizes[0].instances[0].asked_density)
        add_label("airports", '>', true, airports_text);
      add_label("density", '>', false, [](const InstanceGroup& size) {
        const std::optional<double> asked = size.instances[0].asked_density;
        return asked ? fmt::format("{}", *asked)
                     : fmt::format("{:.2g}", size.typical(&InstanceFacts::density).value_or(0));
      });
    }
    const auto is_planted = [](const InstanceGroup& size) {
      return size.instances[0].family == "planted";
    };
    if (has_files || std::ranges::count_if(sizes, is_planted) > 1 || !labels_tell_sizes_apart()) {
      add_label("name", '<', false, size_name);
      std::rotate(columns_.begin(), columns_.end() - 1, columns_.end());
    }
    add_label("instances", '>', true,
              [](const InstanceGroup& size) { return std::to_string(size.instances.size()); });
    if (contenders_.settings().size() == 1) return;
    columns_.push_back(column("setting", '<', [&](const InstanceGroup&, std::size_t setting) {
      return setting_text(contenders_.setting_of(setting));
    }));
  }

  void add(std::string heading, char alignment, Need need, const PointCell& cell) {
    Column& made = columns_.emplace_back(
        column(std::move(heading), alignment, [&](const InstanceGroup& size, std::size_t setting) {
          const Point& point = size.points[version_];
          return point.has_runs() || !point.skipped.empty() ? cell(point, setting) : "-";
        }));
    made.span = version_text(analysis_.label_of(analysis_.sizes()[0].points[version_].version));
    made.need = need;
  }

  bool is_of_time() const { return analysis_.measure() == Measure::time; }

  std::string value_cell(const Point& point, std::size_t contender,
                         std::string (*time_text)(double)) const {
    const std::optional<double> value = analysis_.value(point, contender);
    if (value) return is_of_time() ? time_text(*value) : count_text(*value);
    const std::string_view lack = lack_text(point, contender);
    return std::string(lack.empty() ? "-" : lack);
  }

  /// A group that lacks a setting is compared with the baseline in another row, and only there.
  bool stands_in(const Point& point, const ContenderGroup& group, std::size_t setting) const {
    const ContenderGroup& base = analysis_.baseline(point);
    return &group == &base || analysis_.compare(point, contenders_.nearest(group, setting)).base ==
                                  contenders_.nearest(base, setting);
  }

  void add_value(const ContenderGroup& group, Need need) {
    constexpr const char* units[] = {" ms", " scans", " augm."};
    add(short_name_of(group) + units[static_cast<int>(analysis_.measure())], '>', need,
        [&](const Point& point, std::size_t setting) {
          if (!stands_in(point, group, setting)) return std::string(not_in_setting);
          return value_cell(point, contenders_.nearest(group, setting),
                            [](double ms) { return short_number(ms); });
        });
  }

  Comparison compare(const Point& point, const ContenderGroup& group, std::size_t setting) const {
    return analysis_.compare(point, contenders_.nearest(group, setting));
  }

  /// Where the baseline has no value, the group's own is all that there is to give.
  void add_ratio(const ContenderGroup& group, const ContenderGroup& base) {
    const std::size_t longest = contenders_.groups().size() == 2 ? 20 : 12;
    const std::string both = short_name_of(group) + "/" + short_name_of(base);
    add(both.size() <= longest ? both : short_name_of(group), '>', Need::ratio,
        [&](const Point& point, std::size_t setting) {
          if (!stands_in(point, group, setting)) return std::string(not_in_setting);
          const Comparison met = compare(point, group, setting);
          return met.ratio ? marked_ratio(met) : value_cell(point, met.contender, short_time);
        });
    columns_.back().rival = &group;
    add("interval", '<', Need::interval, [&](const Point& point, std::size_t setting) {
      return stands_in(point, group, setting) ? short_interval(compare(point, group, setting))
                                              : "-";
    });
  }

  void add_fastest() {
    const bool of_two = contenders_.groups().size() == 2;
    const char* of_time = of_two ? "faster" : "fastest";
    add(is_of_time() ? of_time
        : of_two     ? "fewer"
                     : "fewest",
        '<', of_two ? Need::winner_of_two : Need::always,
        [&](const Point& point, std::size_t setting) {
          const auto fastest = analysis_.fastest(point, setting);
          const auto is_here = [&](const ContenderGroup& group) {
            return stands_in(point, group, setting);
          };
          if (!fastest || !fastest->contender ||
              (of_two && !std::ranges::all_of(contenders_.groups(), is_here)))
            return std::string("-");
          if (fastest->is_tie()) return std::string("tie");
          return short_name_of(contenders_.group_of(*fastest->contender)) +
                 (fastest->is_clear ? "" : "?");
        });
  }

  void add_version() {
    const Point& first = analysis_.sizes()[0].points[version_];
    const ContenderGroup& base = analysis_.baseline(first);
    add(std::string(answer_words(first.version).heading), '>', Need::answer,
        [](const Point& point, std::size_t) {
          return point.answers().empty() ? "-" : count_range(point.answers());
        });
    for (const ContenderGroup& group : contenders_.groups())
      add_value(group, &group == &base ? Need::always : Need::rival_value);
    for (const ContenderGroup& group : contenders_.groups()) {
      if (&group != &base) add_ratio(group, base);
    }
    if (contenders_.groups().size() > 1) add_fastest();
  }

  const Analysis& analysis_;
  const Contenders& contenders_;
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

std::string sweep_title(const std::vector<InstanceGroup>& sizes) {
  std::size_t count = 0;
  std::set<std::string> families;
  for (const InstanceGroup& size : sizes) {
    count += size.instances.size();
    families.insert(size.instances[0].family);
  }
  const std::string& family = *families.begin();
  return fmt::format("{}{} {}{}", families.size() > 1 || family.empty() ? "" : family + ": ", count,
                     sizes[0].is_of_networks() ? "networks" : "timetables",
                     count == sizes.size() ? "" : fmt::format(" in {} groups", sizes.size()));
}

}  // namespace

SweepTable sweep_table(const Analysis& analysis) {
  std::vector<Column> columns = SweepColumns(analysis).take();
  const auto drop_if_too_wide = [&](const auto& test) {
    return !fits_the_screen(table_of(columns)) && std::erase_if(columns, test) > 0;
  };
  for (const Need need : {Need::answer, Need::rival_value, Need::winner_of_two, Need::interval})
    drop_if_too_wide([&](const Column& each) { return each.need == need; });
  std::vector<std::string> left_out;
  for (std::vector<const ContenderGroup*> rivals = rivals_by_interest(analysis); rivals.size() > 1;
       rivals.pop_back()) {
    if (drop_if_too_wide([&](const Column& each) { return each.rival == rivals.back(); }))
      left_out.insert(left_out.begin(), name_of(*rivals.back()));
  }
  SweepTable sweep{table_of(columns)};
  sweep.table.title = sweep_title(analysis.sizes());
  const auto any_cell_ends_with = [&](std::string_view end) {
    return std::ranges::any_of(columns, [&](const Column& column) {
      return std::ranges::any_of(column.cells,
                                 [&](const auto& cell) { return cell.ends_with(end); });
    });
  };
  if (any_cell_ends_with("?")) sweep.key = fmt::format("{} ", doubt_key);
  if (any_cell_ends_with(not_in_setting)) sweep.key += "n/a: it has no such setting. ";
  const auto has_bare_name = [](const Column& each) {
    return each.rival != nullptr && each.cells[0] == short_name_of(*each.rival);
  };
  if (std::ranges::any_of(columns, has_bare_name))
    sweep.key += "A name alone heads a column of ratios. ";
  const char* more = analysis.measure() == Measure::time ? "counters" : "times";
  sweep.key += left_out.empty()
                   ? fmt::format("--detail adds the {}.", more)
                   : fmt::format("--detail adds the {}, and those that did not fit: {}.", more,
                                 list_text(left_out));
  return sweep;
}

}  // namespace airsched
