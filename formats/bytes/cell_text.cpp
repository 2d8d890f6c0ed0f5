#include "formats/bytes/cell_text.hpp"

#include <absl/time/time.h>

#include <charconv>

namespace airsched {

std::string without_escapes(std::string_view text) {
  constexpr std::size_t length = 7;
  std::string plain;
  for (std::size_t at = 0;
       (at = text.find("_x")) != std::string_view::npos && at + length <= text.size();) {
    unsigned code = 0;
    const char* const end = text.data() + at + length - 1;
    // Half of a surrogate pair is no character, and stays as it is written.
    const bool is_escape = *end == '_' && std::from_chars(end - 4, end, code, 16).ptr == end &&
                           (code < 0xD800 || code > 0xDFFF);
    plain += text.substr(0, is_escape ? at : at + 1);
    text.remove_prefix(is_escape ? at + length : at + 1);
    if (!is_escape) continue;
    if (code < 0x80) {
      plain += code < ' ' ? ' ' : static_cast<char>(code);
      continue;
    }
    // UTF-8, in two bytes or three.
    if (code >= 0x800) plain += static_cast<char>(0xE0 | code >> 12);
    plain += static_cast<char>((code >= 0x800 ? 0x80 : 0xC0) | (code >> 6 & 0x3F));
    plain += static_cast<char>(0x80 | (code & 0x3F));
  }
  return plain.append(text);
}

std::string to_nearest_second(std::string_view time) {
  const std::size_t point = time.find('.');
  if (point == std::string_view::npos || time.substr(point + 1) < "5") return std::string(time);
  const std::string whole(time.substr(0, point));
  const std::size_t zone = std::min(time.find_first_not_of("0123456789", point + 1), time.size());
  for (const char* format : {"%Y-%m-%dT%H:%M:%S", "%H:%M:%S"}) {
    absl::Time parsed;
    if (!absl::ParseTime(format, whole, &parsed, nullptr)) continue;
    return absl::FormatTime(format, parsed + absl::Seconds(1), absl::UTCTimeZone())
        .append(time.substr(zone));
  }
  return std::string(time);
}

}  // namespace airsched
