#pragma once

#include "network/flow_network.hpp"
#include "solvers/flow/work.hpp"

namespace airsched {

/// Is told what an augmenting-path algorithm does. In a matching, nodes are those on the right, and
/// a path has only the arcs that join the matching.
class SearchObserver {
 public:
  virtual ~SearchObserver() = default;

  virtual void visit(NodeId node) = 0;
  /// Each arc of the path, from either end, just before end_path().
  virtual void push(ArcId arc, Flow amount) = 0;
  virtual void end_path(const Work& work) = 0;
};

// The algorithms are built a second time for `bench replay`, with AIRSCHED_OBSERVED. Only that
// build makes these calls, so the timed build has no trace of them.
#ifdef AIRSCHED_OBSERVED
extern thread_local SearchObserver* search_observer;
#define AIRSCHED_OBSERVE(call) search_observer->call
#else
#define AIRSCHED_OBSERVE(call) static_cast<void>(0)
#endif

}  // namespace airsched
