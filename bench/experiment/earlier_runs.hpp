#pragma once

#include "bench/experiment/design.hpp"
#include "bench/results/resume.hpp"

namespace airsched {

/// The runs of an experiment that its file already has.
class EarlierRuns {
 public:
  /// Keeps a reference to the design.
  EarlierRuns(const Design& design, const std::vector<StoredRow>& rows);

  /// Each contender's runs on this problem, and the rounds that it is to get.
  Race of(const Instance& instance, const Version& version) const;
  /// Under `auto`, a problem that has no run yet counts with the most rounds.
  std::int64_t runs_left() const;
  bool any_fault() const { return any_fault_; }

 private:
  const Design& design_;
  std::map<SeriesKey, Runs> runs_;
  std::map<SeriesKey, int> auto_rounds_;
  bool any_fault_ = false;
};

/// Keeps a reference to the design.
BelongsToExperiment rows_of(const Design& design);

}  // namespace airsched
