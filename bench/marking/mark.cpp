#include "bench/marking/mark.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/marking/diagnosis.hpp"
#include "bench/outside/shrinker.hpp"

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

/// Cuts the failure down for as long as it fails in the same way, and the diagnosis explains it.
Trial shrunk_failure(const Examiner& examiner, const Trial& failed, const Diagnosis& diagnosis) {
  constexpr double most_ms = 10'000;
  if (timed_out(failed)) return failed;
  const Stopwatch watch;
  Trial smallest = failed;
  const auto has_fault = [&](const Subset& subset) {
    if (watch.elapsed().wall_ms > most_ms) return false;
    Timetable part{{}, failed.timetable.airports};
    for (const FlightId id : subset) part.flights.push_back(failed.timetable.flights[id]);
    Trial trial = examiner.run(std::move(part));
    if (trial.outcome.symptom != failed.outcome.symptom || !diagnosis.explains(trial)) return false;
    if (std::ssize(subset) < smallest.timetable.flight_count()) smallest = std::move(trial);
    return true;
  };
  shrunk(failed.timetable.flight_count(), has_fault,
         [](std::size_t size) { return size > most_flights_shown; });
  return smallest;
}

std::string unknown_mistake(const Mark& mark, std::size_t cases_run, const std::string& about,
                            const Trial& failed) {
  const std::string cause =
      failed.outcome.cause.substr(0, failed.outcome.cause.find(". Its output starts"));
  const std::string not_run =
      cases_run < static_cast<std::size_t>(mark.cases)
          ? fmt::format(", so the last {} cases were not run", mark.cases - cases_run)
          : "";
  return fmt::format(
      "{}; with {}, {}{}.",
      mark.passed == 0 ? "It fails on everything" : "No one known mistake explains its answers",
      about, cause, not_run);
}

}  // namespace

Mark mark(const Contender& solver, const Rules& rules, const std::vector<MarkingCase>& cases,
          const Limits& limits) {
  Examiner examiner(solver, rules, limits);
  std::vector<Trial> trials = run_cases(examiner, cases);
  examiner.settle_routes(trials);
  Mark mark{solver.algo, rules, static_cast<int>(cases.size()),
            static_cast<int>(std::ranges::count_if(trials, &Trial::passed)), examiner.routes()};
  if (mark.passed == mark.cases) return mark;

  const auto smallest = std::ranges::min_element(trials, {}, [](const Trial& trial) {
    return std::pair(trial.passed(), trial.timetable.flight_count());
  });
  const Diagnosis diagnosis =
      trials.size() < cases.size() ? Diagnosis{} : diagnose(examiner, trials);
  mark.diagnosis = diagnosis.name;
  mark.sentence = describe_mistake(diagnosis.name, rules);
  if (mark.sentence.empty())
    mark.sentence =
        unknown_mistake(mark, trials.size(), cases[smallest - trials.begin()].about, *smallest);
  mark.example = shrunk_failure(examiner, *smallest, diagnosis);
  return mark;
}

}  // namespace airsched
