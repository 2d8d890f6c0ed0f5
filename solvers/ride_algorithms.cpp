#include "solvers/ride_algorithms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "text/input_error.hpp"
#include "text/names.hpp"

namespace airsched {
namespace {

template <auto Formulation, MinCostAlgorithm* General>
RideFlow through(const RideNetwork& rides, int pilots, Work& work) {
  return Formulation(rides, pilots, General, work);
}

}  // namespace

// Each rival gets the formulation on which it is faster.
std::span<const NamedRideAlgorithm> ride_algorithms() {
  static constexpr NamedRideAlgorithm table[] = {
      {"ssp", through<solve_by_saving, successive_shortest_paths>, counts_paths},
      {"tuned", tuned_rides, counts_paths | counts_phases},
#ifdef AIRSCHED_WITH_LEMON
      {"lemon-simplex", through<solve_by_hiring, lemon_simplex_by_blocks>, is_library},
      {"lemon-simplex-list", through<solve_by_hiring, lemon_simplex_by_list>, is_library},
      {"lemon-scaling", through<solve_by_saving, lemon_cost_scaling>, is_library},
#endif
  };
  return table;
}

const NamedRideAlgorithm& find_ride_algorithm(std::string_view name) {
  const std::string key = name_key(name) == "successiveshortestpaths" ? "ssp" : name_key(name);
  std::vector<std::string> names;
  for (const NamedRideAlgorithm& algorithm : ride_algorithms()) {
    if (name_key(algorithm.name) == key) return algorithm;
    names.emplace_back(algorithm.name);
  }
  require_library_of(name);
  throw InputError(fmt::format("{} is no algorithm for --rides; this build has {}{}",
                               in_quotes(name), fmt::join(names, ", "), did_you_mean(name, names)));
}

}  // namespace airsched
