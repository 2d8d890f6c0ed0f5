#include "bench/experiment/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/results/text_table.hpp"

namespace airsched {
namespace {

std::vector<double> times(const Runs& runs, std::optional<double> Measurement::*column) {
  std::vector<double> values;
  for (const auto& [rep, run] : runs) {
    if (run.status == Status::ok && run.*column) values.push_back(*(run.*column));
  }
  return values;
}

const Measurement* first_failure(const Runs& runs) {
  for (const auto& [rep, run] : runs) {
    if (run.status != Status::ok) return &run;
  }
  return nullptr;
}

std::string label(const Contender& contender, const std::vector<Contender>& all) {
  if (contender.is_outside()) return contender.algo + " *";
  const bool on_both = std::ranges::any_of(all, [&](const Contender& other) {
    return other.algo == contender.algo && other.network != contender.network;
  });
  if (contender.method == "bisect") return contender.algo + " (bisect)";
  return on_both ? fmt::format("{} ({})", contender.algo, contender.network) : contender.algo;
}

std::string count_cell(Measurement::Count count) {
  return count ? std::to_string(*count) : "-";
}

std::string median_cell(const std::vector<double>& values) {
  return values.empty() ? "-" : short_time(median(values));
}

std::vector<std::string> ratio_cells(const std::optional<Ratio>& ratio, bool like_for_like) {
  if (!ratio) return {"-"};
  if (!ratio->interval)
    return {short_number(ratio->estimate), like_for_like ? "" : "not like for like *"};
  const char* verdict = ratio->is_below(1)   ? "faster"
                        : ratio->is_above(1) ? "slower"
                                             : "no clear difference";
  return {short_number(ratio->estimate),
          fmt::format("{} to {}, {}", short_number(ratio->interval->low),
                      short_number(ratio->interval->high),
                      like_for_like ? verdict : "not like for like *")};
}

}  // namespace

std::optional<Ratio> time_ratio(const Runs& runs, const Runs& baseline) {
  if (first_failure(runs) != nullptr || first_failure(baseline) != nullptr) return {};
  std::vector<double> ratios;
  for (const auto& [rep, run] : runs) {
    if (baseline.contains(rep))
      ratios.push_back(run.solve_ms.value() / baseline.at(rep).solve_ms.value());
  }
  return ratios.empty() ? std::nullopt : std::optional(paired_ratio(ratios));
}

std::string summary_table(const InstanceFacts& instance, const std::vector<Contender>& contenders,
                          const std::vector<VersionRuns>& versions) {
  const auto edmonds = std::ranges::find(contenders, "edmonds", &Contender::algo);
  const std::size_t baseline = edmonds == contenders.end() ? 0 : edmonds - contenders.begin();
  std::vector<std::vector<std::string>> table{
      {"version", "algorithm", "pilots", "augmentations", "build", "median time",
       "vs " + (edmonds == contenders.end() ? contenders[0].algo : "Edmonds-Karp"),
       "95% interval"}};
  for (const VersionRuns& version : versions) {
    for (std::size_t index = 0; index < contenders.size(); ++index) {
      const Runs& runs = version.runs[index];
      auto& row = table.emplace_back(
          std::vector{std::string(name_of(version.reach)), label(contenders[index], contenders)});
      if (const Measurement* failed = first_failure(runs)) {
        row.insert(row.end(),
                   {count_cell(failed->pilots), "-", "-", std::string(name_of(failed->status))});
        continue;
      }
      const Measurement& first = runs.begin()->second;
      row.insert(row.end(), {count_cell(first.pilots), count_cell(first.augmentations),
                             median_cell(times(runs, &Measurement::build_ms)),
                             median_cell(times(runs, &Measurement::solve_ms))});
      const auto cells =
          index == baseline
              ? std::vector<std::string>{"1"}
              : ratio_cells(time_ratio(runs, version.runs[baseline]),
                            contenders[index].is_outside() == contenders[baseline].is_outside());
      row.insert(row.end(), cells.begin(), cells.end());
    }
  }
  const bool any_outside = std::ranges::any_of(contenders, &Contender::is_outside);
  return fmt::format("{}: {} flights, {} airports, density {:.3g}\n{}{}\n", instance.name,
                     instance.flights, instance.airports, instance.density,
                     text_table(table, "<<>>>>><"),
                     any_outside ? "* Whole-process time, with start-up, reading and printing. "
                                   "Ours are in-process, without.\n"
                                 : "");
}

std::string summary_legend(int reps) {
  return fmt::format(
      "In v2 pilots may also ride as passengers. Time is from network to roster; build comes "
      "first.\n"
      "A ratio under 1 is faster. Rounds: {}{}. Every answer was checked.\n",
      reps, reps < 6 ? ", and an interval needs 6" : "");
}

std::optional<std::string> noise_warning(const std::vector<Contender>& contenders,
                                         const std::vector<VersionRuns>& versions) {
  std::vector<std::string> noisy;
  for (const VersionRuns& version : versions) {
    for (std::size_t index = 0; index < contenders.size(); ++index) {
      const std::vector<double> values = times(version.runs[index], &Measurement::solve_ms);
      if (values.size() < 4 || relative_spread(values) <= 0.2) continue;
      noisy.push_back(fmt::format("{} {} ({:.0f}%)", name_of(version.reach),
                                  label(contenders[index], contenders),
                                  100 * relative_spread(values)));
    }
  }
  if (noisy.empty()) return {};
  return fmt::format(
      "noisy rounds: the middle half of the times spans over 20% of the median for {}; "
      "close other programs, or raise --reps",
      fmt::join(noisy, ", "));
}

}  // namespace airsched
