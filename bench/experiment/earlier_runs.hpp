#pragma once

#include "bench/experiment/design.hpp"
#include "bench/results/resume.hpp"

namespace airsched {

/// The runs of an experiment that its file already has.
class EarlierRuns {
 public:
  /// Keeps a reference to the design.
  EarlierRuns(const Design& design, const std::vector<StoredRow>& rows);

  /// Takes in a new run too. Under `--seed auto`, a contender that has run out of time is skipped
  /// from then on, at that size and at the larger ones of the same recipe.
  void note(const InstanceFacts& facts, SeriesKey key, const Measurement& run);

  /// Each contender's runs on this problem, and the rounds that it is to get.
  Race of(const Instance& instance, const Version& version) const;
  /// Under `auto`, a problem that has no run yet counts with the most rounds.
  std::int64_t runs_left(const Instance& instance) const;
  /// About what such an instance would take now. Nothing if the file has no run of it.
  std::optional<double> cost_ms(const std::string& instance) const;
  bool any_fault() const { return any_fault_; }

 private:
  const Design& design_;
  std::map<SeriesKey, Runs> runs_;
  std::map<SeriesKey, int> auto_rounds_;
  std::map<SeriesKey, int> out_of_time_from_;  // The least size, by a key without the size.
  std::map<std::string, double> cost_ms_;
  bool any_fault_ = false;
};

/// Keeps a reference to the design.
BelongsToExperiment rows_of(const Design& design);

}  // namespace airsched
