#pragma once

#include <string>
#include <vector>

#include "solvers/solve.hpp"
#include "solvers/solve_network.hpp"

// Runs the algorithms that we time, and keeps what each step did. It uses their observed build: the
// same sources, compiled again with calls that report each step.
namespace airsched {

/// One search. It found a path, unless it is the last of a pass.
struct RecordedSearch {
  std::vector<bool> visited;  ///< By node.
  std::vector<NodeId> path;
  std::vector<ArcId> arcs;  ///< Of the network, counted from 1. A backward arc is negative.
  Flow amount = 0;
  std::int64_t scans = 0;  ///< From the start of the run to the end of this search.
};

/// One max flow.
struct RecordedPass {
  NodeId source;
  NodeId sink;
  std::vector<RecordedSearch> searches;
};

struct RecordedRun {
  std::string algorithm;
  std::vector<RecordedPass> passes;
  Work work;
  Solution solution;  ///< Of a timetable.
  MaxFlow flow;       ///< Of a network.
};

struct Recording {
  FlowNetwork network;
  std::vector<RecordedRun> runs;
};

inline constexpr FlightId most_replay_flights = 500;
inline constexpr NodeId most_replay_nodes = 1000;
inline constexpr std::size_t most_replay_arcs = 20'000;

/// The full names of these algorithms. Throws InputError for one that has no paths to show.
std::vector<std::string> replay_algorithms(const std::vector<std::string>& names, bool for_network);

// Both functions check each answer. On an input that is too large they throw InputError, which says
// how to make it smaller.
Recording record(const Timetable& timetable, const Rules& rules,
                 const std::vector<std::string>& algorithms, Ordering ordering);
Recording record(const FlowNetwork& network, const std::vector<std::string>& algorithms,
                 Ordering ordering);

}  // namespace airsched
