#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "bench/results/result_table.hpp"

namespace airsched {

/// Which of a run's two times its ratios and verdicts use.
enum class Clock { cpu, wall };

inline std::string_view name_of(Clock clock) {
  return clock == Clock::cpu ? "cpu" : "wall";
}

/// CPU time, since other busy programs hardly change it. But it adds up the time of all threads, so
/// this gives the wall clock if any run had several, or if any lacks its CPU time.
Clock fitting_clock(const std::vector<StoredRow>& rows);

/// Sets each run's `time_ms`. A time that a program reported is the same on both clocks. But a
/// median over two kinds of time would mean nothing, so a program that reported its time in only
/// some runs counts as a whole process in all. Returns the names of such programs.
/// Throws InputError for a row that lacks the time of this clock. `files` has the name of each
/// row's file.
std::set<std::string> put_on_clock(std::vector<StoredRow>& rows, Clock clock,
                                   const std::vector<std::string>& files);

}  // namespace airsched
