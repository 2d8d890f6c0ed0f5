#pragma once

#include "bench/replay/recording.hpp"
#include "solvers/flow/observer.hpp"

namespace airsched {

/// Turns what an algorithm reports into the searches of a run. While it lives, it is this thread's
/// observer. Its calls throw InputError once the run is too long to replay.
class Recorder : public SearchObserver {
 public:
  /// Keeps references to both.
  Recorder(const FlowNetwork& network, RecordedRun& run);
  ~Recorder() override;
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;

  /// The graph must be that of the network.
  void begin_flow(const ResidualGraph& graph, NodeId source, NodeId sink);
  /// The network must be the textbook's. A matching is shown as a flow from its source to its sink.
  void begin_matching();
  void end_pass(const Work& work);

  void visit(NodeId node) override;
  void push(ArcId arc, Flow amount) override;
  void end_path(const Work& work) override;

 private:
  void begin_pass(NodeId source, NodeId sink);
  void begin_search();
  NodeId tail_of(ArcId signed_arc) const;
  NodeId head_of(ArcId signed_arc) const { return tail_of(-signed_arc); }
  RecordedSearch& search() { return run_.passes.back().searches.back(); }

  const FlowNetwork& network_;
  RecordedRun& run_;
  std::vector<ArcId> arc_at_place_;  // For a flow. These two are as in RecordedSearch::arcs.
  std::vector<ArcId> terminal_arc_;  // For a matching, by node.
  std::vector<ArcId> matched_arc_;   // For a matching, by right node.
  std::size_t path_arcs_ = 0;
};

}  // namespace airsched
