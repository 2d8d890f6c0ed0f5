#pragma once

#include <vector>

namespace airsched {

/// Requires at least one value.
double median(std::vector<double> values);

}  // namespace airsched
