#pragma once

#include <string>
#include <vector>

#include "timetable/timetable.hpp"

namespace airsched {

struct MarkingCase {
  std::string about;  ///< What it tries, as a phrase: "a turnaround of 15 minutes".
  Timetable timetable;
};

/// Timetables that are made to bring out mistakes, and then seeded ones up to the course's size.
/// The first has one flight. As in the course's files, airports are numbered from 0. Requires a
/// turnaround of at least 2.
std::vector<MarkingCase> marking_suite(Minutes turnaround);

}  // namespace airsched
