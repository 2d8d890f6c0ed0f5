#pragma once

#include <string_view>

namespace airsched {

/// Throws InputError, with the line, if lists and objects are nested past 100 levels. The JSON
/// library recurses when it copies or prints a value, so a deeper one could overflow the stack.
void require_shallow_json(std::string_view text, std::string_view name);

}  // namespace airsched
