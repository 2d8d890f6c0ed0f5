#pragma once

#include <string>

#include "formats/text/line_reader.hpp"
#include "network/circulation.hpp"

namespace airsched {

inline constexpr std::int64_t max_dimacs_arcs = 150'000'000;

/// A network as read. If the file declares more nodes than its arcs can use, the unused are
/// dropped, so that memory follows the arcs.
struct NetworkFile {
  FlowNetwork network;
  std::vector<NodeId> old_ids;  ///< For each node, if any were dropped.

  /// What the file calls this node.
  NodeId number_of(NodeId node) const { return (old_ids.empty() ? node : old_ids[node]) + 1; }
};

/// The words of a line before any comment. That starts at #, at the word c, or at a word that
/// starts with % or //.
std::vector<std::string_view> dimacs_words(std::string_view line);

/// Is the first line that is not a comment `p max` or `p min`, or else is the name *.max? It uses
/// up no line.
bool is_dimacs(LineReader& lines);

/// Reads a DIMACS max-flow problem in one pass. Throws InputError with the line and the cause.
NetworkFile read_dimacs(LineReader& lines);

/// The same, from a path. "-" is standard input.
FlowNetwork read_network(const std::string& path);

/// As `p max`.
std::string format_dimacs(const FlowNetwork& network);

/// As `p min` with no costs, the DIMACS format that has supplies and lower bounds.
std::string format_dimacs(const Circulation& circulation);

}  // namespace airsched
