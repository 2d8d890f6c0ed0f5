#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace airsched {

/// A key at the top of a plan. A list gives several values, and a table gives NAME=VALUE for each.
struct PlanEntry {
  std::string key;
  std::vector<std::string> values;
  std::int64_t line;
  /// The tables within a table, such as [solver.ana], by their names.
  std::map<std::string, std::map<std::string, std::string>> tables;
};

inline constexpr const char* not_a_plain_value = "expected text, a number, true or false";

/// The entries by key, read by whichever TOML library the build found. Throws InputError.
/// Requires text that is not deeply nested, since both libraries recurse.
std::vector<PlanEntry> toml_entries(const std::string& text, const std::string& name);

}  // namespace airsched
