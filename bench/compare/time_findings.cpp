#include "bench/compare/time_findings.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace airsched {
namespace {

using Kind = TimeFinding::Kind;
using SeriesGroup = std::vector<const SeriesRatios*>;

/// The factors that an interval must pass.
struct Thresholds {
  double least;          ///< Enough where peers, or many pairs of files, confirm the change.
  double by_loop_alone;  ///< Enough with no such help.
};

/// Nothing if the group has no such ratios.
std::optional<Ratio> factor_of(const SeriesGroup& group,
                               std::vector<double> SeriesRatios::*ratios) {
  // The rounds of one series share some of their noise. So where there are series enough, each
  // counts once.
  constexpr std::size_t enough_series = 10;
  std::vector<double> of_rounds;
  std::vector<double> of_series;
  for (const SeriesRatios* each : group) {
    of_rounds.insert(of_rounds.end(), (each->*ratios).begin(), (each->*ratios).end());
    if (!(each->*ratios).empty()) of_series.push_back(median(each->*ratios));
  }
  if (of_rounds.empty()) return {};
  return paired_ratio(of_series.size() >= enough_series ? of_series : of_rounds);
}

/// One or two ratios have no interval, so they get a very wide one.
Interval interval_of(const Ratio& factor) {
  constexpr double worst_noise = 4;
  return factor.interval.value_or(
      Interval{factor.estimate / worst_noise, factor.estimate * worst_noise});
}

/// Does the whole interval lie beyond `threshold`, on the side that `kind` names?
bool is_beyond(const Interval& interval, double threshold, Kind kind) {
  return kind == Kind::slower ? interval.low > threshold : interval.high < 1 / threshold;
}

/// From the least factor of a pair of files to the greatest. Chance puts five pairs on one side
/// only once in 32 times, so fewer give nothing.
std::optional<Interval> range_of_pairs(const SeriesGroup& group) {
  constexpr std::size_t enough_pairs = 5;
  std::map<std::size_t, SeriesGroup> pairs;
  for (const SeriesRatios* each : group) pairs[each->series->pair].push_back(each);
  if (pairs.size() < enough_pairs) return {};
  std::vector<double> factors;
  factors.reserve(pairs.size());
  for (const auto& [place, pair] : pairs)
    factors.push_back(factor_of(pair, &SeriesRatios::against_loop).value().estimate);
  return Interval{std::ranges::min(factors), std::ranges::max(factors)};
}

/// Nothing if the group's time has stayed within the thresholds.
std::optional<Kind> kind_of_change(const SeriesGroup& group, const Ratio& factor,
                                   const Thresholds& thresholds) {
  const std::optional<Ratio> against_peers = factor_of(group, &SeriesRatios::against_peers);
  const std::optional<Interval> pairs = range_of_pairs(group);
  const Kind side = factor.estimate > 1 ? Kind::slower : Kind::faster;
  // Without this, one that stood still would be blamed when its peers gain a little.
  const bool has_moved = is_beyond({factor.estimate, factor.estimate}, thresholds.least, side) &&
                         is_beyond(interval_of(factor), 1, side);
  // Without this, a change in the loop alone would pass for one in every contender.
  const double plain = factor_of(group, &SeriesRatios::plain).value().estimate;
  const bool is_large = is_beyond(interval_of(factor), thresholds.by_loop_alone, side) &&
                        is_beyond({plain, plain}, thresholds.least, side);
  if (is_large ||
      (has_moved && against_peers &&
       is_beyond(interval_of(*against_peers), thresholds.least, side)) ||
      (pairs && is_beyond(*pairs, thresholds.least, side)))
    return side;

  // With the default tolerance, an interval that ends above this could hide a slowdown of 30%.
  const double highest_harmless = 1.2 * thresholds.least;
  const Ratio& sharpest = against_peers.value_or(factor);
  if (factor.estimate > thresholds.least && (has_moved || pairs))
    return against_peers && sharpest.estimate > thresholds.least ? Kind::noisy
                                                                 : Kind::machine_or_build;
  if (sharpest.is_above(thresholds.by_loop_alone) && plain > thresholds.least)
    return Kind::machine_or_build;
  if (std::min(interval_of(factor).high, interval_of(sharpest).high) > highest_harmless)
    return Kind::noisy;
  return {};
}

/// A contender is judged on all its series, and then on ever smaller parts of them.
enum class Scope { contender, version, size, instance };

SeriesKey subject_of(const TimedSeries& series, Scope scope) {
  if (scope == Scope::contender) return contender_of(series.key);
  if (scope == Scope::instance) return series.key;
  SeriesKey subject = contender_in_version(series.key);
  if (scope == Scope::size) subject.instance = series.size;
  return subject;
}

Thresholds thresholds_for(Scope scope, TimedSpan span, double tolerance, double drift) {
  // A build is timed by the wall clock, so other programs can multiply its time for many rounds.
  if (span == TimedSpan::build_and_solve && scope != Scope::contender)
    return {2 * tolerance, 2 * tolerance};
  // There are many small parts, and one burst of noise can cover all the rounds of one.
  if (scope >= Scope::size) return {1.5 * tolerance, 2 * tolerance};
  return {tolerance, drift * tolerance};
}

}  // namespace

std::vector<TimeFinding> time_findings(const std::vector<TimedSeries>& all, TimedSpan span,
                                       double tolerance) {
  const TimeRatios ratios = time_ratios(all, span);
  std::vector<TimeFinding> findings;
  std::set<std::pair<const SeriesRatios*, Kind>> explained;
  std::map<SeriesKey, TimeFinding> unclear;  // At most one for a contender.
  for (const Scope scope : {Scope::contender, Scope::version, Scope::size, Scope::instance}) {
    const Thresholds thresholds = thresholds_for(scope, span, tolerance, ratios.drift);
    std::map<SeriesKey, SeriesGroup> groups;
    for (const SeriesRatios& each : ratios.series) {
      if (scope != Scope::size || !each.series->size.empty())
        groups[subject_of(*each.series, scope)].push_back(&each);
    }
    for (const auto& [subject, group] : groups) {
      const Ratio factor = factor_of(group, &SeriesRatios::against_loop).value();
      const bool is_part = scope != Scope::contender;
      // One interruption can make a short build a hundred times as long.
      if (is_part && !factor.interval && span == TimedSpan::build_and_solve) continue;
      const std::optional<Kind> kind = kind_of_change(group, factor, thresholds);
      if (kind == Kind::slower || kind == Kind::faster) {
        if (!explained.contains({group[0], *kind})) findings.push_back({*kind, subject, factor});
        for (const SeriesRatios* each : group) explained.insert({each, *kind});
      } else if (kind && (!is_part || factor.is_above(1.5 * tolerance))) {
        // Some of the many parts are always noisy, so only a large change in one is worth a line.
        unclear.emplace(contender_of(subject), TimeFinding{*kind, subject, factor});
      }
    }
  }
  for (const TimeFinding& each : findings) {
    if (each.kind == Kind::slower) unclear.erase(contender_of(each.subject));
  }
  for (const auto& [contender, finding] : unclear) findings.push_back(finding);
  return findings;
}

}  // namespace airsched
