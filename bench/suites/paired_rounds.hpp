#pragma once

#include <functional>
#include <vector>

namespace airsched {

/// Does a job once, and returns the milliseconds that count.
using TimedJob = std::function<double()>;

/// Each job's times over rounds in rotating order.
inline std::vector<std::vector<double>> paired_rounds(const std::vector<TimedJob>& jobs,
                                                      int rounds) {
  std::vector<std::vector<double>> times(jobs.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t turn = 0; turn < jobs.size(); ++turn) {
      const std::size_t job = (round + turn) % jobs.size();
      times[job].push_back(jobs[job]());
    }
  }
  return times;
}

}  // namespace airsched
