#pragma once

#include <string>
#include <vector>

#include "bench/results/stored_run.hpp"
#include "bench/summary/summary_options.hpp"

// From rows to ratios, tables and sentences. Nothing in this folder runs a solver.
namespace airsched {

enum class SummaryFormat { text, csv, markdown, json };

std::string_view name_of(SummaryFormat format);

struct Summary {
  std::string text;  ///< Empty if there are no rows.
  std::vector<std::string> warnings;
};

/// What `asked` leaves open is taken from the provenance, and so is as the experiment had it.
/// Throws InputError for a baseline or a clock that the rows lack.
Summary summarise(StoredRun run, const SummaryOptions& asked, SummaryFormat format);

/// What an experiment keeps under "summary" in its provenance, for `summarise`.
/// Throws InputError if the baseline is not among the contenders.
Json summary_settings(const SummaryOptions& options, const std::vector<Contender>& contenders);

}  // namespace airsched
