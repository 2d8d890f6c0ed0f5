#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "solvers/matching/matching.hpp"
#include "solvers/maxflow/max_flow.hpp"
#include "solvers/solution.hpp"

namespace airsched {

/// Goes from timetable to solution by its own means, and fills in its own statistics.
using TimetableAlgorithm = Solution(const Timetable& timetable, const Rules& rules);

enum Traits : unsigned {
  counts_paths = 1,   ///< Augmentations and arc scans.
  counts_phases = 2,  ///< Phases.
  counts_pushes = 4,  ///< Pushes, relabels and arc scans.
  is_library = 8,     ///< A rival, which counts nothing.
};

/// A count in Work, which applies to the algorithms that have one of these traits.
struct Counter {
  const char* name;
  std::int64_t Work::*value;
  unsigned traits;
};

inline constexpr Counter counters[] = {
    {"augmentations", &Work::augmentations, counts_paths},
    {"arc_scans", &Work::arc_scans, counts_paths | counts_pushes},
    {"phases", &Work::phases, counts_phases},
    {"pushes", &Work::pushes, counts_pushes},
    {"relabels", &Work::relabels, counts_pushes},
};

struct Algorithm {
  std::string_view name;
  std::variant<MaxFlowAlgorithm*, MatchingAlgorithm*, TimetableAlgorithm*> function;
  unsigned traits;

  bool has(unsigned any_of) const { return (traits & any_of) != 0; }
  /// A general algorithm solves any max-flow problem, and so fits both networks and methods.
  bool is_general() const { return std::holds_alternative<MaxFlowAlgorithm*>(function); }
  /// Can it take a FlowNetwork, with no timetable behind it?
  bool solves_networks() const { return is_general() || is_tuned(); }
  /// That one has a solver of its own for networks, and can use a second thread on timetables.
  bool is_tuned() const { return name == "tuned"; }
  /// The counters that it fills on a FlowNetwork.
  unsigned traits_on_networks() const {
    return is_tuned() ? counts_pushes | counts_phases : traits;
  }
  /// Does it scan our residual graph, and so follow an ArcOrder? A library makes its own graph.
  bool takes_order() const { return is_general() && !has(is_library); }
  /// The network asked for, unless the algorithm fits only the other.
  Network network_for(Network wanted) const;
};

/// All that this build has, in the order of algorithms.def.
std::span<const Algorithm> algorithms();

/// The same for all spellings of one algorithm's name, whether or not this build has it.
std::string algorithm_key(std::string_view typed);

/// Takes any letter case, and `ff`, `ek`, `ford-fulkerson` and `edmonds-karp` too.
/// Throws InputError with the names that exist.
const Algorithm& find_algorithm(std::string_view name);

/// The same, and it also throws InputError for one that needs a timetable.
const Algorithm& find_network_algorithm(std::string_view name);

/// Throws InputError, with the package to install, if the name is that of an algorithm from a
/// library that this build lacks.
void require_library_of(std::string_view name);

/// `all` (ours), `libraries` (the rivals built in) or `none`, if the name is one of these.
std::optional<std::string> algorithm_group(std::string_view name);
inline bool is_in_group(unsigned traits, std::string_view group) {
  return group == ((traits & is_library) != 0 ? "libraries" : "all");
}

/// Also expands the groups, and drops repeats.
std::vector<const Algorithm*> select_algorithms(const std::vector<std::string>& names);

#define ALGORITHM(kind, function, name, traits) \
  kind function;  // NOLINT(bugprone-macro-parentheses)
#include "solvers/algorithms.def"
#undef ALGORITHM

}  // namespace airsched
