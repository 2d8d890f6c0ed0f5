#pragma once

#include <optional>
#include <string>

#include "bench/process/watcher.hpp"

namespace airsched {

/// Takes every line `c time_ms VALUE` out of what a program printed or wrote, so that no reader of
/// answers meets it. Returns the VALUE of the last, as text, if there is such a line.
std::optional<std::string> take_reported_time(ChildReport& report);

}  // namespace airsched
