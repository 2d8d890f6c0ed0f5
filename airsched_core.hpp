#pragma once

// All that a program needs to generate a timetable or a flow network, solve it and check the
// answer.

#include "generators/generate.hpp"
#include "generators/generate_network.hpp"
#include "network/checker.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/reductions/riders.hpp"
#include "solvers/solve.hpp"
#include "solvers/solve_network.hpp"
#include "solvers/solve_rides.hpp"
#include "text/input_error.hpp"
#include "timetable/checker.hpp"
#include "timetable/passenger_legs.hpp"
#include "timetable/ride_checker.hpp"
