#pragma once

#include <functional>

#include "bench/marking/trial.hpp"

namespace airsched {

struct Diagnosis {
  std::string_view name = "unknown";
  /// Whether a program with this mistake, and no other, could have given the trial's answer.
  std::function<bool(const Trial&)> explains = [](const Trial& /*trial*/) { return true; };
};

/// The known mistake that explains all the trials, the passed ones too, or else `unknown`. It may
/// run the program again. Requires trials of the whole suite, in its order, of which one has
/// failed.
Diagnosis diagnose(const Examiner& examiner, const std::vector<Trial>& trials);

/// The mistake in one plain sentence. Empty for `unknown`.
std::string describe_mistake(std::string_view diagnosis, const Rules& rules);

}  // namespace airsched
