#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "solvers/mincost/min_cost_flow.hpp"

namespace airsched {

/// The queue of Dijkstra's search, for a search that stops early. Most nodes are either as near as
/// the last one or further than the search will get, so neither kind is sorted.
class DistanceQueue {
 public:
  /// Empties it. It drops what is beyond `furthest`. `likely` is a guess of where the search stops.
  void start(Cost likely, Cost furthest) {
    distance_ = 0;
    sorted_up_to_ = std::min(likely, furthest);
    furthest_ = furthest;
    as_near_.clear();
    heap_.clear();
    unsorted_.clear();
  }

  /// That of the last node taken.
  Cost distance() const { return distance_; }

  /// Requires no less than distance().
  void push_if(bool is_wanted, NodeId node, Cost distance) {
    if (!is_wanted || distance > furthest_) return;
    if (distance == distance_) return as_near_.push_back(node);
    if (distance > sorted_up_to_) return unsorted_.push_back({distance, node});
    heap_.emplace_back(distance, node);
    std::ranges::push_heap(heap_, std::greater());
  }

  /// Takes a nearest node. False if none is left.
  bool pop(NodeId& node) {
    if (!as_near_.empty()) {
      node = as_near_.back();
      as_near_.pop_back();
      return true;
    }
    if (heap_.empty()) {
      std::swap(heap_, unsorted_);
      std::ranges::make_heap(heap_, std::greater());
      sorted_up_to_ = furthest_;
    }
    if (heap_.empty()) return false;
    std::ranges::pop_heap(heap_, std::greater());
    distance_ = heap_.back().first;
    node = heap_.back().second;
    heap_.pop_back();
    return true;
  }

 private:
  Cost distance_ = 0;
  Cost sorted_up_to_ = 0;
  Cost furthest_ = 0;
  std::vector<NodeId> as_near_;
  std::vector<std::pair<Cost, NodeId>> heap_;
  std::vector<std::pair<Cost, NodeId>> unsorted_;
};

}  // namespace airsched
