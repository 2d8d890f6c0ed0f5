#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "solvers/flow/work.hpp"
#include "solvers/tuned/network/neighbour.hpp"

namespace airsched {

/// Takes excess back the way it came, until each node has no more than the source offered it.
template <class Graph>
class ExcessReturn {
 public:
  /// Requires a graph that keeps only flows. Keeps references to it, to the excesses and to the
  /// work.
  ExcessReturn(Graph& graph, std::vector<Flow>& excess, std::vector<Flow> balances, Work& work)
      : graph_(graph),
        excess_(excess),
        work_(work),
        balances_(std::move(balances)),
        current_(graph.node_count()) {}

  /// O(V + E), and the length of the cycles that it cancels.
  void run() {
    std::vector<NodeId> queue;
    for (NodeId node = 0; node < graph_.node_count(); ++node) {
      current_[node] = graph_.first_inflow(node);
      if (to_pass_on(node) > 0) queue.push_back(node);
    }
    // First in, first out is mostly enough. But excess could circle for long, so its turns are
    // limited.
    std::size_t front = 0;
    while (front < queue.size() && std::ssize(queue) < 3 * std::int64_t{graph_.node_count()})
      pass_on(queue[front++], [&](NodeId head) { queue.push_back(head); });
    if (front == queue.size()) return;

    // Without cycles, the nodes have an order in which each passes its excess on only once.
    state_.resize(graph_.node_count());
    for (; front < queue.size(); ++front) {
      if (state_[queue[front]] == unseen) search_from(queue[front]);
    }
    for (auto node = finished_.rbegin(); node != finished_.rend(); ++node) {
      current_[*node] = graph_.first_inflow(*node);
      pass_on(*node, [](NodeId /*head*/) {});
    }
  }

 private:
  enum State : char { unseen, on_path, finished };

  Flow to_pass_on(NodeId node) const { return excess_[node] - std::max<Flow>(balances_[node], 0); }
  Neighbour current(NodeId node) const { return graph_.at(node, current_[node]); }

  /// Calls `activate` for each node that then has excess to pass on, and had none before.
  void pass_on(NodeId node, auto activate) {
    const auto brings_flow = [&](NodeId /*head*/, ArcId slot) { return graph_.inflow(slot) > 0; };
    while (to_pass_on(node) > 0 && graph_.find(node, current_[node], brings_flow)) {
      const auto [head, slot] = current(node);
      const Flow amount = std::min(graph_.inflow(slot), to_pass_on(node));
      if (to_pass_on(head) <= 0 && to_pass_on(head) + amount > 0) activate(head);
      graph_.push(slot, amount);
      count(work_.pushes);
      excess_[node] -= amount;
      excess_[head] += amount;
    }
  }

  /// Depth first, against the flow. It cancels each cycle that it meets.
  void search_from(NodeId start) {
    const auto leads_on = [&](NodeId head, ArcId slot) {
      return graph_.inflow(slot) > 0 && state_[head] != finished;
    };
    state_[start] = on_path;
    for (path_.assign(1, start); !path_.empty();) {
      const NodeId node = path_.back();
      if (!graph_.find(node, current_[node], leads_on)) {
        state_[node] = finished;
        finished_.push_back(node);
        path_.pop_back();
      } else if (const NodeId head = current(node).head; state_[head] == unseen) {
        state_[head] = on_path;
        path_.push_back(head);
      } else {
        cancel_cycle_from(head);
      }
    }
  }

  /// The search goes on from the first node whose arc of the cycle is then empty.
  void cancel_cycle_from(NodeId first) {
    const auto inflow = [&](NodeId node) { return graph_.inflow(current(node).slot); };
    const auto cycle = std::find(path_.rbegin(), path_.rend(), first).base() - 1;
    const auto emptied = std::ranges::min_element(cycle, path_.end(), {}, inflow);
    const Flow amount = inflow(*emptied);
    for (auto node = cycle; node != path_.end(); ++node) {
      graph_.push(current(*node).slot, amount);
      if (node > emptied) state_[*node] = unseen;
    }
    count(work_.pushes, path_.end() - cycle);
    path_.erase(emptied + 1, path_.end());
  }

  Graph& graph_;
  std::vector<Flow>& excess_;
  Work& work_;
  std::vector<Flow> balances_;
  std::vector<State> state_;
  std::vector<int> current_;
  std::vector<NodeId> path_;
  std::vector<NodeId> finished_;  // Each after all that send it flow.
};

}  // namespace airsched
