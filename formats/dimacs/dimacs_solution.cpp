#include "formats/dimacs/dimacs_solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "network/checker.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

/// Programs that count in floating point print 7 as 7.0 or 7e+00.
std::int64_t whole_number(const LineReader& lines, std::string_view word) {
  if (const auto value = parse_exactly(word).whole) return *value;
  throw lines.error(in_quotes(word) + " is not a whole number of at most 64 bits");
}

}  // namespace

ClaimedFlow read_dimacs_solution(LineReader& lines) {
  ClaimedFlow claim;
  bool has_value = false;
  for (std::string_view line; lines.next(line);) {
    const std::vector<std::string_view> words = dimacs_words(line);
    if (words.empty()) continue;
    if (words[0] == "s") {
      if (words.size() != 2) throw lines.error("expected 's VALUE'");
      const Flow value = whole_number(lines, words[1]);
      if (has_value && value != claim.value) throw lines.error("a second, different 's VALUE'");
      claim.value = value;
      has_value = true;
    } else if (words[0] == "f") {
      if (words.size() != 4) throw lines.error("expected 'f TAIL HEAD FLOW'");
      claim.lines.push_back({whole_number(lines, words[1]), whole_number(lines, words[2]),
                             whole_number(lines, words[3])});
    }
  }
  if (!has_value) throw lines.error("it ends with no line 's VALUE'");
  return claim;
}

Fault claimed_flow_fault(const NetworkFile& file, const ClaimedFlow& claim) {
  if (claim.lines.empty()) return {};
  const std::vector<Arc>& arcs = file.network.arcs;
  const auto ends_of = [&](ArcId arc) {
    return std::pair<std::int64_t, std::int64_t>(file.number_of(arcs[arc].tail),
                                                 file.number_of(arcs[arc].head));
  };
  std::vector<ArcId> by_ends(arcs.size());
  std::iota(by_ends.begin(), by_ends.end(), 0);
  std::ranges::sort(by_ends, {}, ends_of);

  std::vector<Flow> flows(arcs.size());
  for (const auto [tail, head, flow] : claim.lines) {
    const auto first = std::ranges::lower_bound(by_ends, std::pair(tail, head), {}, ends_of);
    const auto end = std::ranges::upper_bound(by_ends, std::pair(tail, head), {}, ends_of);
    if (first == end) return fmt::format("there is no arc from {} to {}", tail, head);
    if (flow < 0) return fmt::format("the flow from {} to {} is negative", tail, head);
    // A line does not say which of several parallel arcs it means, so they fill in turn.
    Flow left = flow;
    for (auto arc = first; arc != end && left > 0; ++arc) {
      const Flow amount = std::min(left, arcs[*arc].capacity - flows[*arc]);
      flows[*arc] += amount;
      left -= amount;
    }
    if (left > 0)
      return fmt::format("the flow from {} to {} is {} above the capacity", tail, head, left);
  }
  return flow_fault(file.network, flows, claim.value, file.old_ids);
}

std::string format_flow(const NetworkFile& file, const MaxFlow& answer) {
  std::string text = fmt::format("s {}\n", answer.value);
  for (std::size_t id = 0; id < answer.flows.size(); ++id) {
    const Arc& arc = file.network.arcs[id];
    fmt::format_to(std::back_inserter(text), "f {} {} {}\n", file.number_of(arc.tail),
                   file.number_of(arc.head), answer.flows[id]);
  }
  return text;
}

std::string format_cut(const NetworkFile& file, const MaxFlow& answer) {
  std::string text = fmt::format("s {}\n", answer.value);
  for (NodeId node = 0; node < file.network.nodes; ++node) {
    if (answer.source_side[node]) text += fmt::format("n {}\n", file.number_of(node));
  }
  for (const auto [tail, head, capacity] : file.network.arcs) {
    if (!answer.source_side[tail] || answer.source_side[head]) continue;
    text += fmt::format("a {} {} {}\n", file.number_of(tail), file.number_of(head), capacity);
  }
  return text;
}

}  // namespace airsched
