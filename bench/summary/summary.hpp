#pragma once

#include <string>
#include <vector>

#include "bench/results/stored_run.hpp"
#include "bench/summary/summary_options.hpp"

// Prints the analysis: as tables and sentences, or for programs. This folder decides no number.
namespace airsched {

enum class SummaryFormat { text, csv, markdown, json, analysis };

std::string_view name_of(SummaryFormat format);

struct Summary {
  std::string text;  ///< Empty if there are no rows.
  std::vector<std::string> warnings;
  std::string offer;  ///< A note with the command that adds more instances, where that would help.
};

/// Requires a run. What `options` leaves open is taken from the provenance, and so is as the
/// experiment had it. Throws InputError for a baseline or a clock that the rows lack.
Summary summarise(std::vector<StoredRun> runs, SummaryOptions options, SummaryFormat format);

/// What an experiment keeps under "summary" in its provenance, for `summarise`.
/// Throws InputError if the baseline is not among the contenders.
Json summary_settings(const SummaryOptions& options, const std::vector<Contender>& contenders);

}  // namespace airsched
