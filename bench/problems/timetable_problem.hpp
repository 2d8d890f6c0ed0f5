#pragma once

#include "bench/problems/problem.hpp"
#include "generators/generate.hpp"
#include "timetable/rides.hpp"

namespace airsched {

/// Asks for the fewest pilots, or with `rides` for the least that they can ride.
/// Requires a timetable that validates.
std::unique_ptr<Problem> timetable_problem(std::shared_ptr<const Timetable> timetable,
                                           const Rules& rules, Rides rides = Rides::any,
                                           const std::optional<Recipe>& recipe = {});

/// Keeps a reference to the timetable.
Answer answer_of(const Timetable& timetable, const Rules& rules, Solution solution);

}  // namespace airsched
