#pragma once

#include <cstdint>
#include <string>

#include "solvers/flow/stopwatch.hpp"

namespace airsched {

/// A bar with the time left, on standard error, if that is a terminal.
class Progress {
 public:
  explicit Progress(std::int64_t runs);
  ~Progress() { clear(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void start_instance();
  void advance(std::int64_t runs) { done_ += runs; }
  void show(const std::string& activity);
  /// Call it before other text goes to the terminal.
  void clear();

 private:
  bool on_terminal_;
  bool shown_ = false;
  std::int64_t total_;
  std::int64_t done_ = 0;
  std::int64_t done_before_instance_ = 0;
  Stopwatch whole_;
  Stopwatch instance_;
};

}  // namespace airsched
