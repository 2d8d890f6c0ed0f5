#pragma once

#include <optional>
#include <string>

#include "bench/results/provenance.hpp"
#include "bench/results/result_table.hpp"

namespace airsched {

/// Shard `index` of `count` has every count-th instance, from the index-th.
struct Shard {
  std::int64_t index = 0;
  std::int64_t count = 1;
};

/// From I/N. Nothing unless I is from 0 to N - 1.
std::optional<Shard> parse_shard(std::string_view text);

/// Does the experiment spend its rounds on new seeds? Releases up to 1.1 never did.
bool is_over_seeds(const Json& meta);

/// The experiment's `--budget`, if it has `--seed auto`, and how much of that it has used.
std::optional<double> seed_budget(const Json& meta);
double seconds_spent(const Json& meta);

/// The points of such an experiment that have no row, since every contender skipped them or they
/// could not be made.
std::vector<std::string> points_not_run(const Json& meta);

/// The experiment's `--reps`, unless that is `auto`.
std::optional<int> fixed_rounds(const Json& meta);

/// The rounds that `--reps auto` has given each problem that has rows: the least that they planned.
std::map<SeriesKey, int> auto_rounds_by_problem(const std::vector<StoredRow>& rows);

/// How many counted runs of the experiment and shard in `meta` the rows lack. Under `--reps auto`,
/// a problem that has no row yet counts with the most rounds. Nothing if `meta` does not define an
/// experiment, or leaves its seeds to a budget.
std::optional<std::int64_t> missing_runs(const std::vector<StoredRow>& rows, const Json& meta);

}  // namespace airsched
