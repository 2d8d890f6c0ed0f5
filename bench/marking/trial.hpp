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
  bool ended_well =
      false;  ///< It neither crashed nor passed a limit, and so has an output to read.
  bool could_not_start = false;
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

/// Runs one program under one version of the rules, each time in a folder of its own. The limit is
/// on its CPU time, so that its mark does not depend on what else the machine is doing.
class Examiner {
 public:
  Examiner(const Contender& solver, const Rules& rules, const Limits& limits);

  /// Runs the program and judges its answer. Routes are checked only once settle_format has found
  /// that the program prints them.
  Trial run(Timetable timetable) const;
  /// Decides from these trials where the program prints its count and whether it prints routes, and
  /// judges the trials again.
  void settle_format(std::vector<Trial>& trials);

  const Program& program() const { return program_; }
  const Rules& rules() const { return rules_; }
  Routes routes() const { return routes_; }
  /// A sentence, if we are not sure where the program prints its count.
  const std::string& doubt() const { return doubt_; }
  /// The trial's routes, or null if they are not checked.
  const Roster* routes_of(const Trial& trial) const;

 private:
  void read_answer(Trial& trial) const;
  void judge(Trial& trial) const;
  void settle_routes(std::vector<Trial>& trials);

  Program program_;
  Rules rules_;
  Limits limits_;
  Routes routes_ = Routes::absent;
  std::optional<CountPlace> count_place_;
  std::string doubt_;
};

}  // namespace airsched
