// Stored results hold this loop's time, so it must never change, and it shares no code with the
// solvers. It scans arcs as they do, so that what slows them slows it about as much.

#include "bench/experiment/reference_loop.hpp"

#include <array>
#include <cstdint>

#include "bench/analysis/statistics.hpp"
#include "solvers/flow/stopwatch.hpp"

namespace airsched {

double time_reference_loop() {
  constexpr std::uint32_t nodes = 1024;
  constexpr int passes = 80;
  constexpr int repeats = 5;
  // Volatile, so that every compiler makes each of the loads.
  std::array<volatile std::uint32_t, 4 * nodes> heads;
  std::array<volatile std::uint32_t, nodes> reached{};
  for (std::uint32_t arc = 0; arc < heads.size(); ++arc) heads[arc] = arc * 389 % nodes;
  std::vector<double> times;
  for (int repeat = 0; repeat < repeats; ++repeat) {
    const Stopwatch watch;
    for (int pass = 0; pass < passes; ++pass) {
      for (const volatile std::uint32_t& head : heads) {
        if (reached[head] != 0) break;
      }
    }
    times.push_back(watch.elapsed().wall_ms);
  }
  return median(times);
}

}  // namespace airsched
