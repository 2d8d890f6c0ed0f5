#pragma once

#include "bench/analysis/clock.hpp"
#include "bench/summary/sizes.hpp"

namespace airsched {

/// What one contender's times show against another's.
enum class Result {
  none,  ///< One of the two has no time.
  faster,
  slower,
  unclear,  ///< The interval holds 1.
  too_few,  ///< There is no interval.
  unlike,   ///< Only one of the two is timed as a whole process.
};

std::string_view name_of(Result result);

/// A contender against the baseline, on one sample. Every table and sentence is made of these.
struct Match {
  const Sample* sample;
  std::size_t contender;
  std::size_t base;
  std::optional<Ratio> ratio;  ///< Of the contender's time to the base's.
  Result result;
};

/// A run's rows in order: who ran, on which sizes, and against whom each is measured.
class Study {
 public:
  /// Requires a row, and that the rows' times are those of `clock`.
  Study(const std::vector<StoredRow>& rows, Lineup lineup, Clock clock);

  const Lineup& lineup() const { return lineup_; }
  const std::vector<Size>& sizes() const { return sizes_; }
  Clock clock() const { return clock_; }
  Quantity startup() const {
    return clock_ == Clock::cpu ? quantity::startup_cpu_ms : quantity::startup_ms;
  }
  /// Those that have any run, size by size.
  std::vector<const Sample*> samples() const;

  /// The lineup's baseline. But where that has no time in a whole version, and nobody chose it, the
  /// first side that has one takes its place there.
  const Side& baseline(const Sample& sample) const;
  /// Against the baseline in the contender's own setting, or the nearest to it.
  Match match(const Sample& sample, std::size_t contender) const;
  Match match(const Sample& sample, std::size_t contender, std::size_t base) const;

  struct Fastest {
    std::size_t contender;
    bool is_clear;  ///< It is clearly faster than every other that has a time.
  };
  /// Among the sides in this setting. Whole processes count only if all are. Nothing unless two
  /// sides count, and one of them has a time.
  std::optional<Fastest> fastest(const Sample& sample, std::size_t setting) const;

 private:
  Lineup lineup_;
  std::vector<Size> sizes_;
  Clock clock_;
  std::map<std::string, std::size_t> baselines_;  // A member of that side, by the version's name.
};

/// Does any contender have a run in it?
bool has_runs(const Sample& sample);

}  // namespace airsched
