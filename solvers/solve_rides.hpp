#pragma once

#include <optional>
#include <string>

#include "solvers/solve.hpp"
#include "text/fault.hpp"
#include "timetable/rides.hpp"

namespace airsched {

struct RideOptions {
  Rides rides = Rides::fewest;  ///< Or `shortest`.
  std::optional<int> pilots;    ///< How many are allowed; by default the fewest.
  std::string algorithm = "tuned";
  int threads = 1;  ///< The most that it may use.
};

/// Its roster has every passenger leg, or else `riders`. Its certificate proves `fewest_pilots`,
/// which is less than pilots() where more were allowed and they save rides.
struct RideSolution : Solution {
  int fewest_pilots = 0;
  RideCount rides;
  RideProof proof;
};

/// Among the rosters with so many pilots, one that rides least, which the checker has accepted.
/// Throws InputError for a timetable that does not validate or for too few pilots, and WrongAnswer
/// if the check fails. It lists up to max_passenger_legs.
RideSolution solve_rides(const Timetable& timetable, const Rules& rules = {Reach::v2},
                         const RideOptions& options = {});

/// The same, but where the legs far outnumber the flights, the roster keeps its `riders`.
RideSolution solve_rides_unlisted(const Timetable& timetable, const Rules& rules,
                                  const RideOptions& options);

/// For those who time it and then check for themselves. Requires a timetable that validates.
RideSolution solve_rides_unchecked(const Timetable& timetable, const Rules& rules,
                                   const RideOptions& options);
Fault ride_solution_fault(const Timetable& timetable, const Rules& rules,
                          const RideSolution& solution, int threads = 1);

/// Throws InputError, with the number needed, if `allowed` is too few.
void require_enough_pilots(std::optional<int> allowed, int fewest, Reach reach);

/// The least cost of rides in v2 for each number of pilots, from the fewest to the minimum of v1.
struct RideCurve {
  int fewest_pilots = 0;
  std::vector<std::int64_t> costs;  ///< The first is for the fewest pilots, and the last is 0.
};

/// Which points of a curve the checker proves. The curve is convex, so its corners prove all of it.
enum class Proved { fewest_pilots, corners };

/// It costs one solve, and a check for each point that is proved. It throws as solve_rides does.
RideCurve ride_curve(const Timetable& timetable, Minutes turnaround, Rides rides,
                     Proved proved = Proved::corners);

}  // namespace airsched
