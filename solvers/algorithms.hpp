#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

#include "solvers/matching/matching.hpp"
#include "solvers/maxflow/max_flow.hpp"
#include "solvers/reductions/ride_network.hpp"
#include "solvers/solution.hpp"

namespace airsched {

struct NetworkSolution;

/// Goes from timetable to solution by its own means, and fills in its own statistics.
using TimetableAlgorithm = Solution(const Timetable& timetable, const Rules& rules);
/// The same, with the most threads that it may use.
using ThreadedAlgorithm = Solution(const Timetable& timetable, const Rules& rules, int threads);
/// Goes from the list of arcs to the flow and the cut, and makes its own graph on the clock.
using NetworkAlgorithm = NetworkSolution(const FlowNetwork& network);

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

/// What is asked for: a maximum flow, which also gives the fewest pilots, or the least rides.
enum class Goal { max_flow, least_rides };

/// A row of algorithms.def.
struct Algorithm {
  std::string_view name;
  /// How it finds the fewest pilots. Null if it finds only the least rides.
  std::variant<MaxFlowAlgorithm*, MatchingAlgorithm*, TimetableAlgorithm*> function;
  unsigned traits;
  // For sentences and for headings, where the name would not do. Both can be typed for it.
  std::string_view title = {};
  std::string_view initials = {};
  std::string_view long_name = {};  ///< This can be typed too, and is never printed.
  bool sends_one_unit = false;      ///< Its time then grows with the capacities.
  // What else it can do.
  ThreadedAlgorithm* on_threads = nullptr;
  NetworkAlgorithm* on_networks = nullptr;
  unsigned network_traits = 0;  ///< The counters of `on_networks`.
  RideAlgorithm* for_rides = nullptr;
  // For the plots, which read these from algorithms.def itself. All may be left out.
  std::string_view label = {};        ///< In place of the title, or of the name.
  std::string_view short_label = {};  ///< In place of the initials.
  std::string_view colour = {};
  std::string_view marker = {};  ///< One of matplotlib's.
  /// On its time, as a product of powers of V, E, f and log U. The next two are for where a better
  /// one holds: on both networks of a timetable, and on the textbook network alone.
  std::string_view bound = {};
  std::string_view bound_on_timetables = {};
  std::string_view bound_on_textbook = {};

  bool has(unsigned any_of) const { return (traits & any_of) != 0; }
  bool solves(Goal goal) const;
  /// A general algorithm solves any max-flow problem, and so fits both networks and methods.
  bool is_general() const {
    return std::holds_alternative<MaxFlowAlgorithm*>(function) && solves(Goal::max_flow);
  }
  /// Can it take a FlowNetwork, with no timetable behind it?
  bool solves_networks() const { return is_general() || is_tuned(); }
  /// Does it have a solver of its own for networks, as `tuned` does?
  bool is_tuned() const { return on_networks != nullptr; }
  /// The counters that it fills on a FlowNetwork.
  unsigned traits_on_networks() const { return is_tuned() ? network_traits : traits; }
  /// Does it scan our residual graph, and so follow an ArcOrder? A library makes its own graph.
  bool takes_order() const { return is_general() && !has(is_library); }
  /// Earlier releases had three fields, and `auto [name, function, traits]` still gives those.
  template <std::size_t Place>
  const auto& get() const {
    return std::get<Place>(std::tie(name, function, traits));
  }
  /// The network asked for, unless the algorithm fits only the other.
  Network network_for(Network wanted) const;
};

/// All of this build that find the fewest pilots, in the order of algorithms.def.
std::span<const Algorithm> algorithms();

/// The one with exactly this name, whatever it solves. Null if this build has none.
const Algorithm* algorithm_called(std::string_view name);

/// The same for all spellings of one algorithm's name, whether or not this build has it.
std::string algorithm_key(std::string_view typed);

/// Takes any letter case, and `ff`, `ek`, `ford-fulkerson` and `edmonds-karp` too.
/// Throws InputError with the names that exist.
const Algorithm& find_algorithm(std::string_view name);
const Algorithm& find_algorithm_for(std::string_view name, Goal goal);

/// The same, and it also throws InputError for one that needs a timetable.
const Algorithm& find_network_algorithm(std::string_view name);

/// Throws InputError, with the package to install, if the name is that of an algorithm from a
/// library that this build lacks.
void require_library_of(std::string_view name);

/// Debian's packages of all the libraries that a build can have.
std::vector<std::string_view> library_package_names();

/// `all` (ours), `libraries` (the rivals built in) or `none`, if the name is one of these.
std::optional<std::string> algorithm_group(std::string_view name);
inline bool is_in_group(unsigned traits, std::string_view group) {
  return group == ((traits & is_library) != 0 ? "libraries" : "all");
}

/// Also expands the groups, and drops repeats.
std::vector<const Algorithm*> select_algorithms(const std::vector<std::string>& names);
std::vector<const Algorithm*> select_algorithms_for(const std::vector<std::string>& names,
                                                    Goal goal);

#define ALGORITHM(kind, function, ...) kind function;  // NOLINT(bugprone-macro-parentheses)
#define RIDE_ALGORITHM(...)
#include "solvers/algorithms.def"
#undef ALGORITHM
#undef RIDE_ALGORITHM

}  // namespace airsched

template <>
struct std::tuple_size<airsched::Algorithm> : std::integral_constant<std::size_t, 3> {};

template <std::size_t Place>
struct std::tuple_element<Place, airsched::Algorithm> {
  using type = std::remove_reference_t<decltype(airsched::Algorithm().get<Place>())>;
};
