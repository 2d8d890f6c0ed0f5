#include "bench/results/completeness.hpp"

#include <algorithm>
#include <set>

#include "text/words.hpp"

namespace airsched {
namespace {

/// The number at this place, or the length of the list there. 0 if it is neither, or is absurd.
std::int64_t count_at(const Json& meta, const char* field) {
  constexpr std::int64_t most = 1'000'000;
  const Json experiment = meta.value("experiment", Json());
  const Json value = experiment.is_object() ? experiment.value(field, Json()) : Json();
  if (value.is_array()) return std::min(std::ssize(value), std::ptrdiff_t{most});
  return value.is_number_unsigned() && value <= most ? value.get<std::int64_t>() : 0;
}

/// Requires an experiment. It lists those that --marks has kept out of only one version.
std::int64_t contenders_in(const Json& meta, const std::string& reach) {
  const Json excluded = meta["experiment"].value("excluded", Json::array());
  return count_at(meta, "contenders") -
         std::count_if(excluded.begin(), excluded.end(), [&](const Json& each) {
           return each.is_string() && each.get<std::string>().starts_with(reach + " ");
         });
}

}  // namespace

std::optional<Shard> parse_shard(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) return {};
  const Shard shard{parse_integer(text.substr(0, slash)).value_or(-1),
                    parse_integer(text.substr(slash + 1)).value_or(0)};
  return shard.index >= 0 && shard.index < shard.count ? std::optional(shard) : std::nullopt;
}

std::map<SeriesKey, int> auto_rounds_by_problem(const std::vector<StoredRow>& rows) {
  std::map<SeriesKey, int> rounds;
  for (const StoredRow& row : rows) {
    int& least = rounds.try_emplace(problem_of(row.key), most_auto_rounds).first->second;
    least =
        static_cast<int>(std::clamp<std::int64_t>(row.planned_rounds.value_or(least), 1, least));
  }
  return rounds;
}

bool is_over_seeds(const Json& meta) {
  return meta.value("over_seeds", Json()) == true;
}

std::optional<double> seed_budget(const Json& meta) {
  const Json experiment = meta.value("experiment", Json());
  const Json budget = experiment.is_object() ? experiment.value("budget", Json()) : Json();
  return budget.is_number() && budget > 0 ? std::optional(budget.get<double>()) : std::nullopt;
}

double seconds_spent(const Json& meta) {
  const Json spent = meta.value("seconds_spent", Json());
  return spent.is_number() ? std::max(0.0, spent.get<double>()) : 0;
}

std::vector<std::string> points_not_run(const Json& meta) {
  std::vector<std::string> names;
  for (const Json& each : meta.value("points_not_run", Json::array())) {
    if (each.is_string()) names.push_back(each.get<std::string>());
  }
  return names;
}

std::optional<int> fixed_rounds(const Json& meta) {
  const auto reps = static_cast<int>(count_at(meta, "reps"));
  return reps > 0 ? std::optional(reps) : std::nullopt;
}

std::optional<std::int64_t> missing_runs(const std::vector<StoredRow>& rows, const Json& meta) {
  const Json shard_name = meta.value("shard", Json());
  const auto shard = parse_shard(shard_name.is_string() ? shard_name.get<std::string>() : "");
  const std::int64_t instances = count_at(meta, "instance_count");
  const std::int64_t each =
      count_at(meta, "contenders") * std::min<std::int64_t>(count_at(meta, "reach"), 2) -
      count_at(meta, "excluded");
  const std::optional<int> fixed = fixed_rounds(meta);
  const std::int64_t reps = fixed.value_or(is_over_seeds(meta) ? 1 : most_auto_rounds);
  if (!shard || instances * each <= 0) return {};

  std::map<SeriesKey, std::set<int>> rounds;
  std::set<SeriesKey> ended_by_a_limit;
  for (const StoredRow& row : rows) {
    rounds[row.key].insert(row.rep);
    if (hit_a_limit(row.measurement.status)) ended_by_a_limit.insert(row.key);
  }
  // Runs that need not be made count as done: those after a limit, and those that `auto` has
  // spared.
  std::map<std::string, std::int64_t> runs_on_instance;
  const std::map<SeriesKey, int> planned = auto_rounds_by_problem(rows);
  for (const auto& [problem, count] : planned)
    runs_on_instance[problem.instance] +=
        fixed ? 0 : (reps - count) * contenders_in(meta, problem.reach);
  for (const auto& [key, done] : rounds) {
    const std::int64_t owed = fixed.value_or(planned.at(problem_of(key)));
    runs_on_instance[key.instance] +=
        ended_by_a_limit.contains(key) ? owed : std::min<std::int64_t>(owed, std::ssize(done));
  }
  const std::int64_t in_shard =
      instances / shard->count + (shard->index < instances % shard->count ? 1 : 0);
  std::int64_t missing = in_shard * each * reps;
  for (const auto& [instance, runs] : runs_on_instance) missing -= std::min(runs, each * reps);
  return std::max<std::int64_t>(missing, 0);
}

}  // namespace airsched
