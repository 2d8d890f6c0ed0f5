#pragma once

#include "bench/marking/suite.hpp"
#include "bench/marking/trial.hpp"

namespace airsched {

/// A mistake as it is reported.
struct ShownMistake {
  std::string name;
  std::string sentence;
  Trial example;  ///< The smallest that was found.
};

/// One program's result in one version.
struct Mark {
  std::string solver;
  Rules rules;
  int cases = 0;
  int passed = 0;
  int counts_passed = 0;
  Routes routes = Routes::absent;
  std::string diagnosis;  ///< Empty if all passed, as are the findings.
  std::vector<ShownMistake> findings;
  bool is_missing = false;  ///< It could not be started, so it has no findings.
  /// What needs no example: why it is missing, or that we are not sure of its counts.
  std::string remark;

  /// The names of the mistakes, without repeats and separated by blanks.
  std::string mistakes() const;
};

/// An example with more flights than this is saved, but is too long to print.
inline constexpr FlightId most_flights_shown = 12;

/// `cases` must start with those of marking_suite. Several threads may call this at once.
/// Throws Stopped after Ctrl-C or SIGTERM.
Mark mark(const Contender& solver, const Rules& rules, const std::vector<MarkingCase>& cases,
          const Limits& limits);

}  // namespace airsched
