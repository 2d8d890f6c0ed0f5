#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/summary/study.hpp"

namespace airsched {

/// Time is augmentations, times arc scans per augmentation, times the time of a scan. A cause says
/// which of these the winner saved, unless the two did not solve the same graph.
enum class Cause {
  unknown,
  other_network,
  other_order,
  steps,
  search,
  steps_and_search,
  scans,
  scan_time
};

/// Some of the cases in which two sides met. A case is a size, a version and a setting.
struct Where {
  std::size_t count = 0;
  std::size_t of = 0;
  std::vector<std::string>
      names;  ///< Versions or settings that are exactly these cases, if any are.
};

/// One statement of the verdict. Each form has one sentence, in sentences.cpp.
struct Finding {
  enum class Form { faster, unclear, too_few, unlike, unfinished, fastest };

  Form form;
  std::string subject;
  std::string other;  ///< Whom it is measured against. For `unfinished`, who alone did finish.
  Where where;
  /// For `faster`, the other's time over the subject's. Otherwise the subject's over the other's.
  std::optional<Interval> factor;
  Cause cause = Cause::unknown;
  bool cause_holds_everywhere = true;
  /// The subject's counters over the other's, in the cases that have that cause.
  std::optional<Interval> steps, scans_per_step, scans;
  /// The subject's network, the status of its failure, or whether it lacks rounds or instances.
  std::string detail;
};

/// The sides but the baseline, from the one that a reader most wants to hear of: Ford-Fulkerson and
/// Edmonds-Karp if both ran, then outside programs, then the fastest.
std::vector<const Side*> rivals_by_interest(const Study& study);

/// How three rivals, and every outside program, did against the baseline in every case.
/// Then who did not finish, and who was fastest of all. A winner needs an interval that leaves
/// out 1.
std::vector<Finding> verdict(const Study& study);

std::string sentence(const Finding& finding);

}  // namespace airsched
