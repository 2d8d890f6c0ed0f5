#pragma once

#include "bench/marking/trial.hpp"

namespace airsched {

/// A sentence on why a program uses more pilots than its reading of the rules needs. It names a
/// cause only if we get the program's own count in every trial when we make that mistake ourselves.
std::string cause_of_spare_pilots(const std::vector<Trial>& trials, const Rules& rules,
                                  const RuleReading& reading);

}  // namespace airsched
