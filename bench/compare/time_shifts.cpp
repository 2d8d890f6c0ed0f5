#include "bench/compare/time_shifts.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "bench/analysis/statistics.hpp"

namespace airsched {
namespace {

/// One series in one file, as logarithms.
struct LogTimes {
  std::map<int, double> by_round;
  std::vector<double> all;
  std::vector<double> reference;

  LogTimes(const Runs& rounds, bool with_build) {
    for (const auto& [rep, run] : rounds) {
      all.push_back(std::log(run.time_ms.value() + (with_build ? run.build_ms.value_or(0) : 0)));
      by_round[rep] = all.back();
      if (run.reference_ms > 0) reference.push_back(std::log(*run.reference_ms));
    }
  }

  /// In each round that both ran.
  std::vector<double> less(const LogTimes& other) const {
    std::vector<double> differences;
    for (const auto& [rep, time] : by_round) {
      if (other.by_round.contains(rep)) differences.push_back(time - other.by_round.at(rep));
    }
    return differences;
  }
};

struct Series {
  SeriesKey key;
  LogTimes before;
  LogTimes after;

  double fastest() const { return std::ranges::min(after.all) - std::ranges::min(before.all); }
};

/// Three values often show too little of their spread, and their median distance from the median
/// shows still less. So they get their plain standard error, doubled.
double error_of_centre(const std::vector<double>& values) {
  return values.size() > 3 ? error_of_median(values) : 2 * deviation(values) / std::numbers::sqrt3;
}

std::optional<double> error_of_shift(const std::vector<double>& before,
                                     const std::vector<double>& after) {
  if (std::min(before.size(), after.size()) < fewest_for_an_interval) return {};
  return std::hypot(error_of_centre(before), error_of_centre(after));
}

TimeShift shift_of(const Series& series, const std::vector<Series>& problem) {
  TimeShift shift{.key = series.key, .fastest = series.fastest()};
  if (!series.before.reference.empty() && !series.after.reference.empty()) {
    shift.machine =
        std::ranges::min(series.after.reference) - std::ranges::min(series.before.reference);
  }
  std::vector<double> fastest;
  std::vector<double> paired;
  std::vector<double> errors;
  for (const Series& peer : problem) {
    const std::vector<double> before = series.before.less(peer.before);
    const std::vector<double> after = series.after.less(peer.after);
    if (&peer == &series || before.empty() || after.empty()) continue;
    fastest.push_back(shift.fastest - peer.fastest());
    paired.push_back(median(after) - median(before));
    if (const auto error = error_of_shift(before, after)) errors.push_back(*error);
  }
  if (paired.empty()) {
    shift.error = error_of_shift(series.before.all, series.after.all);
    return shift;
  }
  // Medians, so that a peer that has changed too does not count.
  shift.fastest_among_peers = median(fastest);
  shift.paired = median(paired);
  if (!errors.empty()) shift.error = median(errors);
  return shift;
}

bool all_ok(const Runs& rounds) {
  return std::ranges::all_of(rounds,
                             [](const auto& round) { return round.second.status == Status::ok; });
}

}  // namespace

std::vector<TimeShift> time_shifts(const RunsBySeries& before, const RunsBySeries& after,
                                   bool with_build) {
  std::map<SeriesKey, std::vector<Series>> problems;
  for (const auto& [key, rounds] : before) {
    if (!after.contains(key) || !all_ok(rounds) || !all_ok(after.at(key))) continue;
    problems[problem_of(key)].push_back({key, {rounds, with_build}, {after.at(key), with_build}});
  }
  std::vector<TimeShift> shifts;
  for (const auto& [name, problem] : problems) {
    for (const Series& series : problem) shifts.push_back(shift_of(series, problem));
  }
  return shifts;
}

}  // namespace airsched
