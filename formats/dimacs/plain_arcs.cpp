#include "formats/dimacs/plain_arcs.hpp"

namespace airsched {
namespace {

/// Blanks, and then 1 to 19 digits, which cannot overflow. Some programs add ".0".
inline bool take_field(const char*& at, std::uint64_t& value) {
  const auto is_blank = [](char c) { return c == ' ' || c == '\t'; };
  if (!is_blank(*at)) return false;
  while (is_blank(*++at)) continue;
  const char* const first = at;
  value = 0;
  for (unsigned digit = 0; (digit = static_cast<unsigned>(*at - '0')) < 10; ++at)
    value = 10 * value + digit;
  const bool fits = at > first && at - first <= 19;
  if (*at == '.') {
    while (*++at == '0') continue;
  }
  return fits;
}

}  // namespace

// The zero byte after the buffer ends every loop.
void take_plain_arcs(LineReader& lines, std::int64_t most_arcs, FlowNetwork& network) {
  const char* const begin = lines.buffered().data();
  const char* line = begin;
  const auto nodes = static_cast<std::uint64_t>(network.nodes);
  const std::int64_t room = most_arcs - std::ssize(network.arcs);
  std::int64_t taken = 0;
  for (; taken < room && *line == 'a'; ++taken) {
    const char* at = line + 1;
    std::uint64_t tail = 0;
    std::uint64_t head = 0;
    std::uint64_t capacity = 0;
    if (!take_field(at, tail) || !take_field(at, head) || !take_field(at, capacity)) break;
    while (*at == ' ') ++at;
    if (*at == '\r') ++at;
    if (*at != '\n' || tail - 1 >= nodes || head - 1 >= nodes || capacity >> 63 != 0) break;
    network.arcs.push_back({static_cast<NodeId>(tail - 1), static_cast<NodeId>(head - 1),
                            static_cast<Flow>(capacity)});
    line = at + 1;
  }
  lines.skip(line - begin, taken);
}

}  // namespace airsched
