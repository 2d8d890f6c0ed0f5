#include "bench/results/statistics.hpp"

#include <algorithm>

namespace airsched {

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

}  // namespace airsched
