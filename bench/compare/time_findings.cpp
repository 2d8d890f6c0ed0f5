#include "bench/compare/time_findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "bench/analysis/statistics.hpp"
#include "bench/io/text_table.hpp"

namespace airsched {
namespace {

using Kind = TimeFinding::Kind;
using Group = std::vector<TimeShift>;

/// The chance of a false alarm in one kind of group. There are three kinds, and two kinds of time.
constexpr double false_alarm_chance = 0.05 / 6;
/// Each start of a program lays out its memory anew, and that moves all of its rounds alike.
constexpr double least_error = 0.02;
/// Stands in where there are too few rounds to measure the noise. Only a sixfold change then
/// counts.
constexpr double worst_error = 0.7;
/// A busy machine slows some algorithms more than others, by about this share of its own slowing.
constexpr double uneven_share = 0.25;
/// An interval that reaches further than this could hide a slowdown of 30%.
constexpr double widest_useful = 0.2;
/// Fewer values say little of their own spread.
constexpr std::size_t enough_values = 8;

std::string shift_text(double shift) {
  return short_number(std::exp(shift));
}

/// Of three measures that noise upsets in different ways, the middle one. Requires peers.
double estimate(const TimeShift& shift) {
  return median({shift.paired.value(), shift.fastest_among_peers.value(),
                 shift.fastest - shift.machine.value_or(0)});
}

/// The part of the shift that a change in the machine's speed does not explain.
double beyond_machine(const TimeShift& shift) {
  return std::clamp(shift.fastest - shift.machine.value_or(0), std::min(shift.fastest, 0.0),
                    std::max(shift.fastest, 0.0));
}

double median_of(const Group& group, double (*value)(const TimeShift&)) {
  std::vector<double> values(group.size());
  std::ranges::transform(group, values.begin(), value);
  return median(values);
}

std::map<SeriesKey, Group> grouped(const Group& shifts, SeriesKey (*key_of)(const SeriesKey&)) {
  std::map<SeriesKey, Group> groups;
  for (const TimeShift& shift : shifts) groups[key_of(shift.key)].push_back(shift);
  return groups;
}

/// Finds the contenders whose time moved against that of the others.
class AmongPeers {
 public:
  AmongPeers(Group shifts, double margin) : shifts_(std::move(shifts)), margin_(margin) {
    std::erase_if(shifts_, [](const TimeShift& shift) { return !shift.paired; });
    measure_scatter();
  }

  /// A contender is judged on all its series together, then in each version, then on each instance.
  /// Only the broadest finding is given.
  std::vector<TimeFinding> findings() {
    judge_each(contender_of, true);
    judge_each(contender_in_version, false);
    judge_each([](const SeriesKey& key) { return key; }, false);
    std::vector<TimeFinding> all = std::move(clear_);
    for (const auto& [key, finding] : unclear_) all.push_back(finding);
    return all;
  }

 private:
  // Noise between two runs is larger than their rounds show. But most series have not changed, so
  // their scatter measures it.
  void measure_scatter() {
    const auto contenders = grouped(shifts_, contender_of);
    std::vector<double> residuals;
    for (const auto& [key, group] : contenders) {
      if (group.size() < 4 && contenders.size() < 4) continue;
      const double centre = group.size() < 4 ? 0 : median_of(group, estimate);
      for (const TimeShift& shift : group) residuals.push_back(estimate(shift) - centre);
    }
    if (residuals.size() >= enough_values) scatter_ = robust_deviation(residuals);
  }

  std::optional<double> error_of(const Group& group) const {
    std::vector<double> errors;
    for (const TimeShift& shift : group) {
      if (!shift.error && !scatter_) return {};
      errors.push_back(std::max(shift.error.value_or(0), scatter_.value_or(0)));
    }
    return std::hypot(least_error, median(errors) / std::sqrt(group.size()));
  }

