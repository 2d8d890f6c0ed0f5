#pragma once

#include "bench/summary/lineup.hpp"
#include "bench/summary/sample.hpp"

namespace airsched {

/// Instances that are summed up together. Generated ones differ only in their seed. Files of
/// timetables are within a factor of two, and files of networks differ only in a seed in their
/// name.
struct Size {
  std::string name;
  std::vector<InstanceFacts> instances;
  /// For each of the run's versions. Each lists all the instances, be it without runs.
  std::vector<Sample> samples;

  bool is_of_networks() const { return samples[0].version.reach.empty(); }
  /// The median over the instances.
  double n() const;
  std::optional<double> density() const;
  /// That of `--density`, which the instances meet within a tenth.
  std::optional<double> asked_density() const;

  // Each is one value, or a range such as "30 to 40".
  std::string flights_text() const;
  std::string airports_text() const;
  std::string density_text() const;
  std::string nodes_text() const;
  std::string arcs_text() const;

  std::vector<Size> instance_by_instance() const;
};

/// By family, size and density, whatever the order of the rows. Requires a row.
std::vector<Size> sizes_of(const std::vector<StoredRow>& rows, const Lineup& lineup);

}  // namespace airsched
