#include "bench/summary/sizes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include "bench/io/text_table.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

/// rmf-wide_1000_3.max is of the type rmf-wide_1000.
std::string without_seed(std::string name) {
  if (name.ends_with(".max")) name.resize(name.size() - 4);
  const std::size_t mark = name.rfind('_');
  const bool has_seed = mark != std::string::npos && mark > 0 &&
                        all_digits(name.substr(mark - 1, 1)) && all_digits(name.substr(mark + 1));
  return has_seed ? name.substr(0, mark) : name;
}

/// Two networks of one size can have nothing in common, so their names count too. A timetable's
/// file goes by the number of times that the smallest file must double to reach it.
std::string size_key(const StoredRow& row, int least_in_a_file) {
  const InstanceFacts& facts = row.instance;
  if (!facts.family.empty()) return without_seed(facts.name);
  if (row.key.is_of_a_network()) return fmt::format("{} {}", without_seed(facts.name), facts.n);
  return std::to_string(std::bit_width(static_cast<unsigned>(facts.n / least_in_a_file)));
}

/// A key that sorts hub_500 before hub_1000.
std::string by_numbers(std::string_view name) {
  std::string key;
  while (!name.empty()) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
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

/// A sample without runs for each version. A name says what tells it from the others.
std::map<SeriesKey, Sample> versions_of(const std::vector<StoredRow>& rows) {
  std::map<SeriesKey, Sample> versions;
  std::set<std::string> turnarounds;
  std::set<std::string> rides;
  for (const StoredRow& row : rows) {
    versions.try_emplace(version_key(row.key));
    turnarounds.insert(row.key.turnaround);
    rides.insert(row.key.rides);
  }
  for (auto& [key, sample] : versions) {
    sample.version = {key.reach, parse_integer(key.turnaround), key.rides};
    sample.name = key.reach;
    if (rides.size() > 1 && !key.rides.empty()) sample.name += " " + key.rides;
    if (turnarounds.size() > 1) sample.name += fmt::format(" at {} min", key.turnaround);
  }
  return versions;
}

template <class Field>
std::string range_of(const std::vector<InstanceFacts>& instances, Field InstanceFacts::*field) {
  std::vector<std::int64_t> counts;
  counts.reserve(instances.size());
  for (const InstanceFacts& facts : instances)
    counts.push_back(Measurement::Count(facts.*field).value_or(0));
  return count_range(counts);
}

}  // namespace

double Size::n() const {
  std::vector<double> values(instances.size());
  std::ranges::transform(instances, values.begin(), &InstanceFacts::n);
  return median(values);
}

std::optional<double> Size::density() const {
  std::vector<double> values;
  for (const InstanceFacts& facts : instances) {
    if (facts.density) values.push_back(*facts.density);
  }
  return values.empty() ? std::nullopt : std::optional(median(values));
}

// Only the name has it, as in rotations_500_d0.1_1.
std::optional<double> Size::asked_density() const {
  const std::string& first = instances[0].name;
  const std::size_t mark = first.find("_d");
  if (instances[0].family.empty() || mark == std::string::npos) return {};
  return parse_number(first.substr(mark + 2, first.find('_', mark + 1) - mark - 2));
}

std::string Size::flights_text() const {
  return range_of(instances, &InstanceFacts::n);
}

std::string Size::airports_text() const {
  return range_of(instances, &InstanceFacts::airports);
}

std::string Size::density_text() const {
  const auto [least, most] = std::ranges::minmax(instances, {}, &InstanceFacts::density);
  const std::string low = fmt::format("{:.3g}", least.density.value_or(0));
  const std::string high = fmt::format("{:.3g}", most.density.value_or(0));
  return low == high ? low : fmt::format("{} to {}", low, high);
}

std::string Size::nodes_text() const {
  return range_of(instances, &InstanceFacts::nodes);
}

std::string Size::arcs_text() const {
  return range_of(instances, &InstanceFacts::arcs);
}

std::vector<Size> Size::instance_by_instance() const {
  std::vector<Size> parts;
  for (std::size_t place = 0; place < instances.size(); ++place) {
    Size& part = parts.emplace_back(Size{instances[place].name, {instances[place]}});
    for (const Sample& sample : samples)
      part.samples.push_back({sample.version, sample.name, {sample.instances[place]}});
  }
  return parts;
}

std::vector<Size> sizes_of(const std::vector<StoredRow>& rows, const Lineup& lineup) {
  int least_in_a_file = std::numeric_limits<int>::max();
  for (const StoredRow& row : rows) {
    if (row.instance.family.empty())
      least_in_a_file = std::clamp(row.instance.n, 1, least_in_a_file);
  }
  // By size, and then by instance.
  std::map<std::string,
           std::map<std::pair<std::string, std::string>, std::vector<const StoredRow*>>>
      groups;
  for (const StoredRow& row : rows)
    groups[size_key(row, least_in_a_file)][{by_numbers(row.key.instance), row.key.instance}]
        .push_back(&row);
  std::map<SeriesKey, std::size_t> places;
  for (const StoredContender& contender : lineup.contenders())
    places.emplace(contender.key(), places.size());

  const std::map<SeriesKey, Sample> versions = versions_of(rows);
  std::vector<Size> sizes;
  for (const auto& [key, instances] : groups) {
    Size& size = sizes.emplace_back();
    std::map<SeriesKey, Sample> samples = versions;
    for (const auto& [name, own_rows] : instances) {
      size.instances.push_back(own_rows[0]->instance);
      for (auto& [version, sample] : samples) sample.instances.emplace_back(places.size());
      for (const StoredRow* row : own_rows) {
        std::vector<Runs>& runs = samples.at(version_key(row->key)).instances.back();
        runs[places.at(contender_of(row->key))][row->rep] = row->measurement;
      }
    }
    for (auto& [version, sample] : samples) size.samples.push_back(std::move(sample));
    const InstanceFacts& first = size.instances[0];
    size.name = instances.size() == 1  ? first.name
                : first.family.empty() ? first.name + " etc."
                                       : key;
  }
  std::ranges::stable_sort(sizes, {}, [](const Size& size) {
    const InstanceFacts& first = size.instances[0];
    const bool goes_by_name = first.family.empty() && size.is_of_networks();
    return std::tuple(first.family, goes_by_name ? 0 : size.n(), size.asked_density(),
                      size.asked_density() ? 0 : first.airports, by_numbers(size.name));
  });
  return sizes;
}

}  // namespace airsched
