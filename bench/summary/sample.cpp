#include "bench/summary/sample.hpp"

#include <algorithm>

namespace airsched {
namespace quantity {

std::optional<double> augmentations(const Measurement& run) {
  return run.augmentations;
}

std::optional<double> arc_scans(const Measurement& run) {
  return run.arc_scans;
}

std::optional<double> scans_per_step(const Measurement& run) {
  if (!run.arc_scans || !run.augmentations || *run.augmentations == 0) return {};
  return static_cast<double>(*run.arc_scans) / static_cast<double>(*run.augmentations);
}

std::optional<double> build_ms(const Measurement& run) {
  return run.build_ms;
}

std::optional<double> time_ms(const Measurement& run) {
  return run.time_ms;
}

std::optional<double> startup_ms(const Measurement& run) {
  return run.startup_ms;
}

std::optional<double> startup_cpu_ms(const Measurement& run) {
  return run.startup_cpu_ms;
}

}  // namespace quantity

AnswerTerms answer_terms(const Version& version) {
  if (version.reach.empty()) return {&Measurement::flow, "flow", "flow {}"};
  if (version.rides.empty()) return {&Measurement::pilots, "pilots", "{} pilots"};
  if (version.rides == "fewest") return {&Measurement::legs, "legs", "{} legs ridden"};
  return {&Measurement::minutes, "minutes", "{} minutes ridden"};
}

std::vector<std::int64_t> Sample::answers() const {
  const auto column = answer_terms(version).column;
  std::vector<std::int64_t> values;
  for (const std::vector<Runs>& instance : instances) {
    for (const Runs& runs : instance) {
      for (const auto& [rep, run] : runs) {
        const Measurement::Count value = run.*column;
        if (value && run.status == Status::ok) values.push_back(*value);
      }
    }
  }
  return values;
}

std::optional<Status> Sample::failure(std::size_t contender) const {
  const std::vector<Measurement> failed = failures(contender);
  if (failed.empty()) return {};
  return std::ranges::max(failed, {}, [](const Measurement& run) { return is_fault(run.status); })
      .status;
}

std::vector<std::int64_t> Sample::rounds(std::size_t contender) const {
  std::vector<std::int64_t> counts;
  for (const std::vector<Runs>& instance : instances) {
    if (!instance[contender].empty()) counts.push_back(std::ssize(instance[contender]));
  }
  return counts;
}

std::vector<Measurement> Sample::failures(std::size_t contender) const {
  std::vector<Measurement> failed;
  for (const std::vector<Runs>& instance : instances) {
    for (const auto& [rep, run] : instance[contender]) {
      if (run.status == Status::ok) continue;
      failed.push_back(run);
      break;
    }
  }
  return failed;
}

std::optional<double> Sample::typical(std::size_t contender, Quantity of) const {
  if (!failures(contender).empty()) return {};
  std::vector<double> medians;
  for (const std::vector<Runs>& instance : instances) {
    std::vector<double> values;
    for (const auto& [rep, run] : instance[contender]) {
      if (const auto value = of(run)) values.push_back(*value);
    }
    if (!values.empty()) medians.push_back(median(values));
  }
  return medians.empty() ? std::nullopt : std::optional(median(medians));
}

std::optional<Ratio> Sample::ratio(std::size_t top, std::size_t bottom, Quantity of) const {
  if (!failures(top).empty() || !failures(bottom).empty()) return {};
  std::vector<double> medians;
  for (const std::vector<Runs>& instance : instances) {
    std::vector<double> rounds;
    for (const auto& [rep, run] : instance[top]) {
      if (!instance[bottom].contains(rep)) continue;
      const std::optional<double> above = of(run);
      const std::optional<double> below = of(instance[bottom].at(rep));
      if (above && below && *below > 0) rounds.push_back(*above / *below);
    }
    if (rounds.empty()) continue;
    if (instances.size() == 1) return paired_ratio(rounds);
    medians.push_back(median(rounds));
  }
  return medians.empty() ? std::nullopt : std::optional(paired_ratio(medians));
}

}  // namespace airsched
