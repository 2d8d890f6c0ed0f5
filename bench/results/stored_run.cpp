#include "bench/results/stored_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "bench/results/completeness.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

/// In a finished run, all that finished a problem have had equally many rounds on it.
bool has_even_rounds(const std::vector<StoredRow>& rows) {
  std::map<SeriesKey, int> rounds;
  for (const StoredRow& row : rows) ++rounds[row.key];
  for (const StoredRow& row : rows) {
    if (row.measurement.status != Status::ok) rounds.erase(row.key);
  }
  std::map<SeriesKey, int> on_problem;
  return std::ranges::all_of(rounds, [&](const auto& series) {
    return on_problem.try_emplace(problem_of(series.first), series.second).first->second ==
           series.second;
  });
}

}  // namespace

StoredRun::StoredRun(LineReader& lines, Json provenance)
    : StoredRun(lines.name(), read_results(lines), std::move(provenance)) {}

StoredRun::StoredRun(std::string file_name, ResultTable table, Json provenance)
    : name(std::move(file_name)), rows(std::move(table.rows)), meta(std::move(provenance)) {
  std::set<std::pair<SeriesKey, int>> seen;
  for (StoredRow& row : rows) {
    row.cells = std::vector<std::string>();  // They take most of a large file's memory.
    if (seen.emplace(row.key, row.rep).second) continue;
    throw InputError(name, row.line,
                     fmt::format("round {} of {} is there twice", row.rep, describe(row.key)));
  }
}

StoredRun StoredRun::read(const std::string& path) {
  LineReader lines(path);
  return {lines, read_meta(path).value_or(Json::object())};
}

Fault StoredRun::shortfall() const {
  const std::optional<std::int64_t> missing = missing_runs(rows, meta);
  const bool seems_finished =
      meta.empty() ? has_even_rounds(rows) : meta.value("complete", Json()) != false;
  if (missing ? *missing == 0 : seems_finished) return {};
  if (!missing) return name + " is not finished";
  return fmt::format("{} is not finished: it lacks {}{} runs", name,
                     fixed_rounds(meta) ? "" : "up to ", *missing);
}

Fault StoredRun::lone_shard() const {
  const Json shard = meta.value("shard", Json());
  if (!shard.is_string() || shard == "0/1") return {};
  return fmt::format("{} is only shard {}", name, shard.get<std::string>());
}

Json StoredRun::recorded(const char* part, const char* field) const {
  const Json fields = meta.value(part, Json());
  return fields.is_object() ? fields.value(field, Json()) : Json();
}

}  // namespace airsched
