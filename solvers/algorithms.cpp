#include "solvers/algorithms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "solvers/tuned/tuned.hpp"
#include "text/folding.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"

namespace airsched {
namespace {

template <auto Formulation, MinCostAlgorithm* General>
RideFlow through(const RideNetwork& rides, int pilots, Work& work) {
  return Formulation(rides, pilots, General, work);
}

constexpr Algorithm only_for_rides(RideAlgorithm* solver, Algorithm row) {
  row.for_rides = solver;
  return row;
}

#define ALGORITHM(kind, solver, called, ...) \
  {.name = (called), .function = &(solver), .traits = __VA_ARGS__},
#define RIDE_ALGORITHM(form, solver, called, ...) \
  only_for_rides(through<form, solver>, {.name = (called), .traits = __VA_ARGS__}),
constexpr Algorithm algorithm_table[] = {
#include "solvers/algorithms.def"
};
#undef ALGORITHM
#undef RIDE_ALGORITHM

/// The names of a library's algorithms start with its own.
constexpr std::pair<std::string_view, std::string_view> library_packages[] = {
    {"lemon", "liblemon-dev"},
    {"boost", "libboost-graph-dev"},
    {"suitesparse", "libsuitesparse-dev"}};

std::vector<std::string> group_names() {
  return {"all", "libraries", "none"};
}

/// Another way to type an algorithm's name. Both are as name_key gives them.
struct Alias {
  std::string alias;
  std::string name;
};

std::vector<Alias> all_aliases() {
  std::vector<Alias> aliases;
  for (const Algorithm& algorithm : algorithm_table) {
    for (const std::string_view alias :
         {algorithm.title, algorithm.initials, algorithm.long_name}) {
      if (!alias.empty()) aliases.push_back({name_key(alias), name_key(algorithm.name)});
    }
  }
  return aliases;
}

const Algorithm* algorithm_named(std::string_view typed, Goal goal) {
  const std::string key = algorithm_key(typed);
  for (const Algorithm& algorithm : algorithm_table) {
    if (algorithm.solves(goal) && name_key(algorithm.name) == key) return &algorithm;
  }
  return nullptr;
}

InputError unknown_algorithm(std::string_view typed, Goal goal,
                             std::vector<std::string> spellings) {
  require_library_of(typed);
  std::vector<std::string_view> names;
  for (const Algorithm& algorithm : algorithm_table) {
    if (!algorithm.solves(goal)) continue;
    names.push_back(algorithm.name);
    if (!algorithm.title.empty()) spellings.push_back(folded(algorithm.title));
  }
  spellings.insert(spellings.begin(), names.begin(), names.end());
  std::string guess = did_you_mean(typed, spellings);
  if (guess.empty()) guess = did_you_mean(algorithm_key(typed), spellings);
  if (goal == Goal::least_rides) {
    return InputError(fmt::format("{} is no algorithm for --rides; this build has {}{}",
                                  in_quotes(typed), fmt::join(names, ", "), guess));
  }
  if (algorithm_named(typed, Goal::least_rides) != nullptr)
    guess = "\nThat one needs --rides fewest or --rides shortest";
  return InputError(fmt::format("unknown algorithm {}; this build has {}{}", in_quotes(typed),
                                fmt::join(names, ", "), guess));
}

}  // namespace

std::string algorithm_key(std::string_view typed) {
  std::string key = name_key(typed);
  static const std::vector<Alias> aliases = all_aliases();
  // An alias also stands for the start of a name, as in ek-lookahead.
  for (const auto& [alias, name] : aliases) {
    if (key.starts_with(alias)) return key.replace(0, alias.size(), name);
  }
  return key;
}

bool Algorithm::solves(Goal goal) const {
  if (goal == Goal::least_rides) return for_rides != nullptr;
  return std::visit([](auto* solver) { return solver != nullptr; }, function);
}

Network Algorithm::network_for(Network wanted) const {
  if (is_general()) return wanted;
  return std::holds_alternative<MatchingAlgorithm*>(function) ? Network::textbook
                                                              : Network::timeline;
}

std::span<const Algorithm> algorithms() {
  const auto solves = [](const Algorithm& each) { return each.solves(Goal::max_flow); };
  const Algorithm* first = std::ranges::find_if(algorithm_table, solves);
  return {first, std::find_if_not(first, std::end(algorithm_table), solves)};
}

const Algorithm* algorithm_called(std::string_view name) {
  const Algorithm* found = std::ranges::find(algorithm_table, name, &Algorithm::name);
  return found == std::end(algorithm_table) ? nullptr : found;
}

const Algorithm& find_algorithm(std::string_view name) {
  return find_algorithm_for(name, Goal::max_flow);
}

const Algorithm& find_algorithm_for(std::string_view name, Goal goal) {
  if (const Algorithm* algorithm = algorithm_named(name, goal)) return *algorithm;
  throw unknown_algorithm(name, goal, {});
}

const Algorithm& find_network_algorithm(std::string_view name) {
  const Algorithm& algorithm = find_algorithm(name);
  if (algorithm.solves_networks()) return algorithm;
  throw InputError(fmt::format("{} solves timetables only; try tuned or dinic", algorithm.name));
}

std::vector<std::string_view> library_package_names() {
  std::vector<std::string_view> names;
  for (const auto& [library, package] : library_packages) names.push_back(package);
  return names;
}

void require_library_of(std::string_view name) {
  for (const auto& [library, package] : library_packages) {
    if (!name_key(name).starts_with(library) || algorithm_called(library) != nullptr) continue;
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
  return select_algorithms_for(names, Goal::max_flow);
}

std::vector<const Algorithm*> select_algorithms_for(const std::vector<std::string>& names,
                                                    Goal goal) {
  std::vector<const Algorithm*> chosen;
  const auto choose = [&](const Algorithm& algorithm) {
    if (std::ranges::find(chosen, &algorithm) == chosen.end()) chosen.push_back(&algorithm);
  };

  for (const std::string& name : names) {
    if (const Algorithm* algorithm = algorithm_named(name, goal)) {
      choose(*algorithm);
      continue;
    }
    const std::optional<std::string> group = algorithm_group(name);
    if (!group) throw unknown_algorithm(name, goal, group_names());
    for (const Algorithm& algorithm : algorithm_table) {
      if (algorithm.solves(goal) && is_in_group(algorithm.traits, *group)) choose(algorithm);
    }
  }
  return chosen;
}

}  // namespace airsched
