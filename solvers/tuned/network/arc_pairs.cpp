#include "solvers/tuned/network/arc_pairs.hpp"

#include <algorithm>

namespace airsched {
namespace {

/// For each node, a stack of its arcs that are still alone. The links are kept in their mates.
class LoneArcs {
 public:
  LoneArcs(const FlowNetwork& network, ArcId* mate)
      : arcs_(network.arcs.data()), mate_(mate), top_(network.nodes, link_to(no_arc)) {}

  /// Makes this arc the mate of an opposite one near the top of its head's stack, or else stacks it
  /// and gives false.
  bool pair_or_add(ArcId id, NodeId tail, NodeId head) {
    ArcId* link = &top_[head];
    for (int depth = 0; credit_ + id / 16 > 0 && depth < most_depth && *link != link_to(no_arc);
         ++depth, --credit_) {
      const ArcId other = link_to(*link);
      if (arcs_[other].head == tail) {
        *link = mate_[other];
        mate_[other] = id;
        mate_[id] = ArcPairs::starts_no_pair;
        credit_ += most_depth;
        return true;
      }
      link = &mate_[other];
    }
    mate_[id] = top_[tail];
    top_[tail] = link_to(id);
    return false;
  }

 private:
  static constexpr int most_depth = 16;
  /// Links are negative. The same call turns a link back into its arc.
  static ArcId link_to(ArcId id) { return -2 - id; }

  const Arc* arcs_;
  ArcId* mate_;
  std::vector<ArcId> top_;
  // A look costs a cache miss, and a find pays for more looks. So a one-way network gets few.
  std::int64_t credit_ = 4096;
};

}  // namespace

ArcPairs::ArcPairs(const FlowNetwork& network)
    : mate(new ArcId[network.arcs.size()]), degree(network.nodes + 1) {
  // Local copies, which the compiler can keep in registers.
  const Arc* const arcs = network.arcs.data();
  const auto arc_count = static_cast<ArcId>(network.arcs.size());
  const NodeId source = network.source;
  const NodeId sink = network.sink;
  ArcId* const mates = mate.get();
  int* const degrees = degree.data();
  int pairs = 0;
  Flow most = 0;
  LoneArcs lone(network, mates);
  for (ArcId id = 0; id < arc_count; ++id) {
    const auto [tail, head, capacity] = arcs[id];
    if (tail == source || head == sink || tail == sink || head == source || tail == head) {
      mates[id] = starts_no_pair;
      if ((tail == source || head == sink) && tail != head) terminal_arcs.push_back(id);
      continue;
    }
    most = std::max(most, capacity);
    if (id + 1 < arc_count && arcs[id + 1].tail == head && arcs[id + 1].head == tail) {
      mates[id] = id + 1;
      mates[++id] = starts_no_pair;
      most = std::max(most, arcs[id].capacity);
    } else if (lone.pair_or_add(id, tail, head)) {
      continue;
    }
    ++pairs;
    ++degrees[tail];
    ++degrees[head];
  }
  count = pairs;
  widest = most;
}

}  // namespace airsched
