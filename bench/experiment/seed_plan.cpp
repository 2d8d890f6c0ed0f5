#include "bench/experiment/seed_plan.hpp"

#include <algorithm>
#include <map>

#include "bench/analysis/statistics.hpp"
#include "bench/results/instance_names.hpp"

namespace airsched {
namespace {

/// The points of one size that have had equally many seeds. They get each further one together.
struct Candidates {
  std::vector<std::size_t> points;
  double cost_ms = 0;
  int seeds = 0;

  /// The variance of an estimate goes as 1 over the seeds. This is what one more takes off that.
  double gain_per_ms() const {
    return static_cast<double>(points.size()) / (seeds * (seeds + 1.0)) / cost_ms;
  }
};

}  // namespace

SeedPlan::SeedPlan(const std::vector<GridPoint>& grid, const EarlierRuns& earlier)
    : grid_(grid), points_(grid.size()) {
  std::map<std::pair<std::string, int>, int> most_at_size;
  for (std::size_t place = 0; place < grid.size(); ++place) {
    const InstanceFacts& facts = grid[place].facts;
    for (int seed = 1; seed <= most_auto_seeds; ++seed) {
      const std::optional<double> cost_ms = earlier.cost_ms(with_seed(facts, seed).name);
      if (!cost_ms) continue;
      points_[place].costs_ms.push_back(*cost_ms);
      if (points_[place].done == seed - 1) points_[place].done = seed;
    }
    int& most = most_at_size[{facts.family, facts.n}];
    most = std::max(most, points_[place].done);
  }
  for (std::size_t place = 0; place < grid.size(); ++place) {
    Seeds& own = points_[place];
    // A pass that was stopped halfway through a size is finished.
    const int most = most_at_size.at({grid[place].facts.family, grid[place].facts.n});
    own.certain = std::max(own.certain, own.done == most - 1 ? most : own.done);
    if (!grid[place].uses_seed) own.certain = 1;
  }
}

double SeedPlan::share_out(double left_ms, int seed) {
  double planned_ms = 0;
  std::map<std::tuple<std::string, int, int>, Candidates> sizes;
  for (std::size_t place = 0; place < grid_.size(); ++place) {
    Seeds& own = points_[place];
    own.planned = std::max(own.certain, own.done);
    if (own.costs_ms.empty() && own.done < own.certain)
      planned_ms = left_ms;  // Nothing is known yet.
    if (own.costs_ms.empty() || own.planned < seed - 1 || !grid_[place].uses_seed) continue;
    const double cost_ms = median(own.costs_ms);
    planned_ms += (own.planned - own.done) * cost_ms;
    Candidates& size = sizes[{grid_[place].facts.family, grid_[place].facts.n, own.planned}];
    size.points.push_back(place);
    size.cost_ms += cost_ms;
    size.seeds = own.planned;
  }
  // Each further seed goes where it narrows the intervals most for its cost.
  while (true) {
    Candidates* best = nullptr;
    for (auto& [key, size] : sizes) {
      if (size.seeds == most_auto_seeds || planned_ms + size.cost_ms > left_ms) continue;
      if (best == nullptr || size.gain_per_ms() > best->gain_per_ms()) best = &size;
    }
    if (best == nullptr) return std::min(planned_ms, left_ms);
    planned_ms += best->cost_ms;
    ++best->seeds;
    for (const std::size_t place : best->points) points_[place].planned = best->seeds;
  }
}

void SeedPlan::add(std::size_t point, int seed, std::optional<double> cost_ms) {
  points_[point].done = std::max(points_[point].done, seed);
  if (cost_ms) points_[point].costs_ms.push_back(*cost_ms);
}

}  // namespace airsched
