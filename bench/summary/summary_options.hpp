#pragma once

#include <string>
#include <vector>

#include "bench/analysis/analysis.hpp"

namespace airsched {

struct SummaryOptions : AnalysisOptions {
  bool detail = false;             ///< A table for each size, in place of one for the whole sweep.
  bool per_instance = false;       ///< The same, and one for each instance too.
  std::vector<std::string> pairs;  ///< As analysis_as_json takes them.
  std::string program;             ///< How bench was started. Without it, no command is offered.
};

}  // namespace airsched
