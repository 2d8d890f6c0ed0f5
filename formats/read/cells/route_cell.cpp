#include "formats/read/cells/route_cell.hpp"

#include "text/words.hpp"

namespace airsched {

std::optional<std::pair<std::string_view, std::string_view>> parse_route(std::string_view text) {
  // Those that a name is least likely to hold come first.
  for (const std::string_view mark : {"->", "→", ">", " - ", " – ", " to ", "–", "-", "/"}) {
    const std::size_t at = text.find(mark);
    if (at == std::string_view::npos) continue;
    const std::string_view origin = trimmed(text.substr(0, at));
    const std::string_view destination = trimmed(text.substr(at + mark.size()));
    if (origin.empty() || destination.empty() || destination.find(mark) != std::string_view::npos)
      return {};
    return std::pair(origin, destination);
  }
  return {};
}

}  // namespace airsched
