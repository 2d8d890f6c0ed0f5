#include "bench/experiment/earlier_runs.hpp"

#include <set>

#include "bench/results/completeness.hpp"

namespace airsched {

EarlierRuns::EarlierRuns(const Design& design, const std::vector<StoredRow>& rows)
    : design_(design) {
  if (!design.schedule.reps) auto_rounds_ = auto_rounds_by_problem(rows);
  for (const StoredRow& row : rows) {
    runs_[row.key][row.rep] = row.measurement;
    any_fault_ |= is_fault(row.measurement.status);
  }
}

Race EarlierRuns::of(const Instance& instance, const Version& version) const {
  const auto planned = auto_rounds_.find(series_key(instance.facts.name, version, {}));
  Race race{{}, planned == auto_rounds_.end() ? design_.schedule.most_rounds() : planned->second};
  for (const Contender& contender : design_.contenders) {
    const auto series = runs_.find(series_key(instance.facts.name, version, contender));
    race.runs.push_back(series == runs_.end() ? Runs{} : series->second);
  }
  return race;
}

std::int64_t EarlierRuns::runs_left() const {
  std::int64_t left = 0;
  for (const Instance& instance : design_.instances) {
    for (const Version& version : design_.versions) {
      for (const int runs : of(instance, version).owed()) left += runs;
    }
  }
  return left;
}

BelongsToExperiment rows_of(const Design& design) {
  std::set<std::string> instances;
  for (const Instance& instance : design.instances) instances.insert(instance.facts.name);
  return [&design, instances](const StoredRow& row) {
    bool is_of_a_contender = false;
    for (const Version& version : design.versions) {
      for (const Contender& contender : design.contenders) {
        is_of_a_contender |= series_key(row.key.instance, version, contender) == row.key;
      }
    }
    return is_of_a_contender && instances.contains(row.key.instance) &&
           row.rep <= design.schedule.most_rounds();
  };
}

}  // namespace airsched
