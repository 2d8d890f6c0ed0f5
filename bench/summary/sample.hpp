#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/analysis/statistics.hpp"
#include "bench/results/row.hpp"

namespace airsched {

/// A number that a run may have.
using Quantity = std::optional<double> (*)(const Measurement& run);

namespace quantity {
std::optional<double> augmentations(const Measurement& run);
std::optional<double> arc_scans(const Measurement& run);
std::optional<double> scans_per_step(const Measurement& run);
std::optional<double> build_ms(const Measurement& run);
std::optional<double> time_ms(const Measurement& run);
std::optional<double> startup_ms(const Measurement& run);
std::optional<double> startup_cpu_ms(const Measurement& run);
}  // namespace quantity

/// Where a version's answer is, and what it is called.
struct AnswerTerms {
  Measurement::Count Measurement::*column;
  std::string_view heading;
  std::string_view form;  ///< With {} for the number, as in "{} pilots".
};

AnswerTerms answer_terms(const Version& version);

/// All contenders' runs in one version, on one instance or on several of one size.
/// Contenders go by their place in the Lineup.
struct Sample {
  Version version;
  std::string name;                          ///< Of the version, as in "v2". Empty on a network.
  std::vector<std::vector<Runs>> instances;  ///< For each instance, each contender's runs.

  /// All that passed their check.
  std::vector<std::int64_t> answers() const;
  /// The contender's counted runs on each instance on which it has any.
  std::vector<std::int64_t> rounds(std::size_t contender) const;
  std::optional<double> time(std::size_t contender) const {
    return typical(contender, quantity::time_ms);
  }

  /// The gravest status among its runs, unless all are ok.
  std::optional<Status> failure(std::size_t contender) const;
  /// The first run that is not ok on each instance that has one.
  std::vector<Measurement> failures(std::size_t contender) const;

  /// The median over instances of each one's median.
  /// Nothing if any run failed, since the median of the others would flatter the contender.
  std::optional<double> typical(std::size_t contender, Quantity of) const;

  /// One contender's over another's, taken within each round. Its median and interval are over the
  /// instances, or over the rounds if there is one instance. Nothing if any run of either failed.
  std::optional<Ratio> ratio(std::size_t top, std::size_t bottom, Quantity of) const;
};

}  // namespace airsched
