#pragma once

// The core, and all that reads and prints timetables, rosters and flow networks.

#include "airsched_core.hpp"
#include "formats/dimacs/dimacs.hpp"
#include "formats/dimacs/dimacs_solution.hpp"
#include "formats/read/timetable_reader.hpp"
#include "formats/write/course_format.hpp"
#include "formats/write/roster_formats.hpp"
