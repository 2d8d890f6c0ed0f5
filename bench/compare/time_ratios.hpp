#pragma once

#include <string>
#include <vector>

#include "bench/results/series_key.hpp"

namespace airsched {

/// What is timed: the solve, or the build of the network and the solve.
enum class TimedSpan { solve, build_and_solve };

/// One series that an old file and a new one have both timed, and in the same way.
struct TimedSeries {
  SeriesKey key;
  std::string size;  ///< Names the generated instances of this size. Empty for a file.
  std::size_t pair;  ///< The place of the two files among the pairs.
  Runs before;
  Runs after;
};

/// A series' new times divided by its old ones, in the rounds that both files have. The machine's
/// speed changes too, and there are two ways to divide that out.
struct SeriesRatios {
  const TimedSeries* series;
  std::vector<double> plain;
  /// Each divided by the same ratio of the reference loop, if both files have it.
  std::vector<double> against_loop;
  /// Each divided by the median ratio of the steady contenders in that round, if there are any.
  std::vector<double> against_peers;
};

struct TimeRatios {
  std::vector<SeriesRatios> series;
  /// The factor by which the machine alone may move a ratio against the loop. A contender is steady
  /// if it has moved by less, against the loop or by itself.
  double drift;
};

/// The result points into `all`.
TimeRatios time_ratios(const std::vector<TimedSeries>& all, TimedSpan span);

}  // namespace airsched
