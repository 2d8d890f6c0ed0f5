#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "network/flow_network.hpp"

namespace airsched {

/// The nodes that have each label, as doubly linked lists, so that a gap shows at once.
class LabelBuckets {
 public:
  explicit LabelBuckets(NodeId nodes) : first_(nodes + 1, none), links_(nodes) {}

  bool is_empty(int label) const { return first_[label] == none; }

  void insert(NodeId node, int label) {
    links_[node] = {none, first_[label]};
    if (first_[label] != none) links_[first_[label]].previous = node;
    first_[label] = node;
    highest_ = std::max(highest_, label);
  }

  void erase(NodeId node, int label) {
    const auto [previous, next] = links_[node];
    (previous == none ? first_[label] : links_[previous].next) = next;
    if (next != none) links_[next].previous = previous;
  }

  /// Takes out all nodes above the label, and shows each to `visit`.
  template <class Visit>
  void erase_above(int label, Visit visit) {
    for (; highest_ > label; --highest_) {
      for (NodeId node = first_[highest_]; node != none; node = links_[node].next) visit(node);
      first_[highest_] = none;
    }
  }

  /// The first step of a relabelling: takes the node out, and gives it the label of those that are
  /// cut off. Returns whether that leaves a gap. No path then leads down from above the gap, so all
  /// nodes up there are cut off too.
  bool lift_out(NodeId node, std::vector<int>& labels) {
    const int cut_off = static_cast<int>(links_.size());
    const int old_label = std::exchange(labels[node], cut_off);
    erase(node, old_label);
    if (!is_empty(old_label)) return false;
    erase_above(old_label, [&](NodeId above) { labels[above] = cut_off; });
    return true;
  }

  void clear() {
    std::fill_n(first_.begin(), highest_ + 1, none);
    highest_ = 0;
  }

 private:
  static constexpr NodeId none = -1;

  struct Links {
    NodeId previous;
    NodeId next;
  };

  std::vector<NodeId> first_;
  std::vector<Links> links_;
  int highest_ = 0;
};

}  // namespace airsched
