#include "bench/marking/mark.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "bench/marking/diagnosis.hpp"
#include "bench/outside/shrinker.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

bool timed_out(const Trial& trial) {
  return trial.outcome.measurement.status == Status::timeout;
}

/// Each timeout costs the whole limit, so a program that keeps hanging is given up.
std::vector<Trial> run_cases(const Examiner& examiner, const std::vector<MarkingCase>& cases) {
  constexpr int most_timeouts = 4;
  std::vector<Trial> trials;
  int timeouts = 0;
  for (const MarkingCase& each : cases) {
    timeouts += timed_out(trials.emplace_back(examiner.run(each.timetable))) ? 1 : 0;
    if (timeouts == most_timeouts || timeouts == std::ssize(trials)) break;
  }
  return trials;
}

/// An interpreter starts even without its script, so we look for the scripts that the command
/// names.
std::optional<std::string> absent_script(const Program& program) {
  constexpr std::string_view endings[] = {".jar", ".java", ".jl", ".js", ".lua", ".php",
                                          ".pl",  ".py",   ".R",  ".rb", ".sh"};
  for (const std::string& word : program.words) {
    std::error_code ignored;
    // A word with a blank may be a whole command, as after sh -c.
    if (std::ranges::count(endings, std::filesystem::path(word).extension().string()) > 0 &&
        word.find(' ') == std::string::npos && !std::filesystem::exists(word, ignored))
      return word;
  }
  return {};
}

/// Why the program never ran. Nothing if it did.
std::optional<std::string> why_missing(const Program& program, const std::vector<Trial>& trials) {
  if (std::ranges::any_of(trials, [](const Trial& trial) {
        return trial.outcome.measurement.status != Status::crash;
      }))
    return {};
  const std::string& name = program.words[0];
  if (!find_program(name)) {
    std::error_code ignored;
    return in_quotes(name, 200) + (!std::filesystem::exists(name, ignored) ? " does not exist"
                                   : find_program("./" + name)             ? " needs ./ before it"
                                                                           : " is not executable");
  }
  if (const std::optional<std::string> script = absent_script(program))
    return in_quotes(*script, 200) + " does not exist";
  if (std::ranges::all_of(trials, &Trial::could_not_start)) return trials[0].outcome.cause;
  return {};
}

/// Removes flights from a failing case for as long as the rest still shows the same mistake.
Trial shrunk_failure(const Examiner& examiner, const Trial& failed, const Mistake& mistake) {
  constexpr double most_ms = 10'000;
  if (timed_out(failed) || !mistake.shows(failed)) return failed;
  const Stopwatch watch;
  Trial smallest = failed;
  const auto has_fault = [&](const Subset& subset) {
    if (watch.elapsed().wall_ms > most_ms) return false;
    Timetable part{{}, failed.timetable.airports};
    for (const FlightId id : subset) part.flights.push_back(failed.timetable.flights[id]);
    Trial trial = examiner.run(std::move(part));
    if ((!trial.printed && trial.outcome.symptom != failed.outcome.symptom) ||
        !mistake.shows(trial))
      return false;
    if (std::ssize(subset) < smallest.timetable.flight_count()) smallest = std::move(trial);
    return true;
  };
  shrunk(failed.timetable.flight_count(), has_fault,
         [](std::size_t size) { return size > most_flights_shown; });
  return smallest;
}

/// The smallest failure that shows the mistake. If another mistake always hides it, the smallest
/// failure of any kind.
const Trial& smallest_failure(const std::vector<Trial>& trials, const Mistake& mistake) {
  std::vector<const Trial*> failures;
  for (const Trial& trial : trials) {
    if (!trial.passed()) failures.push_back(&trial);
  }
  std::ranges::stable_sort(failures, {},
                           [](const Trial* trial) { return trial->timetable.flight_count(); });
  const auto found =
      std::ranges::find_if(failures, [&](const Trial* trial) { return mistake.shows(*trial); });
  return found == failures.end() ? *failures[0] : **found;
}

}  // namespace

Mark mark(const Contender& solver, const Rules& rules, const std::vector<MarkingCase>& cases,
          const Limits& limits) {
  Examiner examiner(solver, rules, limits);
  std::vector<Trial> trials = run_cases(examiner, cases);
  examiner.settle_format(trials);
  const auto count = [&](auto test) {
    return static_cast<int>(std::ranges::count_if(trials, test));
  };
  Mark mark{solver.algo,
            rules,
            static_cast<int>(cases.size()),
            count(&Trial::passed),
            count(&Trial::has_right_count),
            examiner.routes()};
  mark.remark = examiner.doubt();
  if (mark.passed == mark.cases) return mark;
  if (const std::optional<std::string> cause = why_missing(examiner.program(), trials)) {
    mark.is_missing = true;
    mark.diagnosis = "unknown";
    mark.remark = fmt::format("We cannot start it: {}.", *cause);
    return mark;
  }

  const Diagnosis diagnosis = diagnose(examiner, trials);
  mark.diagnosis = diagnosis.name;
  for (const Mistake& mistake : diagnosis.mistakes) {
    const Trial& failed = smallest_failure(trials, mistake);
    Trial example = shrunk_failure(examiner, failed, mistake);
    std::string sentence = mistake.describe(example);
    if (!mistake.is_known && example.timetable.flight_count() > most_flights_shown)
      sentence += fmt::format(" The example comes from this case: {}.",
                              cases[&failed - trials.data()].about);
    if (timed_out(example) && trials.size() < cases.size())
      sentence += fmt::format(" The last {} cases were not run.", cases.size() - trials.size());
    mark.findings.push_back({std::string(mistake.name), sentence, std::move(example)});
  }
  return mark;
}

std::string Mark::mistakes() const {
  if (is_missing) return "missing";
  std::vector<std::string_view> names;
  for (const ShownMistake& finding : findings) {
    if (std::ranges::count(names, finding.name) == 0) names.emplace_back(finding.name);
  }
  return fmt::format("{}", fmt::join(names, " "));
}

}  // namespace airsched
