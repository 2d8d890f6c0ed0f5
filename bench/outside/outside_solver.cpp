#include "bench/outside/outside_solver.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "bench/analysis/statistics.hpp"
#include "bench/process/isolation.hpp"
#include "formats/text/encoding.hpp"
#include "text/words.hpp"

namespace airsched {

ProgramRun run_on(const Program& program, const Descriptor& input, std::string_view extension,
                  int items, const Limits& limits, const WhileWaiting& while_waiting) {
  const std::size_t room_for_output = (1 << 20) + std::size_t{512} * items;
  ProgramRun run{run_program(program, input, extension, {limits, room_for_output}, while_waiting)};
  run.comments = take_comment_lines(run.report);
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

OutsideRunner::OutsideRunner(const Problem& problem, const Version& version, const Terms& terms,
                             int protocol)
    : problem_(problem),
      version_(version),
      terms_(terms),
      protocol_(protocol),
      optimum_(problem.optimum()),
      text_(sealed_text(problem.text())) {}

Outcome OutsideRunner::run(const Contender& solver, const Limits& limits,
                           const WhileWaiting& while_waiting) const {
  auto [report, failed, comments] = run_on(program_of(solver, version_), text_, terms_.extension,
                                           problem_.item_count(), limits, while_waiting);
  Outcome outcome = failed ? *failed : check(report.output);
  Measurement& run = outcome.measurement;
  run.timing = Timing::whole_process;
  if (!hit_a_limit(run.status)) outcome.cost_ms = report.ending.wall_ms;
  if (failed) return outcome;
  run.process_ms = run.solve_ms = report.ending.wall_ms;
  run.process_cpu_ms = run.cpu_ms = report.ending.cpu_ms;
  run.peak_kib = report.ending.peak_kib;
  run.batch = 1;
  run.timed_solve = TimedSolve::first;
  // The rows of an older file have no column to say which clock a reported time is of.
  if (protocol_ < 3) comments.values.erase("cpu_ms");
  if (protocol_ < 2) comments.values.erase("time_ms");
  outcome.warning = fmt::format("{}", fmt::join(apply_comment_lines(comments, run), "; "));
  return outcome;
}

std::optional<Elapsed> OutsideRunner::startup(const Contender& solver, const Measurement& whole,
                                              Limits limits,
                                              const WhileWaiting& while_waiting) const {
  const Elapsed on_whole{whole.solve_ms.value_or(0), whole.cpu_ms.value_or(0)};
  if (problem_.item_count() <= 1) return on_whole;
  // A program may hang on so small an input, and that must not cost a whole timeout.
  limits.seconds = std::min(limits.seconds, 1 + 2 * on_whole.wall_ms / 1000);
  const Descriptor input = sealed_text(problem_.part(std::array{0})->text());
  std::vector<double> wall_ms;
  std::vector<double> cpu_ms;
  constexpr std::size_t tries = 3;
  while (wall_ms.size() < tries) {
    const ProgramRun run =
        run_on(program_of(solver, version_), input, terms_.extension, 1, limits, while_waiting);
    if (run.failure) return {};
    wall_ms.push_back(run.report.ending.wall_ms);
    cpu_ms.push_back(run.report.ending.cpu_ms);
  }
  return Elapsed{median(wall_ms), median(cpu_ms)};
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
