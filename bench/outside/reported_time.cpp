#include "bench/outside/reported_time.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace airsched {

std::optional<std::string> take_reported_time(ChildReport& report) {
  constexpr std::string_view mark = "time_ms";
  std::optional<std::string> value;
  for (std::string* text : {&report.printed, &report.last_errors, &report.output}) {
    if (text->find(mark) == std::string::npos) continue;
    std::string kept;
    for (std::string_view rest = *text; !rest.empty();) {
      const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
      rest.remove_prefix(line.size());
      const std::size_t at = line.find(mark);
      if (at != std::string_view::npos && trimmed(line.substr(0, at)) == "c") {
        value = trimmed(line.substr(at + mark.size(), line.find('\n') - at - mark.size()));
      } else {
        kept += line;
      }
    }
    *text = std::move(kept);
  }
  return value;
}

}  // namespace airsched
