#pragma once

#include "bench/toml/entries.hpp"
#include "formats/text/line_reader.hpp"

namespace airsched {

/// The paths of `input` and `zones` count from the plan's folder. Throws InputError.
std::vector<PlanEntry> read_plan(LineReader& lines);

}  // namespace airsched
