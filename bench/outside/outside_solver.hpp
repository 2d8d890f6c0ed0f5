#pragma once

#include "bench/io/descriptor.hpp"
#include "bench/outside/comment_lines.hpp"
#include "bench/outside/solver_command.hpp"
#include "bench/problems/problem_kind.hpp"
#include "bench/process/outcome.hpp"

namespace airsched {

/// What a program printed or wrote, or else how it failed.
struct ProgramRun {
  ChildReport report;
  std::optional<Outcome> failure;
  CommentLines comments;
};

/// `items` is the size of the input, which bounds that of a sensible output.
ProgramRun run_on(const Program& program, const Descriptor& input, std::string_view extension,
                  int items, const Limits& limits, const WhileWaiting& while_waiting = {});

/// Says why an output could not be read, and shows its first lines.
Outcome unreadable(const std::string& output, const InputError& error);

/// The kind of a wrong answer, such as "too high", without details of the instance.
std::string symptom_of(std::string_view fault, std::int64_t value, std::int64_t optimum);

/// Runs outside programs on one problem, and checks their output against the proved optimum.
class OutsideRunner {
 public:
  /// Solves the problem once. Keeps references to the first three. An older protocol does not
  /// know all comment lines.
  OutsideRunner(const Problem& problem, const Version& version, const Terms& terms,
                int protocol = latest_protocol);

  /// One run of the program. Its times are those that it reports, or else those of its whole
  /// process.
  Outcome run(const Contender& solver, const Limits& limits,
              const WhileWaiting& while_waiting = {}) const;

  /// Estimates the program's start-up time, by running it on a single flight or arc. Nothing if it
  /// fails there. `whole` is a run on the whole problem that ended well.
  std::optional<Elapsed> startup(const Contender& solver, const Measurement& whole, Limits limits,
                                 const WhileWaiting& while_waiting) const;

 private:
  Outcome check(const std::string& output) const;

  const Problem& problem_;
  const Version& version_;
  const Terms& terms_;
  int protocol_;
  std::int64_t optimum_;
  Descriptor text_;
};

}  // namespace airsched
