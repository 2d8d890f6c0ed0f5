#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace airsched {

/// Requires at least one value, as does all that follows.
double median(std::vector<double> values);

/// The distance between the quartiles, as a share of the median.
double relative_spread(std::vector<double> values);

struct Interval {
  double low;
  double high;
};

inline constexpr std::size_t fewest_for_an_interval = 3;

enum class IntervalKind { none, sign_test, t };

inline std::string_view name_of(IntervalKind kind) {
  return kind == IntervalKind::none ? "" : kind == IntervalKind::t ? "t" : "sign-test";
}

/// An estimate with an interval of at least 95%, if there are values enough.
struct Ratio {
  double estimate;
  std::optional<Interval> interval;
  IntervalKind kind = IntervalKind::none;

  bool is_above(double value) const { return interval && interval->low > value; }
  bool is_below(double value) const { return interval && interval->high < value; }
};

/// The median of ratios from paired rounds, with the sign test's interval. That needs six, so
/// three to five get Student's t interval on their logarithms.
Ratio paired_ratio(std::vector<double> ratios);

/// The sign test's interval, or with under six values their range.
Interval interval_of_median(const std::vector<double>& values);

}  // namespace airsched
