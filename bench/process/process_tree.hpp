#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string_view>
#include <vector>

namespace airsched {

/// A field of /proc/PID/status, such as "VmRSS:" in KiB; 0 if the process is gone.
std::int64_t status_field(pid_t process, std::string_view field);

/// This process's children, their children, and so on.
std::vector<pid_t> descendants();

/// Ends and reaps them all. This process must be a subreaper, so that orphans come to it.
void kill_descendants();

}  // namespace airsched
