#pragma once

#include <string>
#include <vector>

#include "bench/experiment/rounds.hpp"
#include "bench/results/statistics.hpp"

namespace airsched {

/// All contenders' runs on one instance in one version.
struct VersionRuns {
  Reach reach;
  std::vector<Runs> runs;
};

/// Solve time over the baseline's, round by round; nothing if no round has both.
std::optional<Ratio> time_ratio(const Runs& runs, const Runs& baseline);

/// The table for one instance.
std::string summary_table(const InstanceFacts& instance, const std::vector<Contender>& contenders,
                          const std::vector<VersionRuns>& versions);

/// What the table's columns mean.
std::string summary_legend(int reps);

/// A warning that names those whose times spread widely from round to round, if any do.
std::optional<std::string> noise_warning(const std::vector<Contender>& contenders,
                                         const std::vector<VersionRuns>& versions);

}  // namespace airsched
