#pragma once

#include "bench/experiment/measure.hpp"
#include "bench/experiment/solver_command.hpp"
#include "bench/problems/problem_kind.hpp"
#include "bench/process/descriptor.hpp"

namespace airsched {

/// What a program printed or wrote, or else how it failed.
struct ProgramRun {
  ChildReport report;
  std::optional<Outcome> failure;
};

/// `items` is the size of the input, which bounds that of a sensible output.
ProgramRun run_on(const Program& program, const Descriptor& input, std::string_view extension,
                  int items, const Limits& limits, const WhileWaiting& while_waiting = {});

/// Says why an output could not be read, and shows its first lines.
Outcome unreadable(const std::string& output, const InputError& error);

/// What a wrong answer has in common with those on other instances that have the same fault.
std::string symptom_of(std::string_view fault, std::int64_t value, std::int64_t optimum);

/// Runs outside programs on one problem, and checks their output against the proved optimum.
class OutsideRunner {
 public:
  /// Solves the problem once. Keeps references to all three.
  OutsideRunner(const Problem& problem, const Version& version, const Terms& terms);

  /// One run of the whole program.
  Outcome run(const Contender& solver, const Limits& limits,
              const WhileWaiting& while_waiting = {}) const;

 private:
  Outcome check(const std::string& output) const;

  const Problem& problem_;
  const Version& version_;
  const Terms& terms_;
  std::int64_t optimum_;
  Descriptor text_;
};

}  // namespace airsched
