#pragma once

#include <string>

#include "bench/experiment/forecast.hpp"

namespace airsched {

/// Tells the user, on standard error, how an experiment is going. A long one is announced with ways
/// to shorten it. A terminal then gets a bar with the time left, and a log a line a minute.
class Progress {
 public:
  /// Keeps a reference to the forecast.
  explicit Progress(const Forecast& forecast);
  ~Progress() { clear(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void start(std::string activity);
  /// What is left of a budget, and how much of that is likely to be used. A run that keeps within
  /// its budget is not announced.
  void set_budget(double left_ms, double planned_ms);
  /// Call it every so often while the activity goes on.
  void show();
  /// Call it before other text goes to the terminal.
  void clear();

 private:
  const Forecast& forecast_;
  bool on_terminal_;
  bool shown_ = false;
  double announced_ms_ = 0;
  double budget_left_ms_ = 0;
  double planned_ms_ = 0;
  std::string activity_;
  Stopwatch since_budget_;
  Stopwatch whole_;
  Stopwatch since_start_;
  Stopwatch since_log_line_;
};

}  // namespace airsched
