#pragma once

#include <functional>

#include "bench/marking/trial.hpp"

namespace airsched {

/// One thing that is wrong with a program.
struct Mistake {
  std::string_view name;  ///< As in the column `mistakes`.
  /// Whether a trial is an example of it. This may run the program again.
  std::function<bool(const Trial&)> shows;
  /// What is wrong, in plain words, given its smallest example.
  std::function<std::string(const Trial&)> describe;
  bool is_known = false;  ///< Then its description is the same for any example.
};

struct Diagnosis {
  std::vector<Mistake> mistakes;  ///< Of the counts, then of the routes, then crashes and limits.
  std::string_view name;          ///< The known mistake that explains everything, or `unknown`.
};

/// The result keeps a reference to the examiner. This may run the program again. Requires a trial
/// that has failed.
Diagnosis diagnose(const Examiner& examiner, const std::vector<Trial>& trials);

}  // namespace airsched
