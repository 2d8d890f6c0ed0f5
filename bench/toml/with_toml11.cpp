#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <toml.hpp>

#include "bench/toml/entries.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

using Value = toml::basic_value<toml::discard_comments, std::map>;

std::string text_of(const Value& value, const std::string& name) {
  if (value.is_string()) return value.as_string().str;
  if (value.is_integer()) return std::to_string(value.as_integer());
  if (value.is_floating()) return fmt::format("{}", value.as_floating());
  if (value.is_boolean()) return value.as_boolean() ? "true" : "false";
  if (value.is_local_date()) {
    const toml::local_date& date = value.as_local_date();
    return fmt::format("{}-{:02}-{:02}", date.year, date.month + 1, date.day);
  }
  throw InputError(name, value.location().line(), not_a_plain_value);
}

}  // namespace

std::vector<PlanEntry> toml_entries(const std::string& text, const std::string& name) {
  Value plan;
  try {
    std::istringstream stream(text);
    plan = toml::parse<toml::discard_comments, std::map>(stream, name);
  } catch (const toml::exception& error) {
    // toml11 places an early end of the text on a line after the last.
    const std::int64_t last_line = std::ranges::count(text, '\n') + (text.ends_with('\n') ? 0 : 1);
    throw InputError(name, std::min<std::int64_t>(error.location().line(), last_line),
                     error.what());
  }
  std::vector<PlanEntry> entries;
  for (const auto& [key, value] : plan.as_table()) {
    PlanEntry& entry = entries.emplace_back(PlanEntry{key, {}, value.location().line()});
    std::vector<std::string>& values = entry.values;
    if (value.is_array()) {
      for (const Value& item : value.as_array()) values.push_back(text_of(item, name));
    } else if (value.is_table()) {
      for (const auto& [label, item] : value.as_table()) {
        if (item.is_table()) {
          auto& fields = entry.tables[label];
          for (const auto& [field, text] : item.as_table()) fields[field] = text_of(text, name);
        } else {
          values.push_back(label + "=" + text_of(item, name));
        }
      }
    } else {
      values.push_back(text_of(value, name));
    }
  }
  return entries;
}

}  // namespace airsched
