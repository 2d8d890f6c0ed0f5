#include "bench/experiment/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "formats/text/shell_words.hpp"
#include "text/names.hpp"

namespace airsched {
namespace {

/// Where the string or the comment that starts at `start` ends.
std::size_t end_of_text(std::string_view plan, std::size_t start) {
  const char mark = plan[start];
  if (mark == '#') return std::min(plan.find('\n', start), plan.size());
  const std::string triple(3, mark);
  const bool is_long = plan.substr(start).starts_with(triple);
  for (std::size_t at = start + (is_long ? 3 : 1); at < plan.size(); ++at) {
    if (plan[at] == '\\' && mark == '"') {
      ++at;
    } else if (!is_long && (plan[at] == mark || plan[at] == '\n')) {
      return at + 1;
    } else if (is_long && plan.substr(at).starts_with(triple)) {
      return std::min(plan.find_first_not_of(mark, at), plan.size());
    }
  }
  return plan.size();
}

/// Each bracket, and each dot in a key, takes the parser a level deeper into the stack.
void require_shallow(std::string_view plan, const std::string& name) {
  constexpr int deepest = 16;
  int brackets = 0;
  int dots = 0;
  for (std::size_t at = 0; at < plan.size(); ++at) {
    const char c = plan[at];
    if (c == '"' || c == '\'' || c == '#') at = end_of_text(plan, at) - 1;
    if (c == '[' || c == '{') ++brackets;
    if (c == ']' || c == '}') brackets = std::max(0, brackets - 1);
    if (c == '.') ++dots;
    if (c == ',' || c == '=' || c == '\n') dots = 0;
    if (brackets + dots <= deepest) continue;
    throw InputError(name, 1 + std::ranges::count(plan.substr(0, at), '\n'),
                     fmt::format("keys and lists are nested past the limit of {} levels", deepest));
  }
}

/// A solver's table, as the one COMMAND that says the same.
std::string as_solver_command(const std::map<std::string, std::string>& fields,
                              const std::string& plan, const PlanEntry& entry) {
  std::map<std::string, std::string> known;
  for (const auto& [field, text] : fields) {
    const std::optional<std::string> key =
        find_name(field, {"command", "v1", "v2", "input", "output", "like"});
    if (!key || !find_name(entry.key, {"solver"})) {
      throw InputError(plan, entry.line,
                       fmt::format("{} is not known; only a solver has a table of its own, with "
                                   "command, v1, v2, input, output and like",
                                   in_quotes(field)));
    }
    known[*key] = text;
  }
  std::string command;
  for (const char* key : {"input", "output", "like"}) {
    if (known.contains(key)) command += shell_word(fmt::format("{{{}={}}}", key, known[key])) + " ";
  }
  const std::string both = known["command"];
  if (!known.contains("v1") && !known.contains("v2")) return command + both;
  return fmt::format("{}{{v1}} {} {{v2}} {}", command, known.try_emplace("v1", both).first->second,
                     known.try_emplace("v2", both).first->second);
}

}  // namespace

std::vector<PlanEntry> read_plan(LineReader& lines) {
  const std::string text = lines.rest(1 << 24);
  require_shallow(text, lines.name());
  std::vector<PlanEntry> entries = toml_entries(text, lines.name());
  for (PlanEntry& entry : entries) {
    for (const auto& [name, fields] : entry.tables)
      entry.values.push_back(name + "=" + as_solver_command(fields, lines.name(), entry));
    if (entry.values.empty())
      throw InputError(lines.name(), entry.line, in_quotes(entry.key) + " is empty");
    if (!find_name(entry.key, {"input", "zones"})) continue;
    for (std::string& file : entry.values)
      file = std::filesystem::path(lines.name()).parent_path() / file;
  }
  return entries;
}

}  // namespace airsched
