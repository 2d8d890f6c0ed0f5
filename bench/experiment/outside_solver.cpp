#include "bench/experiment/outside_solver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/experiment/reference_loop.hpp"
#include "bench/process/isolation.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace airsched {

ProgramRun run_on(const Program& program, const Descriptor& input, std::string_view extension,
                  int items, const Limits& limits, const WhileWaiting& while_waiting) {
  const std::size_t room_for_output = (1 << 20) + std::size_t{512} * items;
  ProgramRun run{run_program(program, input, extension, {limits, room_for_output}, while_waiting)};
  run.failure = bad_ending(run.report, limits);
  if (!run.failure && run.report.ending.lacks_output_file)
    run.failure = unreadable(run.report.output,
                             InputError("it wrote no file " + in_quotes(program.output_file)));
  return run;
}

Outcome unreadable(const std::string& output, const InputError& error) {
  constexpr int most_lines = 3;
  std::string cause = error.what();
  std::string_view rest = trimmed(output);
  for (int line = 0; line < most_lines && !rest.empty(); ++line) {
    const std::string_view text = rest.substr(0, rest.find('\n'));
    cause += (line == 0 ? ". Its output starts:\n    " : "\n    ") +
             in_quotes(as_utf8(trimmed(text.substr(0, 200))), 80);
    rest = trimmed(rest.substr(text.size()));
  }
  Outcome outcome = failure(Status::wrong, cause);
  outcome.symptom = "no answer";
  return outcome;
}

std::string symptom_of(std::string_view fault, std::int64_t value, std::int64_t optimum) {
  if (value != optimum) return value > optimum ? "too high" : "too low";
  // The checker's words, without the flights and airports that they name.
  std::string words;
  bool in_brackets = false;
  for (const char c : fault) {
    in_brackets = c == '(' || (in_brackets && c != ')');
    if (!in_brackets && (c < '0' || c > '9')) words += c;
  }
  return words;
}

OutsideRunner::OutsideRunner(const Problem& problem, const Version& version, const Terms& terms)
    : problem_(problem),
      version_(version),
      terms_(terms),
      optimum_(problem.optimum()),
      text_(sealed_text(problem.text())) {}

Outcome OutsideRunner::run(const Contender& solver, const Limits& limits,
                           const WhileWaiting& while_waiting) const {
  const auto [report, failed] = run_on(program_of(solver, version_), text_, terms_.extension,
                                       problem_.item_count(), limits, while_waiting);
  if (failed) return *failed;
  Outcome outcome = check(report.output);
  outcome.measurement.solve_ms = report.ending.wall_ms;
  outcome.measurement.cpu_ms = report.ending.cpu_ms;
  outcome.measurement.peak_kib = report.ending.peak_kib;
  outcome.measurement.batch = 1;
  outcome.measurement.reference_ms = time_reference_loop();
  return outcome;
}

Outcome OutsideRunner::check(const std::string& output) const {
  try {
    const CheckedOutput verdict = problem_.check_output(output, optimum_);
    Outcome outcome = verdict.fault ? failure(Status::wrong, *verdict.fault) : Outcome{};
    outcome.measurement.*terms_.value = verdict.value;
    outcome.measurement.checked = verdict.checked;
    if (verdict.fault) outcome.symptom = symptom_of(*verdict.fault, verdict.value, optimum_);
    return outcome;
  } catch (const InputError& error) {
    return unreadable(output, error);
  }
}

}  // namespace airsched
