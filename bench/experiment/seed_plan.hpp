#pragma once

#include "bench/experiment/earlier_runs.hpp"

namespace airsched {

/// Which seeds each point of the grid gets under `--seed auto`. That follows from what they cost,
/// and never from who is ahead: to stop as soon as a difference shows would find false ones.
/// Points go by their place in the grid.
class SeedPlan {
 public:
  /// Keeps a reference to the grid.
  SeedPlan(const std::vector<GridPoint>& grid, const EarlierRuns& earlier);

  /// Does the point get this seed whatever the budget is? It does the first three, and those that
  /// an earlier run had begun at its size.
  bool is_certain(std::size_t point, int seed) const { return seed <= points_[point].certain; }
  /// Shares out the time among the seeds from this one on, and returns how much of it they take.
  /// Call it before each pass over the grid.
  double share_out(double left_ms, int seed);
  /// Does the point get this seed, as the time was last shared out?
  bool has(std::size_t point, int seed) const { return seed <= points_[point].planned; }
  bool has_runs(std::size_t point) const { return !points_[point].costs_ms.empty(); }
  /// Notes that the point has had this seed, and what that took if anything was run.
  void add(std::size_t point, int seed, std::optional<double> cost_ms);

 private:
  struct Seeds {
    int certain = fewest_auto_seeds;
    int done = 0;
    int planned = 0;
    std::vector<double> costs_ms;
  };

  const std::vector<GridPoint>& grid_;
  std::vector<Seeds> points_;
};

}  // namespace airsched
