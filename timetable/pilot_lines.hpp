#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace airsched {

/// Lines of pilots that can be cut and joined in O(log n), with which the checker follows many
/// pilots at once. A line is a treap (Seidel and Aragon, 1996), and is known by its root. Pilots
/// are numbered from 1, and each starts as a line of their own.
class PilotLines {
 public:
  static constexpr int empty = 0;

  int pilots() const { return static_cast<int>(nodes_.size()) - 1; }
  int add_pilot() {
    nodes_.push_back({.size = 1});
    return pilots();
  }
  int size(int line) const { return nodes_[line].size; }

  int join(int front, int back) {
    if (front == empty || back == empty) return front + back;
    if (priority(front) > priority(back))
      return with_children(front, nodes_[front].front, join(nodes_[front].back, back));
    return with_children(back, join(front, nodes_[back].front), nodes_[back].back);
  }

  /// The line without its last `count` pilots, and those.
  std::pair<int, int> cut_off_last(int line, int count) {
    if (line == empty) return {};
    const Node node = nodes_[line];
    if (count <= size(node.back)) {
      const auto [kept, last] = cut_off_last(node.back, count);
      return {with_children(line, node.front, kept), last};
    }
    const auto [kept, last] = cut_off_last(node.front, count - size(node.back) - 1);
    return {kept, with_children(line, last, node.back)};
  }

 private:
  struct Node {
    int front = empty;
    int back = empty;
    int size = 0;
  };

  /// Scrambled, so that a treap is as shallow as a random one.
  static std::uint64_t priority(int pilot) {
    const std::uint64_t mixed = pilot * std::uint64_t{0x9E3779B97F4A7C15};
    return (mixed ^ mixed >> 32) * 0xD6E8FEB86659FD93;
  }

  int with_children(int root, int front, int back) {
    nodes_[root] = {front, back, size(front) + size(back) + 1};
    return root;
  }

  std::vector<Node> nodes_{Node{}};
};

}  // namespace airsched
