#pragma once

#include "bench/analysis/contenders.hpp"
#include "bench/analysis/point.hpp"

namespace airsched {

/// Instances that are summed up together.
struct InstanceGroup {
  std::string name;  ///< That of its one instance, of its recipe, or of the first of its files.
  std::vector<InstanceFacts> instances;
  /// For each of the run's versions. Each lists all the instances, be it without runs.
  std::vector<Point> points;

  bool is_of_networks() const { return points[0].version.reach.empty(); }
  bool is_of_files() const { return instances[0].family.empty(); }
  /// The median over the instances that have this fact.
  template <class Field>
  std::optional<double> typical(Field InstanceFacts::*fact) const {
    std::vector<double> values;
    for (const InstanceFacts& facts : instances) {
      if (const std::optional<double> value = facts.*fact) values.push_back(*value);
    }
    return values.empty() ? std::nullopt : std::optional(median(values));
  }
  std::vector<InstanceGroup> instance_by_instance() const;
};

/// Generated instances are of one size if they differ only in their seed. Files of timetables are
/// if they are within one doubling, and files of networks if only a seed in their names differs.
/// Sorted by family, size and density, whatever the order of the rows. Requires a row.
std::vector<InstanceGroup> sizes_of(const std::vector<StoredRow>& rows,
                                    const Contenders& contenders);

/// Sets each point's `skipped`. Requires the sizes of a run with a budget, as sizes_of gives them.
void mark_skipped(std::vector<InstanceGroup>& sizes);

/// Other ways to group the instances of those sizes. The first two differ from them only for files
/// of timetables.
enum class Grouping {
  type,     ///< Their names differ only in a seed.
  density,  ///< They are of one size, and their densities are near one power of the root of 2.
  series,   ///< They differ only in size, density and seed.
};

std::vector<InstanceGroup> regrouped(const std::vector<InstanceGroup>& sizes, Grouping grouping);

/// Each instance in each version, as the instances of one point. Requires a size.
Point all_in_one(const std::vector<InstanceGroup>& sizes);

}  // namespace airsched
