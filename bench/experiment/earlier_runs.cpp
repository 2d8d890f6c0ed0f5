#include "bench/experiment/earlier_runs.hpp"

#include <algorithm>
#include <set>

#include "bench/results/completeness.hpp"
#include "bench/results/instance_names.hpp"

namespace airsched {

EarlierRuns::EarlierRuns(const Design& design, const std::vector<StoredRow>& rows)
    : design_(design) {
  if (!design.schedule.reps) auto_rounds_ = auto_rounds_by_problem(rows);
  for (const StoredRow& row : rows) {
    runs_[row.key][row.rep] = row.measurement;
    any_fault_ |= is_fault(row.measurement.status);
    note(row.instance, row.key, row.measurement);
    const Measurement& run = row.measurement;
    if (row.rep > design.schedule.most_rounds()) continue;
    cost_ms_[row.key.instance] += run_cost_ms(run.build_ms.value_or(0) + run.solve_ms.value_or(0),
                                              run.timed_solve == TimedSolve::first);
  }
}

void EarlierRuns::note(const InstanceFacts& facts, SeriesKey key, const Measurement& run) {
  if (design_.grid.empty() || run.status != Status::timeout) return;
  key.instance = name_without_size(facts);
  int& least = out_of_time_from_.try_emplace(key, facts.n).first->second;
  least = std::min(least, facts.n);
}

std::optional<double> EarlierRuns::cost_ms(const std::string& instance) const {
  const auto found = cost_ms_.find(instance);
  return found == cost_ms_.end() ? std::nullopt : std::optional(found->second);
}

Race EarlierRuns::of(const Instance& instance, const Version& version) const {
  const auto planned = auto_rounds_.find(series_key(instance.facts.name, version, {}));
  Race race{{},
            planned == auto_rounds_.end() ? design_.schedule_for(instance).most_rounds()
                                          : planned->second};
  for (const Contender& contender : design_.contenders) {
    const auto series = runs_.find(series_key(instance.facts.name, version, contender));
    const auto limit =
        out_of_time_from_.find(series_key(name_without_size(instance.facts), version, contender));
    const auto is_its = [&](const Exclusion& each) {
      return contender.is_outside() && each.algo == contender.algo && each.reach == version.reach;
    };
    if ((limit != out_of_time_from_.end() && limit->second <= instance.facts.n) ||
        std::ranges::any_of(design_.exclusions, is_its))
      race.skipped.insert(race.runs.size());
    race.runs.push_back(series == runs_.end() ? Runs{} : series->second);
  }
  return race;
}

std::int64_t EarlierRuns::runs_left(const Instance& instance) const {
  std::int64_t left = 0;
  for (const Version& version : design_.versions) {
    for (const int runs : of(instance, version).owed()) left += runs;
  }
  return left;
}

BelongsToExperiment rows_of(const Design& design) {
  std::set<std::string> instances;
  for (const Instance& instance : design.instances) instances.insert(instance.facts.name);
  std::set<std::string> points;
  for (const GridPoint& point : design.grid) points.insert(point.facts.name);
  return [&design, instances, points](const StoredRow& row) {
    bool is_of_a_contender = false;
    for (const Version& version : design.versions) {
      for (const Contender& contender : design.contenders) {
        is_of_a_contender |= series_key(row.key.instance, version, contender) == row.key;
      }
    }
    const bool is_of_an_instance =
        instances.contains(row.key.instance) || points.contains(name_without_seed(row.instance));
    return is_of_a_contender && is_of_an_instance &&
           row.rep <= design.schedule.reps.value_or(most_auto_rounds);
  };
}

}  // namespace airsched