  /// With few series, the two measures against peers must both be past the margin.
  static double least_measure(const Group& group, double sign) {
    return std::min(
        sign * median_of(group, [](const TimeShift& shift) { return shift.paired.value(); }),
        sign * median_of(group,
                         [](const TimeShift& shift) { return shift.fastest_among_peers.value(); }));
  }

  void judge_each(SeriesKey (*key_of)(const SeriesKey&), bool is_broadest) {
    const auto groups = grouped(shifts_, key_of);
    // Many groups are many chances, so each gets a share of the one chance (Bonferroni).
    const double deviations =
        normal_quantile(false_alarm_chance / static_cast<double>(groups.size()));
    for (const auto& [key, group] : groups) {
      if (explained_.contains(group[0].key)) continue;
      const double shift = median_of(group, estimate);
      const double sign = shift < 0 ? -1 : 1;
      const std::optional<double> error = error_of(group);
      const double peers = median_of(group, [](const TimeShift& each) {
        return std::abs(each.fastest - each.fastest_among_peers.value());
      });
      const double noise = error.value_or(worst_error);
      const double reach = deviations * std::hypot(noise, uneven_share * peers);
      // A contender that stood still while all the others changed has moved against them too.
      const double own =
          std::max(sign * median_of(group, [](const TimeShift& each) { return each.fastest; }),
                   sign * median_of(group, [](const TimeShift& each) {
                     return each.fastest - each.machine.value_or(0);
                   }));
      const bool has_moved = own > margin_ / 2;
      // One or two series have no others to outvote a burst of noise, so they need more evidence.
      const bool is_clear =
          has_moved && std::abs(shift) - reach > margin_ &&
          (is_broadest || group.size() > 2 || least_measure(group, sign) - reach > margin_);
      const std::string detail = fmt::format(
          "takes {} times as long ({})", shift_text(shift),
          error ? fmt::format("{} to {}", shift_text(shift - reach), shift_text(shift + reach))
                : "too few rounds for an interval");
      if (is_clear) {
        clear_.push_back({shift > 0 ? Kind::slower : Kind::faster, key, detail});
        for (const TimeShift& each : group) explained_.insert(each.key);
        unclear_.erase(contender_of(key));
      } else if (is_broadest &&
                 ((has_moved && shift > margin_) || deviations * noise > widest_useful)) {
        const std::string vague =
            error ? "has times too noisy to judge" : "has too few rounds to judge";
        unclear_.emplace(key, TimeFinding{Kind::noisy, key, has_moved ? detail : vague});
      }
    }
  }

  Group shifts_;
  double margin_;
  std::optional<double> scatter_;
  std::set<SeriesKey> explained_;
  std::vector<TimeFinding> clear_;
  std::map<SeriesKey, TimeFinding> unclear_;
};

/// How far a shared machine's speed may move from one run to the next.
constexpr double drift = 2;
/// How far it may move unseen by the reference loop.
constexpr double unseen_drift = 1.25;

/// Finds the changes that all contenders share, and those of a contender that ran alone. No peer
/// shows the machine's speed then, so it takes a large change, or the same one in five pairs of
/// runs.
class Shared {
 public:
  /// Requires at least one shift.
  Shared(const std::vector<Group>& pairs, const Group& all, double margin)
      : margin_(margin),
        has_rounds_(all[0].error.has_value()),
        has_values_(has_rounds_ || all.size() >= enough_values) {
    const auto contenders = grouped(all, contender_of);
    if (contenders.size() == 1) subject_ = all.size() == 1 ? all[0].key : contenders.begin()->first;
    // If several contenders slow down alike and no reference loop says otherwise, suspect the
    // machine.
    allowance_ = std::log(all[0].machine || contenders.size() == 1 ? unseen_drift : drift);
    for (const Group& pair : pairs) {
      std::vector<double> shifts;
      for (const auto& [problem, group] : grouped(pair, problem_of)) {
        shifts.push_back(shared_by(group));
        by_problem_[problem].push_back(shifts.back());
      }
      if (!shifts.empty()) by_pair_.push_back(median(shifts));
    }
  }

