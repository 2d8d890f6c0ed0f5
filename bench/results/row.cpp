#include "bench/results/row.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/text/csv_cell.hpp"

namespace airsched {
namespace {

template <class Integer>
std::string cell(std::optional<Integer> value) {
  return value ? std::to_string(*value) : "";
}

std::string cell(std::optional<double> milliseconds) {
  return milliseconds ? fmt::format("{:.6f}", *milliseconds) : "";
}

// Users' files hold these columns, so a new one goes at the end and none is ever taken away.
std::vector<std::pair<std::string_view, std::string>> named_cells(const Row& row) {
  const InstanceFacts& instance = row.instance;
  const Measurement& run = row.measurement;
  return {
      {"instance", csv_cell(instance.name)},
      {"family", instance.family},
      {"n", std::to_string(instance.n)},
      {"airports", cell(instance.airports)},
      {"horizon", cell(instance.horizon)},
      {"seed", cell(instance.seed)},
      {"density", instance.density ? fmt::format("{:.6g}", *instance.density) : ""},
      {"reach", row.version.reach},
      {"turnaround", cell(row.version.turnaround)},
      {"network", row.contender.network},
      {"method", row.contender.method},
      {"algo", csv_cell(row.contender.algo)},
      {"rep", std::to_string(row.rep)},
      {"status", std::string(name_of(run.status))},
      {"pilots", cell(run.pilots)},
      {"first_pass_pilots", cell(run.first_pass_pilots)},
      {"nodes", cell(instance.nodes ? instance.nodes : run.nodes)},
      {"arcs", cell(instance.arcs ? instance.arcs : run.arcs)},
      {"augmentations", cell(run.augmentations)},
      {"arc_scans", cell(run.arc_scans)},
      {"phases", cell(run.phases)},
      {"pushes", cell(run.pushes)},
      {"relabels", cell(run.relabels)},
      {"build_ms", cell(run.build_ms)},
      {"solve_ms", cell(run.solve_ms)},
      {"cpu_ms", cell(run.cpu_ms)},
      {"peak_kib", cell(run.peak_kib)},
      {"timing", std::string(name_of(run.timing))},
      {"batch", cell(run.batch)},
      {"timeout_s", fmt::format("{}", row.timeout_seconds)},
      {"order", row.contender.order},
      {"reference_ms", cell(run.reference_ms)},
      {"checked", std::string(checked_names[static_cast<int>(run.checked)])},
      {"flow", cell(run.flow)},
      {"threads", cell(run.threads)},
      {"rides", row.version.rides},
      {"legs", cell(run.legs)},
      {"minutes", cell(run.minutes)},
      {"timed_solve", std::string(timed_solve_names[static_cast<int>(run.timed_solve)])},
      {"startup_ms", cell(run.startup_ms)},
      {"startup_cpu_ms", cell(run.startup_cpu_ms)},
      {"planned_rounds", std::to_string(row.planned_rounds)},
      {"asked_density", instance.asked_density ? fmt::format("{}", *instance.asked_density) : ""},
      {"asked_pilots", cell(instance.asked_pilots)},
      {"asked_horizon", cell(instance.asked_horizon)},
      {"like", row.contender.like},
      {"reported", std::string(reported_names[static_cast<int>(run.reported)])},
      {"process_ms", cell(run.process_ms)},
      {"process_cpu_ms", cell(run.process_cpu_ms)},
  };
}

}  // namespace

Measurement::Count Measurement::*count_in_column(std::string_view name) {
  return std::ranges::find_if(exact_counts, [&](const auto& each) { return each.first == name; })
      ->second;
}

std::vector<std::string> result_columns() {
  std::vector<std::string> names;
  for (const auto& [name, text] : named_cells({{}, {}, {}, 0, {}, 0, 0})) names.emplace_back(name);
  return names;
}

std::vector<std::string> result_cells(const Row& row) {
  std::vector<std::string> cells;
  for (auto& [name, text] : named_cells(row)) cells.push_back(std::move(text));
  return cells;
}

std::string csv_line(const std::vector<std::string>& cells) {
  return fmt::format("{}\r\n", fmt::join(cells, ","));
}

}  // namespace airsched
