#include "bench/analysis/sizes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

#include "bench/results/instance_names.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr std::string_view digit_characters = "0123456789";

std::string without_ending(std::string name, std::string_view ending) {
  if (name.ends_with(ending)) name.resize(name.size() - ending.size());
  return name;
}

/// A file's name says nothing for certain. But one like grid_1000_3.max is likely to end in a seed,
/// and so is of the type grid_1000.
std::string type_of_file(const std::string& name) {
  const std::string stem = without_ending(without_ending(name, ".max"), ".air");
  const std::size_t mark = stem.rfind('_');
  const bool has_seed = mark != std::string::npos && mark > 0 &&
                        all_digits(stem.substr(mark - 1, 1)) && all_digits(stem.substr(mark + 1));
  return has_seed ? stem.substr(0, mark) : without_ending(name, ".max");
}

std::string type_of(const InstanceFacts& facts) {
  return facts.family.empty() ? type_of_file(facts.name) : name_without_seed(facts);
}

/// The "grid" of grid_1000.max, if that number is about its nodes.
std::optional<std::string> name_before_size(const InstanceFacts& facts) {
  const std::string& name = facts.name;
  const std::size_t start = name.find_first_of(digit_characters);
  if (start == 0 || start == std::string::npos) return {};
  const std::size_t end = name.find_first_not_of(digit_characters, start);
  const double number = parse_number(name.substr(start, end - start)).value_or(0);
  if (2 * number < facts.n || number > 2.0 * facts.n) return {};
  return name.substr(0, std::max<std::size_t>(name.find_last_not_of("-_. ", start - 1) + 1, 1));
}

/// A key that sorts hub_500 before hub_1000.
std::string by_numbers(std::string_view name) {
  std::string key;
  while (!name.empty()) {
    const std::size_t digits = std::min(name.find_first_not_of(digit_characters), name.size());
    constexpr std::size_t widest = 20;
    if (digits > 0) key.append(widest - std::min(digits, widest), '0');
    key += name.substr(0, std::max<std::size_t>(digits, 1));
    name.remove_prefix(std::max<std::size_t>(digits, 1));
  }
  return key;
}

SeriesKey version_key(const SeriesKey& key) {
  return {.reach = key.reach, .turnaround = key.turnaround, .rides = key.rides};
}

/// A group for each instance, sorted by name.
std::vector<InstanceGroup> single_instances(const std::vector<StoredRow>& rows,
                                            const Contenders& contenders) {
  std::map<SeriesKey, std::size_t> places;
  for (const Contender& contender : contenders.list())
    places.emplace(series_key("", {}, contender), places.size());
  std::map<SeriesKey, Point> without_runs;
  std::map<std::pair<std::string, std::string>, std::vector<const StoredRow*>> by_instance;
  for (const StoredRow& row : rows) {
    const SeriesKey& key = row.key;
    if (!without_runs.contains(version_key(key))) {
      without_runs[version_key(key)] = {version_of(key), {std::vector<Runs>(places.size())}};
    }
    by_instance[{by_numbers(key.instance), key.instance}].push_back(&row);
  }
  std::vector<InstanceGroup> singles;
  for (const auto& [name, own_rows] : by_instance) {
    std::map<SeriesKey, Point> points = without_runs;
    for (const StoredRow* row : own_rows) {
      std::vector<Runs>& runs = points.at(version_key(row->key)).instances[0];
      runs[places.at(contender_of(row->key))][row->rep] = row->measurement;
    }
    singles.push_back({name.second, {own_rows[0]->instance}});
    for (auto& [version, point] : points) singles.back().points.push_back(std::move(point));
  }
  return singles;
}

/// Adds the instances of `more` to the group, which may be a new one.
void add_to(InstanceGroup& group, InstanceGroup more) {
  if (group.instances.empty()) {
    group = std::move(more);
    return;
  }
  std::ranges::move(more.instances, std::back_inserter(group.instances));
  for (std::size_t version = 0; version < group.points.size(); ++version) {
    Point& point = group.points[version];
    Point& other = more.points[version];
    std::ranges::move(other.instances, std::back_inserter(point.instances));
    // Several places in the grid are none.
    if (point.size != other.size || point.line != other.line)
      point = {point.version, std::move(point.instances)};
  }
}

/// Files of networks keep their seeds in their names where only that tells their sizes apart.
std::string network_type(const InstanceGroup& size,
                         const std::map<std::string, int>& sizes_of_type) {
  const std::string type = type_of(size.instances[0]);
  return sizes_of_type.at(type) == 1 ? type : without_ending(size.name, ".max");
}

std::string density_class(const InstanceGroup& instance) {
  const double density = instance.instances[0].density.value_or(0);
  if (!instance.is_of_files() || density <= 0) return "";
  return std::to_string(std::lround(2 * std::log2(density)));
}

