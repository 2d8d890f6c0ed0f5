#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/experiment/design.hpp"

namespace airsched {

/// How long the rest of an experiment is likely to take, going by the runs so far.
class Forecast {
 public:
  /// Keeps references to the options and the design.
  Forecast(const ExperimentOptions& options, const Design& design);

  /// Adds a problem still to come, with the runs that a resumed file has of it.
  void expect(int n, std::size_t version, const Race& race);
  /// Requires a problem that was expected. `owed` has each contender's counted runs on it.
  void start_problem(int n, std::size_t version, const std::vector<int>& owed);
  /// `owed` is what is left of the present problem, with this run.
  void start_run(std::size_t contender, const std::vector<int>& owed);
  /// Call it every so often during a run, which costs at least what it has taken so far.
  void keep_up();
  void end_run(const Outcome& outcome);

  double left_ms() const;
  /// A note on the time left, and on the options that would shorten it.
  std::string advice() const;

 private:
  struct Time {
    double all_ms = 0;
    double once_ms = 0;  ///< If each problem had a single solve.
  };

  /// One contender in one version.
  struct Series {
    std::map<int, double> solve_ms;            ///< By size: the latest cost of one solve.
    std::map<std::pair<int, int>, int> later;  ///< How many problems of each size and runs owed.
    Time of_later;
    bool is_foretold = false;      ///< Whether `of_later` comes from its own runs, and can stand.
    int owed = 0;                  ///< On the present problem.
    std::optional<double> run_ms;  ///< Of its latest run there, from start to end.
  };

  const Series* stand_in(std::size_t place) const;
  double solve_ms(std::size_t place, int n) const;
  Time predict(double solve_ms, int owed) const;
  void learn(double cost_ms);
  Time left(std::size_t place) const;

  const ExperimentOptions& options_;
  const Design& design_;
  std::vector<Series> series_;  // By version, then by contender.
  std::size_t first_ = 0;       // The place of the present version's first contender.
  int n_ = 0;                   // Of the present problem.
  std::optional<std::size_t> running_;
  bool is_lower_bound_ = false;  // The run in hand has already outlasted its forecast.
  Stopwatch run_watch_;
};

}  // namespace airsched
