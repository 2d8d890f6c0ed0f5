#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "solvers/flow/arc_order.hpp"
#include "solvers/solution.hpp"

namespace airsched {

/// Half of the machine's memory, or of the limit of a job or a container if that is less.
std::int64_t default_memory_bytes();

struct SolveOptions {
  std::string algorithm = "tuned";
  Network network = Network::textbook;  ///< An algorithm that fits only one runs on that one.
  Method method = Method::reduce;       ///< For general algorithms on the textbook network.
  std::int64_t memory_bytes = default_memory_bytes();  ///< A larger textbook network is refused.
  Ordering ordering = {};  ///< For our general algorithms. Making it counts as building.
  int threads = 1;         ///< The most that it may use. `tuned` and the check can use two.
};

/// The checker rejected a solver's answer: a bug in that solver.
class WrongAnswer : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// The fewest pilots, with a roster and a certificate that the checker has accepted.
/// It costs what the algorithm does, and O(n log n) for the check.
/// Throws InputError for a timetable that does not validate or a network that does not fit in
/// memory, and WrongAnswer if the check fails.
Solution solve(const Timetable& timetable, const Rules& rules = {},
               const SolveOptions& options = {});

/// The same, but where passenger legs would far outnumber the flights, the roster has `riders` in
/// their place. solve() lists them, up to max_passenger_legs, which can take quadratic time.
Solution solve_unlisted(const Timetable& timetable, const Rules& rules = {},
                        const SolveOptions& options = {});

/// For those who time it and then check for themselves. Requires a timetable that validates.
Solution solve_unchecked(const Timetable& timetable, const Rules& rules,
                         const SolveOptions& options);

std::string_view name_of(Network network);
std::string_view name_of(Method method);

}  // namespace airsched
