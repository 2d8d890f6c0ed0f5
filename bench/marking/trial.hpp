#pragma once

#include <map>

#include "bench/marking/misreadings.hpp"
#include "bench/outside/outside_solver.hpp"
#include "formats/read/printed_answer.hpp"

namespace airsched {

/// One run of a program on one timetable.
struct Trial {
  Timetable timetable;
  int fewest = 0;
  std::optional<PrintedAnswer> printed;  ///< If the run gave an answer.
  std::string output;
  double milliseconds = 0;
  Outcome outcome;
  mutable std::map<RuleReading, std::optional<Successors>> known_successors;

  bool passed() const { return outcome.measurement.status == Status::ok; }
  bool has_right_count() const { return printed && printed->claim.pilots == fewest; }
  bool has_wrong_count() const { return printed && printed->claim.pilots != fewest; }
  /// As Successors::of, but worked out once for each reading, since many theories share one.
  const std::optional<Successors>& successors(const RuleReading& reading) const;
};

/// Whether we check a program's routes, or only its counts. All its answers together decide that.
enum class Routes { checked, absent, unreadable };

inline constexpr std::string_view routes_names[] = {"checked", "absent", "unreadable"};

/// Runs one program under one version of the rules, each time in a folder of its own.
class Examiner {
 public:
  Examiner(const Contender& solver, const Rules& rules, const Limits& limits);

  /// Runs the program and judges its answer. Routes are checked only once settle_routes has found
  /// that the program prints them.
  Trial run(Timetable timetable) const;
  /// Decides from these trials whether the program prints routes, and judges the trials again.
  void settle_routes(std::vector<Trial>& trials);

  const Rules& rules() const { return rules_; }
  Routes routes() const { return routes_; }
  /// The trial's routes, or null if they are not checked.
  const Roster* routes_of(const Trial& trial) const;

 private:
  void judge(Trial& trial) const;

  Program program_;
  Rules rules_;
  Limits limits_;
  Routes routes_ = Routes::absent;
};

}  // namespace airsched
