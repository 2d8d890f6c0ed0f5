#include "bench/analysis/analysis.hpp"

#include <algorithm>

#include "bench/analysis/ranking.hpp"
#include "bench/results/completeness.hpp"

namespace airsched {
namespace {

/// The wall clock if any of the experiments asked for it, and CPU time if all did.
std::optional<Clock> recorded_clock(const std::vector<StoredRun>& runs) {
  const auto asking_for = [&](Clock clock) {
    return std::ranges::count_if(runs, [&](const StoredRun& run) {
      return run.recorded("summary", "clock") == std::string(name_of(clock));
    });
  };
  if (asking_for(Clock::wall) > 0) return Clock::wall;
  return asking_for(Clock::cpu) == std::ssize(runs) ? std::optional(Clock::cpu) : std::nullopt;
}

Measure recorded_measure(const StoredRun& run) {
  const Json name = run.recorded("summary", "measure");
  return measure_called(name.is_string() ? name.get<std::string>() : "").value_or(Measure::time);
}

/// In the order in which they were typed. The first releases did not record it, but their first
/// counted round started one contender further on for each round of warming up.
std::vector<Contender> in_typed_order(std::vector<Contender> contenders, const StoredRun& run) {
  const Json typed = run.recorded("summary", "contenders");
  const Json warmup = run.recorded("experiment", "warmup");
  if (typed.is_array()) {
    std::ranges::stable_sort(contenders, {}, [&](const Contender& each) {
      return std::find(typed.begin(), typed.end(), describe(series_key("", {}, each))) -
             typed.begin();
    });
  } else if (warmup.is_number_unsigned()) {
    std::rotate(contenders.begin(),
                contenders.end() - warmup.get<std::size_t>() % contenders.size(), contenders.end());
  }
  return contenders;
}

Contenders contenders_in(const std::vector<StoredRow>& rows, const StoredRun& first_run,
                         const AnalysisOptions& options) {
  std::vector<Contender> list = in_typed_order(contenders_of(rows), first_run);
  apply_likes(options.likes, list);
  std::string baseline = options.baseline;
  // A run that was stopped early may have no row of its baseline yet.
  const Json recorded = first_run.recorded("summary", "baseline");
  if (baseline.empty() && recorded.is_string() && find_contender(recorded.get<std::string>(), list))
    baseline = recorded.get<std::string>();
  return {std::move(list), baseline};
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::string_view names[] = {"", "faster", "slower", "unclear", "too-few", "unlike"};
  return names[static_cast<int>(verdict)];
}

TimedRows::TimedRows(std::vector<StoredRun>& runs, std::optional<Clock> asked) {
  std::vector<std::string> names;
  int rounds_before = 0;
  for (StoredRun& run : runs) {
    names.push_back(run.name);
    // A file is free to skip rounds, so they are counted anew.
    std::map<int, int> rounds;
    for (const StoredRow& row : run.rows) rounds[row.rep];
    for (auto& [rep, round] : rounds) round = ++rounds_before;
    for (StoredRow& row : run.rows) {
      row.rep = rounds[row.rep];
      rows.push_back(std::move(row));
    }
  }
  clock = asked.value_or(recorded_clock(runs).value_or(fitting_clock(rows)));
  fallbacks = put_on_clock(rows, clock, names);
  std::map<std::string, bool> is_chosen;
  for (const StoredRow& row : rows) is_chosen[row.key.algo] |= row.is_chosen;
  has_every_algorithm =
      std::ranges::all_of(is_chosen, [](const auto& each) { return each.second; });
  std::erase_if(fallbacks, [&](const auto& each) { return !is_chosen.at(each.first); });
  std::erase_if(rows, [](const StoredRow& row) { return !row.is_chosen; });
}

Analysis::Analysis(std::vector<StoredRun> runs, const AnalysisOptions& options)
    : measure_(options.measure.value_or(recorded_measure(runs[0]))),
      has_budget_(std::ranges::any_of(
          runs, [](const StoredRun& run) { return seed_budget(run.meta).has_value(); })),
      timed_(runs, options.clock),
      is_ranked_(options.rank || (is_a_class(contenders_of(timed_.rows)) && !options.detail)),
      times_programs_alike_(is_ranked_ && time_programs_alike(timed_.rows)),
      contenders_(contenders_in(timed_.rows, runs[0], options)),
      sizes_(sizes_of(timed_.rows, contenders_)) {
  for (const StoredRun& run : runs) {
    for (const Exclusion& each : exclusions_in(run.meta)) {
      const auto is_there = [&](const Point& point) { return point.version.reach == each.reach; };
      const bool is_chosen =
          timed_.has_every_algorithm ||
          std::ranges::count(contenders_.list(), each.algo, &Contender::algo) > 0;
      if (is_chosen && std::ranges::any_of(sizes_[0].points, is_there)) exclusions_.push_back(each);
    }
    std::ranges::move(airsched::points_not_run(run.meta), std::back_inserter(points_not_run_));
  }
  if (has_budget_) mark_skipped(sizes_);
  if (contenders_.is_baseline_chosen()) return;
  std::vector<std::size_t> candidates = contenders_.baseline().members;
  // In a class, the first that was typed may well be the worst.
  if (is_a_class(contenders_.list()) && contenders_.baseline().is_outside) {
    if (const auto first = ranking(*this).standings[0].contender) candidates = {*first};
  }
  for (std::size_t index = 0; index < contenders_.size(); ++index) candidates.push_back(index);
  for (std::size_t version = 0; version < sizes_[0].points.size(); ++version) {
    const auto found = std::ranges::find_if(candidates, [&](std::size_t candidate) {
      return std::ranges::any_of(sizes_, [&](const InstanceGroup& size) {
        return value(size.points[version], candidate).has_value();
      });
    });
    if (found != candidates.end())
      baselines_.emplace_back(sizes_[0].points[version].version, *found);
  }
}

std::vector<const Point*> Analysis::points() const {
  std::vector<const Point*> all;
  for (const InstanceGroup& size : sizes_) {
    for (const Point& point : size.points) {
      if (point.has_runs()) all.push_back(&point);
    }
  }
  return all;
}

Version Analysis::label_of(const Version& version) const {
  Version label{version.reach};
  for (const Point& other : sizes_[0].points) {
    if (other.version.turnaround != version.turnaround) label.turnaround = version.turnaround;
    if (other.version.rides != version.rides) label.rides = version.rides;
  }
  return label;
}

bool Analysis::is_mostly_startup(const Point& point, std::size_t contender) const {
  const std::optional<double> time = point.time(contender);
  return time && contenders_[contender].timing == Timing::whole_process &&
         2 * point.typical(contender, startup()).value_or(0) > *time;
}

std::optional<double> Analysis::value(const Point& point, std::size_t contender) const {
  const std::optional<double> found = point.typical(contender, quantity_of(measure_));
  return found > 0.0 ? found : std::nullopt;
}

const ContenderGroup& Analysis::baseline(const Point& point) const {
  for (const auto& [version, member] : baselines_) {
    if (version == point.version) return contenders_.group_of(member);
  }
  return contenders_.baseline();
}

Comparison Analysis::compare(const Point& point, std::size_t contender) const {
  const ContenderGroup& group = baseline(point);
  const bool is_base = &group == &contenders_.group_of(contender);
  return compare(point, contender, is_base ? contender : contenders_.nearest(group, contender));
}

Comparison Analysis::compare(const Point& point, std::size_t contender, std::size_t base) const {
  if (!value(point, contender) || !value(point, base)) return {&point, contender, base};
  return compare(point, contender, base, quantity_of(measure_));
}

// Times spread more at some sizes, and counts at some densities. So there is a pool for each.
std::vector<Spread> Analysis::pools(const Point& point, std::size_t contender, std::size_t base,
                                    const Quantity& quantity) const {
  if (point.line.empty() || !point.is_over_instances()) return {};
  std::vector<Spread> found(2);
  for (const InstanceGroup& size : sizes_) {
    for (const Point& other : size.points) {
      const bool is_of_size = other.size == point.size;
      const bool is_on_line = other.line == point.line;
      if (!other.is_over_instances() || (!is_of_size && !is_on_line)) continue;
      const Spread spread = spread_of(other.ratios(contender, base, quantity));
      if (is_of_size) found[0] += spread;
      if (is_on_line) found[1] += spread;
    }
  }
  return found;
}

Comparison Analysis::compare(const Point& point, std::size_t contender, std::size_t base,
                             const Quantity& quantity) const {
  const std::vector<double> ratios = point.ratios(contender, base, quantity);
  if (ratios.empty()) return {&point, contender, base};
  if (contender == base) return {&point, contender, base, Ratio{1}};
  const bool is_exact = quantity.is_exact && !point.is_over_instances();
  const bool borrows =
      ratios.size() >= fewest_for_an_interval && ratios.size() < fewest_for_the_sign_test;
  // The least spread that we assume is the timer's. Counts that always agree have none.
  if (quantity.is_exact && std::ranges::count(ratios, 1.0) == std::ssize(ratios) && borrows)
    return {&point, contender, base, Ratio{1, Interval{1, 1}, IntervalKind::t}, Verdict::unclear};
  const Ratio ratio = is_exact  ? Ratio{median(ratios), {}, IntervalKind::exact}
                      : borrows ? paired_ratio(ratios, pools(point, contender, base, quantity))
                                : paired_ratio(ratios);
  const bool are_alike =
      quantity.is_exact || are_timed_alike(contenders_[contender], contenders_[base]);
  const Verdict verdict = !are_alike               ? Verdict::unlike
                          : !ratio.can_be_judged() ? Verdict::too_few
                          : ratio.is_below(1)      ? Verdict::faster
                          : ratio.is_above(1)      ? Verdict::slower
                                                   : Verdict::unclear;
  return {&point, contender, base, ratio, verdict};
}

std::vector<Comparison> Analysis::compare(const SettingPair& pair) const {
  std::vector<Comparison> comparisons;
  for (const Point* point : points()) {
    if (!point->rounds(pair.contender).empty() && !point->rounds(pair.base).empty())
      comparisons.push_back(compare(*point, pair.contender, pair.base));
  }
  return comparisons;
}

// The median of some ratios is not quite 1 over that of their inverses. So a lead over the baseline
// comes from the ratio that the tables show.
std::optional<double> Analysis::lead_over(const Point& point, std::size_t own,
                                          std::size_t other) const {
  const bool is_inverse = &contenders_.group_of(other) == &baseline(point) ||
                          (&contenders_.group_of(own) != &baseline(point) && own < other);
  const std::optional<Ratio> ratio =
      (is_inverse ? compare(point, own, other) : compare(point, other, own)).ratio;
  if (!ratio) return {};
  return is_inverse ? 1 / ratio->estimate : ratio->estimate;
}

std::optional<Fastest> Analysis::fastest(const Point& point, std::size_t setting) const {
  const auto is_whole = [](const Contender& each) { return each.timing == Timing::whole_process; };
  const bool all_whole = std::ranges::all_of(contenders_.list(), is_whole);
  Fastest found;
  std::vector<std::size_t> measured;
  for (const ContenderGroup& group : contenders_.groups()) {
    const std::size_t member = contenders_.nearest(group, setting);
    const bool is_unlike = measure_ == Measure::time && is_whole(contenders_[member]) != all_whole;
    // One that finished without a value does not count what is measured.
    const bool has_result = value(point, member) || point.failure(member);
    if (is_unlike || !has_result) continue;
    found.field.push_back(member);
    if (value(point, member)) measured.push_back(member);
  }
  if (found.field.size() < 2) return {};
  if (measured.empty()) return found;

  std::ranges::stable_sort(measured, {}, [&](std::size_t member) { return value(point, member); });
  const auto clear = std::ranges::find_if(measured, [&](std::size_t member) {
    return std::ranges::all_of(measured, [&](std::size_t other) {
      return other == member || compare(point, member, other).verdict == Verdict::faster;
    });
  });
  found.is_clear = clear != measured.end();
  const std::size_t own = found.is_clear ? *clear : measured[0];
  found.contender = own;
  for (const std::size_t other : measured) {
    if (other == own) continue;
    const std::optional<double> lead = lead_over(point, own, other);
    if (lead && (!found.lead || lead < found.lead)) found.lead = lead;
  }
  return found;
}

}  // namespace airsched
