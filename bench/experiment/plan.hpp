#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace airsched {

/// One key of a plan, as the option of that name would get it.
struct PlanEntry {
  std::string key;
  std::vector<std::string> values;
  std::int64_t line;
};

/// Reads a TOML plan. Paths in `input` and `zones` count from the plan's own folder.
std::vector<PlanEntry> read_plan(const std::string& path);

}  // namespace airsched
