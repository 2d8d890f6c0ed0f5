#pragma once

#include <istream>
#include <string>

#include "timetable/timetable.hpp"

namespace airsched {

struct ReadOptions {
  Minutes turnaround = Rules{}.turnaround;  ///< At 0, a 0-minute flight is refused by its line.
};

/// Reads a file, or standard input for "-". Throws InputError with the file, line and cause.
Timetable read_timetable(const std::string& path, const ReadOptions& options = {});
Timetable read_timetable(std::istream& stream, const std::string& name,
                         const ReadOptions& options = {});

}  // namespace airsched
