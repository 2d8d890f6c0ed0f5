#pragma once

#include <string>
#include <vector>

#include "formats/dimacs/dimacs.hpp"
#include "network/max_flow.hpp"
#include "text/fault.hpp"

namespace airsched {

/// Someone's answer to a max-flow problem, not yet checked.
struct ClaimedFlow {
  struct Line {
    std::int64_t tail;  ///< As the network's file numbers it, as is the head.
    std::int64_t head;
    Flow flow;
  };

  Flow value = 0;
  std::vector<Line> lines;  ///< If there are none, only the value can be checked.
};

/// Reads the line `s VALUE` and any lines `f TAIL HEAD FLOW`, and skips all others.
/// Throws InputError if there is no value, or one of those lines is broken.
ClaimedFlow read_dimacs_solution(LineReader& lines);

/// Are the lines a flow of the claimed value? An arc without a line carries nothing, and parallel
/// arcs may share one. A claim without lines has no such fault. O(E log E).
Fault claimed_flow_fault(const NetworkFile& file, const ClaimedFlow& claim);

/// `s VALUE`, and `f TAIL HEAD FLOW` for each arc in the file's order.
std::string format_flow(const NetworkFile& file, const MaxFlow& answer);

/// `s VALUE`, `n NODE` for each node on the source's side, and `a TAIL HEAD CAPACITY` for each arc
/// that leaves that side.
std::string format_cut(const NetworkFile& file, const MaxFlow& answer);

}  // namespace airsched
