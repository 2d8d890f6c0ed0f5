#pragma once

// All that a program needs to read or generate a timetable, solve it, and print the answer.

#include "generators/generate.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve.hpp"
#include "timetable/checker.hpp"
#include "timetable/input_error.hpp"
#include "timetable/passenger_legs.hpp"
#include "timetable/read/timetable_reader.hpp"
#include "timetable/write/course_format.hpp"
#include "timetable/write/roster_formats.hpp"
