#include "bench/summary/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bench/io/text_table.hpp"
#include "bench/summary/markup.hpp"
#include "solvers/algorithms.hpp"

namespace airsched {
namespace {

std::string with_setting(std::string_view name, const Setting& setting) {
  return setting.empty() ? std::string(name) : fmt::format("{} ({})", name, setting_text(setting));
}

/// That field of its row in algorithms.def, or else its name.
std::string called(const ContenderGroup& group, std::string_view Algorithm::*field) {
  const Algorithm* row = group.is_outside ? nullptr : algorithm_called(group.algo);
  return row == nullptr || (row->*field).empty() ? name_of(group)
                                                 : with_setting(row->*field, group.setting);
}

template <class Field>
std::string range_of(const InstanceGroup& size, Field InstanceFacts::*field) {
  std::vector<std::int64_t> counts;
  counts.reserve(size.instances.size());
  for (const InstanceFacts& facts : size.instances)
    counts.push_back(Measurement::Count(facts.*field).value_or(0));
  return count_range(counts);
}

}  // namespace

std::string setting_text(const Setting& setting) {
  std::vector<std::string> words;
  for (const auto& [part, value] : setting)
    words.push_back(part == SettingPart::order ? value + " order" : value);
  return fmt::format("{}", fmt::join(words, ", "));
}

std::string version_text(const Version& label) {
  return label.reach + (label.rides.empty() ? "" : " " + label.rides) +
         (label.turnaround ? fmt::format(" at {} min", *label.turnaround) : "");
}

std::string place_text(const Place& place) {
  const std::string version = version_text(place.version);
  if (!version.empty()) return with_setting(version, place.setting);
  const std::string setting = setting_text(place.setting);
  return place.setting.size() > 1 ? "(" + setting + ")" : setting;
}

std::string name_of(const ContenderGroup& group) {
  return with_setting(group.algo + (group.has_namesake ? " (program)" : ""), group.setting);
}

std::string title_of(const ContenderGroup& group) {
  if (!group.algo.empty()) return called(group, &Algorithm::title);
  const auto& [part, value] = *group.setting.begin();
  return fmt::format("the {} {}", value, name_of(part));
}

std::string short_name_of(const ContenderGroup& group) {
  return called(group, &Algorithm::initials) + (group.is_outside ? " *" : "");
}

std::string row_label(ContenderGroup group, const Setting& setting) {
  group.setting = setting;
  return name_of(group) + (group.is_outside ? " *" : "");
}

std::string size_name(const InstanceGroup& size) {
  return size.name + (size.is_of_files() && size.instances.size() > 1 ? " etc." : "");
}

std::string flights_text(const InstanceGroup& size) {
  return range_of(size, &InstanceFacts::n);
}

std::string airports_text(const InstanceGroup& size) {
  return range_of(size, &InstanceFacts::airports);
}

std::string density_text(const InstanceGroup& size) {
  const auto [least, most] = std::ranges::minmax(size.instances, {}, &InstanceFacts::density);
  const std::string low = fmt::format("{:.3g}", least.density.value_or(0));
  const std::string high = fmt::format("{:.3g}", most.density.value_or(0));
  return low == high ? low : fmt::format("{} to {}", low, high);
}

std::string nodes_text(const InstanceGroup& size) {
  return range_of(size, &InstanceFacts::nodes);
}

std::string arcs_text(const InstanceGroup& size) {
  return range_of(size, &InstanceFacts::arcs);
}

std::string programs_text(const std::vector<std::string>& names) {
  return names.size() <= most_named ? list_text(names) : fmt::format("{} programs", names.size());
}

std::string_view instance_noun(const Analysis& analysis) {
  return analysis.sizes()[0].is_of_networks() ? "network" : "timetable";
}

std::string_view counter_text(Measure measure) {
  return measure == Measure::scans ? "arc scans" : "augmentations";
}

std::string_view lack_text(const Point& point, std::size_t contender) {
  if (const auto failure = point.failure(contender)) return name_of(*failure);
  return point.skipped.contains(contender) ? "skipped" : "";
}

AnswerWords answer_words(const Version& version) {
  const auto column = answer_column(version);
  if (column == &Measurement::flow) return {"flow", "flow {}"};
  if (column == &Measurement::pilots) return {"pilots", "{} pilots"};
  if (column == &Measurement::legs) return {"legs", "{} legs ridden"};
  return {"minutes", "{} minutes ridden"};
}

std::string marked_ratio(const Comparison& comparison) {
  const bool is_in_doubt =
      comparison.verdict == Verdict::unclear || comparison.verdict == Verdict::too_few;
  return factor_text(comparison.ratio.value().estimate) + (is_in_doubt ? "?" : "");
}

std::string short_interval(const Comparison& comparison) {
  if (!comparison.ratio || !comparison.ratio->interval) return "-";
  const auto [low, high] = *comparison.ratio->interval;
  return factor_text(low) + "-" + factor_text(high);
}

}  // namespace airsched
