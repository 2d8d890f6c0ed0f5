#include "bench/results/statistics.hpp"

#include <algorithm>
#include <cmath>

namespace airsched {
namespace {

constexpr double tail = 0.025;

double quantile(const std::vector<double>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - std::floor(place));
}

/// From the k-th least value to the k-th greatest, for the largest k at which the chances of
/// 0 to k - 1 stay within the tail.
Ratio with_interval(std::vector<double> values, const std::vector<double>& chances) {
  std::ranges::sort(values);
  std::size_t rank = 0;
  for (double sum = 0; (sum += chances[rank]) <= tail;) ++rank;
  if (rank == 0) return {quantile(values, 0.5), {}};
  return {quantile(values, 0.5), Interval{values[rank - 1], values[values.size() - rank]}};
}

/// The chance of each value of Mann and Whitney's U, up to its mean, when nothing differs.
std::vector<double> rank_sum_chances(std::size_t m, std::size_t n) {
  std::vector<double> chances(m * n / 2 + 1);
  if (std::min(m, n) > 30) {  // Here the normal curve is close, and the exact sums lose digits.
    const double deviation = std::sqrt(static_cast<double>(m * n * (m + n + 1)) / 12);
    for (std::size_t u = 0; u < chances.size(); ++u) {
      const double z = (static_cast<double>(u) - static_cast<double>(m * n) / 2) / deviation;
      chances[u] = std::exp(-z * z / 2) / (deviation * std::sqrt(2 * M_PI));
    }
    return chances;
  }
  // The coefficients of the Gaussian binomial, one factor at a time.
  chances[0] = 1;
  for (std::size_t i = 1; i <= std::min(m, n); ++i) {
    const std::size_t step = std::max(m, n) + i;
    for (std::size_t u = chances.size() - 1; u >= step; --u) chances[u] -= chances[u - step];
    for (std::size_t u = i; u < chances.size(); ++u) chances[u] += chances[u - i];
    for (double& chance : chances) chance *= static_cast<double>(i) / static_cast<double>(step);
  }
  return chances;
}

/// At most a thousand, evenly spaced, so that all their pairs fit in memory.
std::vector<double> thinned(const std::vector<double>& values) {
  std::vector<double> kept(std::min<std::size_t>(values.size(), 1000));
  for (std::size_t at = 0; at < kept.size(); ++at)
    kept[at] = values[at * values.size() / kept.size()];
  return kept;
}

}  // namespace

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return quantile(values, 0.5);
}

double relative_spread(std::vector<double> values) {
  std::ranges::sort(values);
  return (quantile(values, 0.75) - quantile(values, 0.25)) / quantile(values, 0.5);
}

Ratio paired_ratio(std::vector<double> ratios) {
  const auto n = static_cast<double>(ratios.size());
  std::vector<double> chances(ratios.size() + 1);
  for (std::size_t below = 0; below < chances.size(); ++below) {
    const auto k = static_cast<double>(below);
    chances[below] = std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1) -
                              n * std::log(2));
  }
  return with_interval(std::move(ratios), chances);
}

Ratio unpaired_ratio(const std::vector<double>& numerators,
                     const std::vector<double>& denominators) {
  const std::vector<double> tops = thinned(numerators);
  const std::vector<double> bottoms = thinned(denominators);
  std::vector<double> ratios;
  for (const double top : tops) {
    for (const double bottom : bottoms) ratios.push_back(top / bottom);
  }
  return with_interval(std::move(ratios), rank_sum_chances(tops.size(), bottoms.size()));
}

}  // namespace airsched
