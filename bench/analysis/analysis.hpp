#pragma once

#include "bench/analysis/clock.hpp"
#include "bench/analysis/measures.hpp"
#include "bench/analysis/sizes.hpp"
#include "bench/results/exclusions.hpp"
#include "bench/results/stored_run.hpp"

// From rows to ratios, intervals and winners. This folder alone decides them, and has no wording.
namespace airsched {

/// What one contender's values show against another's. With a counter, the faster makes fewer.
enum class Verdict {
  none,  ///< One of the two has no value.
  faster,
  slower,
  unclear,  ///< The interval holds 1.
  too_few,  ///< There is no interval.
  unlike,   ///< Only one of the two is timed as a whole process.
};

std::string_view name_of(Verdict verdict);

/// One contender against another, at one point. Every table, figure and sentence is made of these.
struct Comparison {
  const Point* point;
  std::size_t contender;
  std::size_t base;
  std::optional<Ratio> ratio;  ///< The contender's value over the base's.
  Verdict verdict = Verdict::none;
};

/// Who was the fastest at one point, in one setting.
struct Fastest {
  std::vector<std::size_t> field;        ///< All that count, also those that failed.
  std::optional<std::size_t> contender;  ///< Nothing if none has a value.
  bool is_clear = false;  ///< It is clearly faster than every other that has a value. Otherwise it
                          ///< has only the least median.
  std::optional<double> lead;  ///< How many times as fast it was as the closest other.

  /// Counts can be quite equal.
  bool is_tie() const { return lead == 1.0; }
};

/// What the user may choose. What is left open is as the provenance has it.
struct AnalysisOptions {
  std::string baseline;
  std::optional<Clock> clock;
  std::optional<Measure> measure;
  std::vector<std::string> likes;  ///< As apply_likes takes them. They win over the rows.
  bool rank = false;
  bool detail = false;  ///< A table for each size, in place of a ranking or one for the sweep.
};

/// The chosen rows of some runs, on one clock.
struct TimedRows {
  /// The clock follows from all rows, so that choosing some does not change their times.
  /// Requires a chosen row. Throws InputError for a clock that the rows lack.
  TimedRows(std::vector<StoredRun>& runs, std::optional<Clock> asked);

  Clock clock = Clock::cpu;
  /// Each file's rounds follow those of the one before, since rounds pair up only within a file.
  std::vector<StoredRow> rows;
  std::map<std::string, Fallback> fallbacks;  ///< As put_on_clock gives them.
  bool has_every_algorithm = true;            ///< No filter has left one out.
};

class Analysis {
 public:
  /// Requires a chosen row. Throws InputError for a baseline or a clock that the rows lack.
  Analysis(std::vector<StoredRun> runs, const AnalysisOptions& options);

  const TimedRows& timed() const { return timed_; }
  Clock clock() const { return timed_.clock; }
  Measure measure() const { return measure_; }
  /// Was any of the runs under a budget, which spares a contender the sizes after a timeout?
  bool has_budget() const { return has_budget_; }
  /// The names of the points that were asked for, and have no row at all.
  const std::vector<std::string>& points_not_run() const { return points_not_run_; }
  /// Does the run end in a ranking? It does if that was asked for, or if a whole class raced.
  bool is_ranked() const { return is_ranked_; }
  /// Were times that programs reported set aside, so that the ranking has one kind of time?
  bool times_programs_alike() const { return times_programs_alike_; }
  const std::vector<Exclusion>& exclusions() const { return exclusions_; }
  const Contenders& contenders() const { return contenders_; }
  const std::vector<InstanceGroup>& sizes() const { return sizes_; }
  /// Those that have any run, size by size.
  std::vector<const Point*> points() const;
  /// Only the parts that tell it from the run's other versions, and always its reach.
  Version label_of(const Version& version) const;
  /// An outside program's start-up, on this clock.
  const Quantity& startup() const {
    return clock() == Clock::cpu ? quantity::startup_cpu_ms : quantity::startup_ms;
  }

  /// Is that more than half of the contender's time?
  bool is_mostly_startup(const Point& point, std::size_t contender) const;
  /// The contender's median in the measure. Nothing if it failed, or counts none of it.
  std::optional<double> value(const Point& point, std::size_t contender) const;

  /// The contenders' baseline, or the first of a ranking. But where that has no value in a whole
  /// version, and nobody chose it, the first group that has one takes its place there.
  const ContenderGroup& baseline(const Point& point) const;
  /// In the measure, against the baseline in the contender's own setting, or the nearest to it.
  Comparison compare(const Point& point, std::size_t contender) const;
  Comparison compare(const Point& point, std::size_t contender, std::size_t base) const;
  Comparison compare(const Point& point, std::size_t contender, std::size_t base,
                     const Quantity& quantity) const;
  /// At each point where both of the pair ran.
  std::vector<Comparison> compare(const SettingPair& pair) const;

  /// Among the groups, in the setting of this contender. Whole processes count only if all are.
  /// Nothing unless two groups count.
  std::optional<Fastest> fastest(const Point& point, std::size_t setting) const;

 private:
  std::vector<Spread> pools(const Point& point, std::size_t contender, std::size_t base,
                            const Quantity& quantity) const;
  std::optional<double> lead_over(const Point& point, std::size_t own, std::size_t other) const;

  Measure measure_;
  bool has_budget_;
  std::vector<std::string> points_not_run_;
  TimedRows timed_;
  bool is_ranked_;
  bool times_programs_alike_;
  Contenders contenders_;
  std::vector<InstanceGroup> sizes_;
  std::vector<Exclusion> exclusions_;
  std::vector<std::pair<Version, std::size_t>> baselines_;  // A member of that group.
};

}  // namespace airsched
