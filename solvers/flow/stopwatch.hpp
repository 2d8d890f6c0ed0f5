#pragma once

#include <ctime>

namespace airsched {

struct Elapsed {
  double wall_ms = 0;
  double cpu_ms = 0;

  Elapsed operator+(Elapsed other) const {
    return {wall_ms + other.wall_ms, cpu_ms + other.cpu_ms};
  }
  Elapsed operator-(Elapsed other) const {
    return {wall_ms - other.wall_ms, cpu_ms - other.cpu_ms};
  }
};

class Stopwatch {
 public:
  Stopwatch() { restart(); }

  // The CPU clock is a system call, so it is read outside the span that the wall clock measures.
  void restart() {
    start_.cpu_ms = now(CLOCK_PROCESS_CPUTIME_ID);
    start_.wall_ms = now(CLOCK_MONOTONIC);
  }
  Elapsed elapsed() const {
    return Elapsed{now(CLOCK_MONOTONIC), now(CLOCK_PROCESS_CPUTIME_ID)} - start_;
  }

 private:
  static double now(clockid_t clock) {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
  }

  Elapsed start_;
};

}  // namespace airsched
