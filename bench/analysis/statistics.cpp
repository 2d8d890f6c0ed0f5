#include "bench/analysis/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace airsched {
namespace {

constexpr double tail = 0.025;

double quantile(const std::vector<double>& sorted, double share) {
  const double place = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(place);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   place - std::floor(place));
}

double mean(const std::vector<double>& values) {
  return std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
}

/// The standard deviation of a sample. Requires two values.
double deviation(const std::vector<double>& values) {
  const double centre = mean(values);
  double squares = 0;
  for (const double value : values) squares += (value - centre) * (value - centre);
  return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

/// From the k-th least value to the k-th greatest, for the largest k at which the chances of
/// 0 to k - 1 stay within the tail.
Ratio with_interval(std::vector<double> values, const std::vector<double>& chances) {
  std::ranges::sort(values);
  std::size_t rank = 0;
  for (double sum = 0; (sum += chances[rank]) <= tail;) ++rank;
  if (rank == 0) return {quantile(values, 0.5), {}};
  return {quantile(values, 0.5), Interval{values[rank - 1], values[values.size() - rank]},
          IntervalKind::sign_test};
}

/// Student's interval for the mean of the logarithms. Requires 3 to 5 values above 0.
Interval t_interval(std::vector<double> ratios) {
  // These leave out 1% on each side, as the sign test does with ten rounds. The 3% to spare is for
  // noise that is not normal.
  constexpr double t_by_count[] = {0, 0, 0, 6.965, 4.541, 3.747};
  // So few values can agree by chance more closely than a timing can be repeated.
  constexpr double least_deviation = 0.01;
  for (double& ratio : ratios) ratio = std::log(ratio);
  const double half_width = t_by_count[ratios.size()] *
                            std::max(deviation(ratios), least_deviation) / std::sqrt(ratios.size());
  return {std::exp(mean(ratios) - half_width), std::exp(mean(ratios) + half_width)};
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
  constexpr std::size_t fewest_for_sign_test = 6;
  if (ratios.size() >= fewest_for_an_interval && ratios.size() < fewest_for_sign_test &&
      std::ranges::min(ratios) > 0)
    return {median(ratios), t_interval(ratios), IntervalKind::t};
  const auto n = static_cast<double>(ratios.size());
  std::vector<double> chances(ratios.size() + 1);
  for (std::size_t below = 0; below < chances.size(); ++below) {
    const auto k = static_cast<double>(below);
    chances[below] = std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1) -
                              n * std::log(2));
  }
  return with_interval(std::move(ratios), chances);
}

Interval interval_of_median(const std::vector<double>& values) {
  const Ratio found = paired_ratio(values);
  const auto [least, most] = std::ranges::minmax(values);
  return found.kind == IntervalKind::sign_test ? found.interval.value() : Interval{least, most};
}

}  // namespace airsched
