#pragma once

#include "bench/analysis/ranking.hpp"
#include "bench/summary/markup.hpp"

namespace airsched {

Table ranking_table(const Analysis& analysis, const Ranking& ranking);

/// For the legend: what its values are, and what a shared place means.
std::string about_ranking(const Analysis& analysis, const Ranking& ranking);

/// What it did not solve, and why it has no place. Empty for most.
std::string remark_of(const Analysis& analysis, const Ranking& ranking, const Standing& standing);

}  // namespace airsched
