#pragma once

#include <string>
#include <vector>

#include "bench/analysis/analysis.hpp"

namespace airsched {

struct SummaryOptions : AnalysisOptions {
  bool per_instance = false;       ///< A table for each size, and one for each instance too.
  std::vector<std::string> pairs;  ///< As analysis_as_json takes them.
  std::string program;             ///< How bench was started. Without it, no command is offered.
};

}  // namespace airsched
