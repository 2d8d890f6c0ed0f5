#pragma once

#include <cstdint>
#include <vector>

#include "solvers/flow/stopwatch.hpp"

namespace airsched {

/// What an algorithm did. Each call adds to it.
struct Work {
  std::int64_t augmentations = 0;  ///< Paths along which flow was sent.
  std::int64_t arc_scans = 0;      ///< Arcs looked at while searching.
  std::int64_t phases = 0;  ///< Level graphs that gave flow, global relabellings, or searches.
  std::int64_t pushes = 0;
  std::int64_t relabels = 0;
  /// Time spent copying the graph to and from a library's type. It counts as building.
  Elapsed conversion;
  /// If set, gets the number of arcs in each augmenting path.
  std::vector<int>* path_lengths = nullptr;
};

/// A benchmark builds the algorithms a second time without counting, to measure what it costs.
/// The function is static so that the two builds can share a program.
static inline void count([[maybe_unused]] std::int64_t& counter,
                         [[maybe_unused]] std::int64_t amount = 1) {
#ifndef AIRSCHED_WITHOUT_COUNTING
  counter += amount;
#endif
}

static inline void count_path(Work& work, int length) {
  count(work.augmentations);
  if (work.path_lengths != nullptr) work.path_lengths->push_back(length);
}

}  // namespace airsched