  std::vector<TimeFinding> findings() const {
    std::vector<TimeFinding> found;
    const std::optional<TimeFinding> overall = on_all_problems();
    if (overall) found.push_back(*overall);
    if (by_problem_.size() == 1 || (overall && overall->kind == Kind::slower)) return found;
    const std::optional<TimeFinding> some = on_some_problems();
    if (some && (some->kind == Kind::slower || !overall || overall->kind == Kind::faster))
      found.push_back(*some);
    return found;
  }

 private:
  /// The middle shift. Of two, the one nearer to no change, since the other may be a contender's
  /// own.
  static double shared_by(const Group& group) {
    if (group.size() != 2) return median_of(group, beyond_machine);
    return median({beyond_machine(group[0]), beyond_machine(group[1]), 0});
  }

  /// Chance would put five pairs on one side only once in 32 times.
  static bool in_five_pairs(const std::vector<double>& shifts, double sign, double least) {
    return shifts.size() >= 5 &&
           std::ranges::all_of(shifts, [&](double each) { return sign * each > least; });
  }

  std::optional<TimeFinding> on_all_problems() const {
    const double shift = median(by_pair_);
    const std::string detail = fmt::format("takes {} times as long", shift_text(shift));
    const double evident = margin_ + (has_values_ ? allowance_ : std::log(drift * drift));
    if (std::abs(shift) > evident || in_five_pairs(by_pair_, shift < 0 ? -1 : 1, margin_)) {
      return TimeFinding{shift > 0 ? Kind::slower : Kind::faster, subject_, detail};
    }
    if (!has_values_ && subject_ != SeriesKey{}) {
      return TimeFinding{Kind::noisy, subject_, detail + " (too few rounds for an interval)"};
    }
    if (shift <= margin_) return {};
    return TimeFinding{Kind::machine_or_build, subject_, detail};
  }

  // A burst of noise can cover all the rounds on one problem, so the bar is higher here.
  std::optional<TimeFinding> on_some_problems() const {
    std::map<SeriesKey, double> suspect;
    std::map<SeriesKey, double> evident;
    for (const auto& [problem, shifts] : by_problem_) {
      const double shift = median(shifts);
      const double notable = margin_ + std::log(unseen_drift);
      if (shift > notable) suspect[problem] = shift;
      if (shift > margin_ + std::log(drift) || in_five_pairs(shifts, 1, notable))
        evident[problem] = shift;
    }
    if (suspect.empty()) return {};
    // With few rounds one problem proves nothing, but a fifth of many do.
    const std::size_t needed = has_rounds_ ? 1 : std::max(enough_values, by_problem_.size() / 5);
    const bool is_clear = evident.size() >= needed;
    const std::map<SeriesKey, double>& shown = is_clear ? evident : suspect;
    const auto& [worst, shift] =
        *std::ranges::max_element(shown, {}, [](const auto& each) { return each.second; });
    return TimeFinding{
        is_clear ? Kind::slower : Kind::machine_or_build, subject_,
        fmt::format("takes up to {} times as long on {} of {} problems, most on {}",
                    shift_text(shift), shown.size(), by_problem_.size(), describe(worst))};
  }

  double margin_;
  double allowance_ = 0;
  bool has_rounds_;
  bool has_values_;
  SeriesKey subject_;
  std::vector<double> by_pair_;
  std::map<SeriesKey, std::vector<double>> by_problem_;  // A shift for each pair.
};

}  // namespace

std::vector<TimeFinding> time_findings(const std::vector<Group>& pairs, double margin) {
  Group all;
  for (const Group& pair : pairs) all.insert(all.end(), pair.begin(), pair.end());
  if (all.empty()) return {};
  std::vector<TimeFinding> findings = AmongPeers(all, std::log(margin)).findings();
  for (const TimeFinding& each : Shared(pairs, all, std::log(margin)).findings())
    findings.push_back(each);
  return findings;
}

}  // namespace airsched
