#include "solvers/algorithms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "solvers/ride_algorithms.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"

namespace airsched {
namespace {

/// Each also stands for the start of a name, as in ek-lookahead.
constexpr std::pair<std::string_view, std::string_view> aliases[] = {
    {"ford-fulkerson", "ford"}, {"ff", "ford"}, {"edmonds-karp", "edmonds"}, {"ek", "edmonds"}};

/// The names of a library's algorithms start with its own.
constexpr std::pair<std::string_view, std::string_view> library_packages[] = {
    {"lemon", "liblemon-dev"},
    {"boost", "libboost-graph-dev"},
    {"suitesparse", "libsuitesparse-dev"}};

std::vector<std::string> group_names() {
  return {"all", "libraries", "none"};
}

InputError unknown_algorithm(std::string_view typed, std::vector<std::string> other_words) {
  require_library_of(typed);
  std::vector<std::string> names;
  for (const Algorithm& algorithm : algorithms()) names.emplace_back(algorithm.name);
  const std::string known = fmt::format("{}", fmt::join(names, ", "));
  names.insert(names.end(), other_words.begin(), other_words.end());
  names.insert(names.end(), {"ford-fulkerson", "edmonds-karp"});
  std::string guess = did_you_mean(typed, names);
  if (guess.empty()) guess = did_you_mean(algorithm_key(typed), names);
  if (std::ranges::count(ride_algorithms(), name_key(typed),
                         [](const NamedRideAlgorithm& each) { return name_key(each.name); }) > 0)
    guess = "\nThat one needs --rides fewest or --rides shortest";
  return InputError(
      fmt::format("unknown algorithm {}; this build has {}{}", in_quotes(typed), known, guess));
}

const Algorithm* algorithm_named(std::string_view typed) {
  const std::string key = algorithm_key(typed);
  for (const Algorithm& algorithm : algorithms()) {
    if (name_key(algorithm.name) == key) return &algorithm;
  }
  return nullptr;
}

}  // namespace

std::string algorithm_key(std::string_view typed) {
  std::string key = name_key(typed);
  for (const auto& [alias, name] : aliases) {
    const std::string start = name_key(alias);
    if (key.starts_with(start)) return key.replace(0, start.size(), name);
  }
  return key;
}

Network Algorithm::network_for(Network wanted) const {
  if (is_general()) return wanted;
  return std::holds_alternative<MatchingAlgorithm*>(function) ? Network::textbook
                                                              : Network::timeline;
}

std::span<const Algorithm> algorithms() {
  static constexpr Algorithm table[] = {
#define ALGORITHM(kind, function, name, traits) {name, &(function), traits},
#include "solvers/algorithms.def"
#undef ALGORITHM
  };
  return table;
}

const Algorithm& find_algorithm(std::string_view name) {
  if (const Algorithm* algorithm = algorithm_named(name)) return *algorithm;
  throw unknown_algorithm(name, {});
}

const Algorithm& find_network_algorithm(std::string_view name) {
  const Algorithm& algorithm = find_algorithm(name);
  if (algorithm.solves_networks()) return algorithm;
  throw InputError(fmt::format("{} solves timetables only; try tuned or dinic", algorithm.name));
}

void require_library_of(std::string_view name) {
  for (const auto& [library, package] : library_packages) {
    if (!name_key(name).starts_with(library) || algorithm_named(library) != nullptr) continue;
    throw InputError(fmt::format(
        "{} needs a library that this build lacks. Install {} (that is its name on Debian and "
        "Ubuntu), and build again",
        in_quotes(name), package));
  }
}

std::optional<std::string> algorithm_group(std::string_view name) {
  return find_name(name, group_names());
}

std::vector<const Algorithm*> select_algorithms(const std::vector<std::string>& names) {
  std::vector<const Algorithm*> chosen;
  const auto choose = [&](const Algorithm& algorithm) {
    if (std::ranges::find(chosen, &algorithm) == chosen.end()) chosen.push_back(&algorithm);
  };

  for (const std::string& name : names) {
    if (const Algorithm* algorithm = algorithm_named(name)) {
      choose(*algorithm);
      continue;
    }
    const std::optional<std::string> group = algorithm_group(name);
    if (!group) throw unknown_algorithm(name, group_names());
    for (const Algorithm& algorithm : algorithms()) {
      if (is_in_group(algorithm.traits, *group)) choose(algorithm);
    }
  }
  return chosen;
}

}  // namespace airsched
