#pragma once

#include <memory>

#include "network/flow_network.hpp"

namespace airsched {

/// A list that holds each node at most once. So it never has to grow, and can add without a branch.
class NodeList {
 public:
  explicit NodeList(NodeId nodes) : nodes_(new NodeId[nodes + 1]), end_(nodes_.get()) {}

  NodeId* begin() const { return nodes_.get(); }
  NodeId* end() const { return end_; }
  std::ptrdiff_t size() const { return end_ - nodes_.get(); }
  bool empty() const { return end_ == nodes_.get(); }

  void clear() { end_ = nodes_.get(); }
  void add(NodeId node) { *end_++ = node; }
  void add_if(bool is_wanted, NodeId node) {
    *end_ = node;
    end_ += is_wanted ? 1 : 0;
  }

 private:
  std::unique_ptr<NodeId[]> nodes_;
  NodeId* end_;
};

}  // namespace airsched
