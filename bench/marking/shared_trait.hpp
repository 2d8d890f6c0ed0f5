#pragma once

#include "bench/marking/misreadings.hpp"

namespace airsched {

struct CaseResult {
  const Timetable* timetable;
  bool fails;
};

/// What the failing cases have and the others lack, as in "whenever no two flights connect". Empty
/// if no known trait fits. `reading` decides which flights connect.
std::string shared_trait(const std::vector<CaseResult>& results, const RuleReading& reading);

}  // namespace airsched
