#pragma once

#include <optional>
#include <string_view>
#include <utility>

namespace airsched {

/// The origin and the destination in one cell, as in KAA-KBB or Saint-Denis - Paris. Nothing unless
/// it has exactly two parts.
std::optional<std::pair<std::string_view, std::string_view>> parse_route(std::string_view text);

}  // namespace airsched
