#pragma once

#include <optional>
#include <string_view>

#include "formats/read/options/read_options.hpp"

namespace airsched {

/// A UTC offset in minutes. -05:00 and UTC-5 need no unit; a bare number is read in `unit`.
/// Nothing if the text is no offset that a place on Earth could have.
std::optional<int> parse_offset(std::string_view text, OffsetUnit unit);

/// Looks like America/New_York. Whether the system knows it is another matter.
bool is_zone_name(std::string_view text);

}  // namespace airsched
