#include "formats/dimacs/dimacs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/dimacs/plain_arcs.hpp"
#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

bool is_comment(const std::vector<std::string_view>& words) {
  return words.empty() || words[0].starts_with('c');
}

class DimacsReader {
 public:
  explicit DimacsReader(LineReader& lines) : lines_(lines) {}

  NetworkFile read() {
    for (std::string_view line; lines_.next(line);) {
      words_ = dimacs_words(line);
      if (is_comment(words_)) continue;
      if (network_.nodes == 0) {
        read_problem();
      } else if (words_[0] == "n") {
        read_terminal();
      } else if (words_[0] == "a") {
        read_arc();
        take_plain_arcs(lines_, declared_arcs_, network_);
      } else {
        throw lines_.error(
            fmt::format("expected a line of kind n, a or c, found {}", in_quotes(words_[0])));
      }
    }
    if (network_.nodes == 0) throw lines_.error("the file ends with no 'p max NODES ARCS' line");
    if (network_.source == missing) throw lines_.error("the file ends with no source: 'n NODE s'");
    if (network_.sink == missing) throw lines_.error("the file ends with no sink: 'n NODE t'");
    if (std::ssize(network_.arcs) < declared_arcs_) {
      throw lines_.error(fmt::format("the file ends after {} of its {} arcs", network_.arcs.size(),
                                     declared_arcs_));
    }
    NetworkFile file{std::move(network_), {}};
    if (file.network.nodes > 2 * declared_arcs_ + 2) file.old_ids = drop_unused_nodes(file.network);
    return file;
  }

 private:
  static constexpr NodeId missing = -1;

  std::int64_t number(std::size_t word, std::string_view what, std::int64_t low,
                      std::int64_t high) const {
    return within(parse_exactly(words_[word]), word, what, low, high);
  }

  std::int64_t within(ExactNumber value, std::size_t word, std::string_view what, std::int64_t low,
                      std::int64_t high) const {
    if (value.whole && *value.whole >= low && *value.whole <= high) return *value.whole;
    throw lines_.error(
        fmt::format("{} is not {} from {} to {}", in_quotes(words_[word]), what, low, high));
  }

  NodeId node(std::size_t word) const {
    return static_cast<NodeId>(number(word, "a node", 1, network_.nodes) - 1);
  }

  void read_problem() {
    if (words_.size() != 4 || words_[0] != "p" || words_[1] != "max") {
      throw lines_.error("expected 'p max NODES ARCS'");
    }
    network_.nodes =
        static_cast<NodeId>(number(2, "a number of nodes", 2, std::numeric_limits<NodeId>::max()));
    declared_arcs_ = number(3, "a number of arcs", 0, max_dimacs_arcs);
    // Growing would touch twice as many pages. But a short file must not claim gigabytes.
    constexpr std::size_t shortest_line = 8;
    constexpr std::size_t if_size_is_unknown = 1 << 23;
    network_.arcs.reserve(std::min<std::size_t>(
        declared_arcs_,
        lines_.file_bytes() > 0 ? lines_.file_bytes() / shortest_line : if_size_is_unknown));
  }

  void read_terminal() {
    if (words_.size() != 3 || (words_[2] != "s" && words_[2] != "t")) {
      throw lines_.error("expected 'n NODE s' or 'n NODE t'");
    }
    NodeId& terminal = words_[2] == "s" ? network_.source : network_.sink;
    if (terminal != missing) throw lines_.error("a network has one source and one sink");
    terminal = node(1);
    if (network_.source == network_.sink)
      throw lines_.error("the source and the sink are the same node");
  }

  void read_arc() {
    if (words_.size() != 4) throw lines_.error("expected 'a FROM TO CAPACITY'");
    if (std::ssize(network_.arcs) == declared_arcs_) {
      throw lines_.error(
          fmt::format("more arcs than the {} that the p line declares", declared_arcs_));
    }
    const ExactNumber capacity = parse_exactly(words_[3]);
    if (capacity.is_fraction) {
      throw lines_.error(fmt::format(
          "the capacity {} is not a whole number. Multiply all capacities by one power of ten "
          "that makes them whole, and divide the flow by it",
          in_quotes(words_[3])));
    }
    network_.arcs.push_back(
        {node(1), node(2), within(capacity, 3, "a capacity", 0, std::numeric_limits<Flow>::max())});
  }

  LineReader& lines_;
  std::vector<std::string_view> words_;
  FlowNetwork network_{0, {}, missing, missing};
  std::int64_t declared_arcs_ = 0;
};

}  // namespace

std::vector<std::string_view> dimacs_words(std::string_view line) {
  std::vector<std::string_view> words = split_words(line.substr(0, line.find('#')));
  const auto starts_comment = [](std::string_view word) {
    return word == "c" || word.starts_with('%') || word.starts_with("//");
  };
  words.erase(std::ranges::find_if(words, starts_comment), words.end());
  return words;
}

bool is_dimacs(LineReader& lines) {
  std::string_view text = lines.preview();
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  bool has_remarks = false;
  while (!text.empty()) {
    const std::size_t length = std::min(text.find_first_of("\r\n"), text.size());
    const std::string_view line = text.substr(0, length);
    const std::vector<std::string_view> words = split_words(line);
    text.remove_prefix(std::min(length + 1, text.size()));
    // Four words could be a flight from an airport called c.
    has_remarks |= !words.empty() && words[0] == "c" && words.size() != 4 && !text.empty();
    if (is_comment(dimacs_words(line))) continue;
    if (words.size() > 1 && words[0] == "p" && (words[1] == "max" || words[1] == "min"))
      return true;
    has_remarks = false;
    break;
  }
  if (has_remarks) return true;  // The preview holds nothing else.
  return folded(lines.name()).ends_with(".max");
}

NetworkFile read_dimacs(LineReader& lines) {
  return DimacsReader(lines).read();
}

FlowNetwork read_network(const std::string& path) {
  LineReader lines(path, Unpacking{});
  return read_dimacs(lines).network;
}

std::string format_dimacs(const FlowNetwork& network) {
  std::string text = fmt::format("p max {} {}\nn {} s\nn {} t\n", network.nodes,
                                 network.arcs.size(), network.source + 1, network.sink + 1);
  for (const Arc& arc : network.arcs) {
    fmt::format_to(std::back_inserter(text), "a {} {} {}\n", arc.tail + 1, arc.head + 1,
                   arc.capacity);
  }
  return text;
}

std::string format_dimacs(const Circulation& circulation) {
  const auto& demands = circulation.demands;
  std::string text = fmt::format("p min {} {}\n", demands.size(), circulation.arcs.size());
  for (std::size_t node = 0; node < demands.size(); ++node) {
    if (demands[node] != 0) text += fmt::format("n {} {}\n", node + 1, -demands[node]);
  }
  const std::vector<Flow> least = lower_bound_of_each_arc(circulation);
  for (std::size_t id = 0; id < least.size(); ++id) {
    const Arc& arc = circulation.arcs[id];
    fmt::format_to(std::back_inserter(text), "a {} {} {} {} 0\n", arc.tail + 1, arc.head + 1,
                   least[id], arc.capacity);
  }
  return text;
}

}  // namespace airsched
