#include "bench/marking/trial.hpp"

#include <fmt/format.h>

#include "bench/marking/count_place.hpp"
#include "bench/process/isolation.hpp"
#include "formats/write/course_format.hpp"
#include "solvers/solve.hpp"

namespace airsched {

const std::optional<Successors>& Trial::successors(const RuleReading& reading) const {
  const auto [known, is_new] = known_successors.try_emplace(reading);
  if (is_new) known->second = Successors::of(timetable, reading);
  return known->second;
}

Examiner::Examiner(const Contender& solver, const Rules& rules, const Limits& limits)
    : program_(program_of(solver, {std::string(name_of(rules.reach))})),
      rules_(rules),
      limits_(limits) {
  program_.has_own_folder = true;
  limits_.is_cpu_time = true;
}

Trial Examiner::run(Timetable timetable) const {
  Trial trial{std::move(timetable)};
  const FlightId flights = trial.timetable.flight_count();
  trial.fewest = solve_unlisted(trial.timetable, rules_).pilots();
  ProgramRun run =
      run_on(program_, sealed_text(format_air(trial.timetable)), ".air", flights, limits_);
  const Ending& ending = run.report.ending;
  trial.could_not_start = ending.cause == Ending::Cause::exited &&
                          (ending.code == exit_cannot_run || ending.code == exit_not_found);
  trial.ended_well = !run.failure;
  trial.output = std::move(run.report.output);
  trial.outcome = run.failure.value_or(Outcome{});
  read_answer(trial);
  judge(trial);
  return trial;
}

void Examiner::read_answer(Trial& trial) const {
  if (!trial.ended_well) return;
  try {
    trial.printed = read_printed_answer(trial.output, trial.timetable.flight_count(), count_place_);
  } catch (const InputError& error) {
    trial.outcome = unreadable(trial.output, error);
  }
}

void Examiner::judge(Trial& trial) const {
  if (!trial.printed) return;
  const ClaimedRoster& claim = trial.printed->claim;
  Fault fault;
  if (claim.pilots != trial.fewest) {
    fault = fmt::format("it says {} pilot{}, and the fewest is {}", claim.pilots,
                        claim.pilots == 1 ? "" : "s", trial.fewest);
  } else if (routes_ == Routes::checked) {
    fault = claim.lacks_routes() ? "it prints no routes here, though it does elsewhere"
                                 : claim_fault(trial.timetable, rules_, claim);
  }
  trial.outcome = fault ? failure(Status::wrong, *fault) : Outcome{};
  if (fault) trial.outcome.symptom = symptom_of(*fault, claim.pilots, trial.fewest);
}

void Examiner::settle_format(std::vector<Trial>& trials) {
  const CountReading reading = find_count_place(trials);
  count_place_ = reading.place;
  doubt_ = reading.doubt;
  if (count_place_) {
    for (Trial& trial : trials) read_answer(trial);
  }
  settle_routes(trials);
}

// On a few flights, a list of airports could pass for one of flights. So the larger cases decide.
void Examiner::settle_routes(std::vector<Trial>& trials) {
  constexpr FlightId enough_flights = 20;
  const auto is_telling = [](const Trial& trial) {
    return trial.printed && trial.timetable.flight_count() >= enough_flights;
  };
  const bool has_telling = std::ranges::any_of(trials, is_telling);
  int answers = 0;
  int of_flights = 0;
  int of_others = 0;
  for (const Trial& trial : trials) {
    if (!trial.printed || (has_telling && !is_telling(trial))) continue;
    const PrintedAnswer& printed = *trial.printed;
    ++answers;
    of_flights += printed.lists_the_flights ? 1 : 0;
    of_others += printed.has_more_numbers ? 1 : 0;
  }
  routes_ = 2 * of_flights > answers  ? Routes::checked
            : 2 * of_others > answers ? Routes::unreadable
                                      : Routes::absent;
  for (Trial& trial : trials) judge(trial);
}

const Roster* Examiner::routes_of(const Trial& trial) const {
  return routes_ == Routes::checked && trial.printed ? &trial.printed->claim.roster : nullptr;
}

}  // namespace airsched