void place_in_grid(InstanceGroup& size) {
  const InstanceFacts& facts = size.instances[0];
  for (std::size_t version = 0; version < size.points.size(); ++version) {
    size.points[version].size = fmt::format("{} {}", facts.family, facts.n);
    size.points[version].line = fmt::format("{} {}", name_without_size(facts), version);
  }
}

}  // namespace

std::vector<InstanceGroup> InstanceGroup::instance_by_instance() const {
  std::vector<InstanceGroup> parts;
  for (std::size_t place = 0; place < instances.size(); ++place) {
    InstanceGroup& part =
        parts.emplace_back(InstanceGroup{instances[place].name, {instances[place]}});
    for (const Point& point : points) {
      part.points.push_back(
          {point.version, {point.instances[place]}, point.size, point.line, point.skipped});
    }
  }
  return parts;
}

std::vector<InstanceGroup> sizes_of(const std::vector<StoredRow>& rows,
                                    const Contenders& contenders) {
  std::vector<InstanceGroup> singles = single_instances(rows, contenders);
  int least_in_a_file = std::numeric_limits<int>::max();
  for (const InstanceGroup& each : singles) {
    if (each.is_of_files()) least_in_a_file = std::clamp(each.instances[0].n, 1, least_in_a_file);
  }
  std::map<std::string, InstanceGroup> by_key;
  for (InstanceGroup& each : singles) {
    const InstanceFacts& facts = each.instances[0];
    const auto doublings = std::bit_width(static_cast<unsigned>(facts.n / least_in_a_file));
    // Two networks of one size can have nothing in common, so their names count too.
    const std::string key = !each.is_of_files()     ? type_of(facts)
                            : each.is_of_networks() ? fmt::format("{} {}", type_of(facts), facts.n)
                                                    : std::to_string(doublings);
    add_to(by_key[key], std::move(each));
  }
  std::vector<InstanceGroup> sizes;
  for (auto& [key, size] : by_key) {
    if (size.instances.size() > 1 && !size.is_of_files()) size.name = key;
    if (!size.is_of_files()) place_in_grid(size);
    sizes.push_back(std::move(size));
  }
  std::ranges::stable_sort(sizes, {}, [](const InstanceGroup& size) {
    const InstanceFacts& first = size.instances[0];
    const bool goes_by_name = size.is_of_files() && size.is_of_networks();
    return std::tuple(first.family, goes_by_name ? 0 : size.typical(&InstanceFacts::n),
                      first.asked_density, first.asked_density ? 0 : first.airports,
                      by_numbers(size.name));
  });
  return sizes;
}

void mark_skipped(std::vector<InstanceGroup>& sizes) {
  std::set<std::pair<std::string, std::size_t>> out_of_time;
  for (InstanceGroup& size : sizes) {
    for (Point& point : size.points) {
      for (std::size_t contender = 0; contender < point.instances[0].size(); ++contender) {
        if (point.rounds(contender).empty() && out_of_time.contains({point.line, contender}))
          point.skipped.insert(contender);
        if (std::ranges::count(point.failures(contender), Status::timeout, &Measurement::status) >
            0)
          out_of_time.emplace(point.line, contender);
      }
    }
  }
}

std::vector<InstanceGroup> regrouped(const std::vector<InstanceGroup>& sizes, Grouping grouping) {
  std::map<std::string, int> sizes_of_type;
  for (const InstanceGroup& size : sizes) ++sizes_of_type[type_of(size.instances[0])];
  std::map<std::string, std::size_t> places;
  std::vector<InstanceGroup> groups;
  for (const InstanceGroup& size : sizes) {
    for (InstanceGroup& each : size.instance_by_instance()) {
      const InstanceFacts& facts = each.instances[0];
      std::string within = size.name;
      each.name = each.is_of_networks() ? network_type(size, sizes_of_type) : type_of(facts);
      if (grouping == Grouping::density) each.name = density_class(each);
      if (grouping == Grouping::series) {
        within =
            fmt::format("{} {}", facts.asked_pilots.value_or(0), facts.asked_horizon.value_or(0));
        each.name = each.is_of_files() && each.is_of_networks()
                        ? name_before_size(facts).value_or(each.name)
                        : facts.family;
      }
      const auto [place, is_new] = places.try_emplace(within + "\n" + each.name, groups.size());
      if (is_new) groups.emplace_back();
      add_to(groups[place->second], std::move(each));
    }
  }
  return groups;
}

Point all_in_one(const std::vector<InstanceGroup>& sizes) {
  Point all;
  for (const InstanceGroup& size : sizes) {
    for (const Point& point : size.points)
      all.instances.insert(all.instances.end(), point.instances.begin(), point.instances.end());
  }
  return all;
}

}  // namespace airsched
