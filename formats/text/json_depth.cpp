#include "formats/text/json_depth.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/input_error.hpp"

namespace airsched {

void require_shallow_json(std::string_view text, std::string_view name) {
  constexpr int deepest = 100;
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\\') ++at;
    if (c == '"') in_string = !in_string;
    if (in_string) continue;
    if (c == ']' || c == '}') depth = std::max(0, depth - 1);
    if ((c == '[' || c == '{') && ++depth > deepest) {
      throw InputError(name, 1 + std::ranges::count(text.substr(0, at), '\n'),
                       fmt::format("the JSON is nested past the limit of {} levels", deepest));
    }
  }
}

}  // namespace airsched
