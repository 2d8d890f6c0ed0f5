#pragma once

// All that a program needs to read or generate a timetable or a flow network, solve it, check the
// answer and print it.

#include "generators/generate.hpp"
#include "generators/generate_network.hpp"
#include "network/checker.hpp"
#include "network/dimacs.hpp"
#include "network/dimacs_solution.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve.hpp"
#include "solvers/solve_network.hpp"
#include "solvers/solve_rides.hpp"
#include "timetable/checker.hpp"
#include "timetable/input_error.hpp"
#include "timetable/passenger_legs.hpp"
#include "timetable/read/timetable_reader.hpp"
#include "timetable/ride_checker.hpp"
#include "timetable/write/course_format.hpp"
#include "timetable/write/roster_formats.hpp"
