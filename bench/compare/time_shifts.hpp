#pragma once

#include <map>
#include <optional>
#include <vector>

#include "bench/results/result_table.hpp"

namespace airsched {

/// A file's runs, by series and then by round.
using RunsBySeries = std::map<SeriesKey, Runs>;

/// How one series' time moved from an old file to a new one. Each value is the logarithm of the new
/// over the old, so that shifts can be added and averaged.
struct TimeShift {
  SeriesKey key;
  /// Of the fastest round. Other programs can only slow a round, so that one is the least
  /// disturbed.
  double fastest;
  /// Of the reference loop, which shows the machine's own change. Nothing if a file lacks it.
  std::optional<double> machine;

  /// The same, less the shift of the other contenders on that problem. Nothing if there are none.
  std::optional<double> fastest_among_peers;
  /// Of the ratio to those contenders within a round, in which the machine's speed cancels.
  std::optional<double> paired;
  /// The standard error that the spread of the rounds gives. Nothing with under three rounds.
  std::optional<double> error;
};

/// For each series whose runs are all ok in both files.
std::vector<TimeShift> time_shifts(const RunsBySeries& before, const RunsBySeries& after,
                                   bool with_build);

}  // namespace airsched
