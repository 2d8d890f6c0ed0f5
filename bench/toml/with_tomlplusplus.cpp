#include <fmt/format.h>
#include <toml++/toml.h>

#include "bench/toml/entries.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

std::string text_of(const toml::node& value, const std::string& name) {
  if (const auto* text = value.as_string()) return text->get();
  if (const auto* integer = value.as_integer()) return std::to_string(integer->get());
  if (const auto* real = value.as_floating_point()) return fmt::format("{}", real->get());
  if (const auto* flag = value.as_boolean()) return flag->get() ? "true" : "false";
  if (const auto* date = value.as_date())
    return fmt::format("{}-{:02}-{:02}", date->get().year, date->get().month, date->get().day);
  throw InputError(name, value.source().begin.line, not_a_plain_value);
}

}  // namespace

std::vector<PlanEntry> toml_entries(const std::string& text, const std::string& name) {
  toml::table plan;
  try {
    plan = toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw InputError(name, error.source().begin.line, error.description());
  }
  std::vector<PlanEntry> entries;
  for (const auto& [key, value] : plan) {
    PlanEntry& entry =
        entries.emplace_back(PlanEntry{std::string(key.str()), {}, key.source().begin.line});
    if (const auto* list = value.as_array()) {
      for (const toml::node& item : *list) entry.values.push_back(text_of(item, name));
    } else if (const auto* named = value.as_table()) {
      for (const auto& [label, item] : *named) {
        if (const auto* inner = item.as_table()) {
          auto& fields = entry.tables[std::string(label.str())];
          for (const auto& [field, text] : *inner)
            fields[std::string(field.str())] = text_of(text, name);
        } else {
          entry.values.push_back(fmt::format("{}={}", label.str(), text_of(item, name)));
        }
      }
    } else {
      entry.values.push_back(text_of(value, name));
    }
  }
  return entries;
}

}  // namespace airsched
