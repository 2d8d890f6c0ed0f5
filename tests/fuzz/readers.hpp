#pragma once

#include <string>

namespace airsched {

/// Feeds the bytes to the timetable, roster and DIMACS readers, and returns how many accept them.
/// Each must refuse with an InputError or give something sound; anything else is thrown on.
int exercise_readers(const std::string& bytes);

}  // namespace airsched
