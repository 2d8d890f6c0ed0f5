#pragma once

#include <string_view>
#include <vector>

#include "bench/results/result_table.hpp"

namespace airsched {

/// Which of a run's two times its ratios and verdicts use.
enum class Clock { cpu, wall };

inline std::string_view name_of(Clock clock) {
  return clock == Clock::cpu ? "cpu" : "wall";
}

/// "CPU time" or "wall-clock time".
std::string_view title_of(Clock clock);

/// CPU time, since other busy programs hardly change it. But it adds up the time of all threads, so
/// this gives the wall clock if any run had several, or if any lacks its CPU time.
Clock fitting_clock(const std::vector<StoredRow>& rows);

/// Makes each row's `solve_ms` and `startup_ms` those of this clock. A time that a program reported
/// stays as it is. Throws InputError, with the file's name, for a row that lacks that time.
void put_on_clock(std::vector<StoredRow>& rows, Clock clock, std::string_view file);

/// A median over two kinds of time would be nobody's. So a program that reports its time in only
/// some runs gets whole-process times in all. Returns a warning for each. Call it before
/// put_on_clock.
std::vector<std::string> unify_timings(std::vector<StoredRow>& rows);

}  // namespace airsched
