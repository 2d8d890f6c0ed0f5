#include "bench/marking/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "bench/marking/misreadings.hpp"

namespace airsched {
namespace {

/// A slip in how the routes are printed.
enum class RouteSlip { none, from_zero, rides_listed };

bool follows(const Examiner& examiner, const RuleReading& reading, RouteSlip slip,
             const Trial& trial) {
  const std::optional<Successors> successors = Successors::of(trial.timetable, reading);
  if (!successors) return true;  // The reading says nothing about this case.
  if (!trial.printed || trial.printed->claim.pilots != successors->fewest_pilots()) return false;
  if (examiner.routes_of(trial) == nullptr) return slip == RouteSlip::none;
  Roster roster = *examiner.routes_of(trial);
  for (Leg& leg : roster.legs) leg.flight += slip == RouteSlip::from_zero ? 1 : 0;
  return roster.pilots() == trial.printed->claim.pilots &&
         successors->allows(roster, slip == RouteSlip::rides_listed);
}

/// A valid roster, or the count that one could have.
bool is_feasible(const Examiner& examiner, const Trial& trial) {
  if (!trial.printed) return false;
  const ClaimedRoster& claim = trial.printed->claim;
  if (claim.pilots < trial.fewest || claim.pilots > trial.timetable.flight_count()) return false;
  return examiner.routes_of(trial) == nullptr ||
         (!claim.lacks_routes() && !claim_fault(trial.timetable, examiner.rules(), claim));
}

/// A program that only chooses badly still makes every connection that is left open. One that
/// misses more has misread a rule.
bool could_be_greedy(const Examiner& examiner, const Trial& trial) {
  if (!is_feasible(examiner, trial)) return false;
  if (trial.passed()) return true;
  const std::optional<Successors> successors =
      Successors::of(trial.timetable, right_reading(examiner.rules()));
  const std::optional<int> most = successors ? successors->most_greedy_pilots() : std::nullopt;
  const std::int64_t pilots = trial.printed.value().claim.pilots;
  // Any such roster makes at least half of the most connections.
  const int flights = trial.timetable.flight_count();
  return pilots <= most.value_or(flights - (flights - trial.fewest) / 2);
}

Timetable sorted_by(Timetable timetable, Minutes Flight::*time) {
  std::ranges::stable_sort(timetable.flights, {}, time);
  return timetable;
}

/// Programs lean on the order in too many ways to foretell, so this one is tried out.
std::optional<Diagnosis> right_when_sorted(const Examiner& examiner, std::vector<Trial> trials) {
  if (std::ranges::any_of(
          trials, [](const Trial& trial) { return hit_a_limit(trial.outcome.measurement.status); }))
    return {};
  // With every count right, a program may have sorted the flights itself and lost their numbers.
  if (std::ranges::all_of(trials, [](const Trial& trial) {
        return trial.printed && trial.printed->claim.pilots == trial.fewest;
      }))
    return {};
  std::stable_partition(trials.begin(), trials.end(),
                        [](const Trial& trial) { return !trial.passed(); });
  for (const auto time : {&Flight::departure, &Flight::arrival}) {
    const auto passes_sorted = [&examiner, time](const Trial& trial) {
      return std::ranges::is_sorted(trial.timetable.flights, {}, time)
                 ? trial.passed()
                 : examiner.run(sorted_by(trial.timetable, time)).passed();
    };
    if (std::ranges::all_of(trials, passes_sorted))
      return Diagnosis{"needs-sorted-input", passes_sorted};
  }
  return {};
}

}  // namespace

Diagnosis diagnose(const Examiner& examiner, const std::vector<Trial>& trials) {
  const auto by_reading = [&](std::string_view name, const RuleReading& reading, RouteSlip slip) {
    return Diagnosis{name, [&examiner, reading, slip](const Trial& trial) {
                       return follows(examiner, reading, slip, trial);
                     }};
  };
  const RuleReading right = right_reading(examiner.rules());
  std::vector<Diagnosis> candidates;
  for (const auto& [name, reading] : misreadings_of(examiner.rules()))
    candidates.push_back(by_reading(name, reading, RouteSlip::none));
  candidates.push_back(by_reading("numbers-from-zero", right, RouteSlip::from_zero));
  if (examiner.rules().reach == Reach::v2)
    candidates.push_back(by_reading("rides-listed", right, RouteSlip::rides_listed));
  candidates.push_back({"not-minimal", [&examiner](const Trial& trial) {
                          return could_be_greedy(examiner, trial);
                        }});
  for (const Diagnosis& candidate : candidates) {
    if (std::ranges::all_of(trials, candidate.explains)) return candidate;
  }
  if (std::optional<Diagnosis> sorted = right_when_sorted(examiner, trials)) return *sorted;
  // A single max flow may leave out even the plainest connection, which no misread rule forbids.
  Diagnosis wasteful{"not-minimal",
                     [&examiner](const Trial& trial) { return is_feasible(examiner, trial); }};
  if (!trials[1].passed() && std::ranges::all_of(trials, wasteful.explains)) return wasteful;
  return {};
}

std::string describe_mistake(std::string_view diagnosis, const Rules& rules) {
  static const std::map<std::string_view, std::string_view> sentences{
      {"strict-turnaround",
       "It wants more than {0} minutes between two flights, where exactly {0} are enough."},
      {"no-turnaround", "It lets a pilot leave again without the {0} minutes after a landing."},
      {"needs-sorted-input",
       "It is right only when the flights are listed in order of time, and they need not be."},
      {"no-passengers", "It never lets a pilot travel as a passenger, which version 2 allows."},
      {"passengers-in-v1", "It lets pilots travel as passengers, which version 1 does not allow."},
      {"one-ride-only",
       "It lets a pilot ride only one leg between two flights, where any number is allowed."},
      {"not-minimal",
       "It keeps the rules but uses more pilots than it must, as a greedy choice or a single max "
       "flow does."},
      {"numbers-from-zero",
       "It numbers the flights from 0 in its routes, where they count from 1."},
      {"rides-listed",
       "It lists the flights that a pilot rides, where a route has only those that the pilot "
       "flies."}};
  const auto found = sentences.find(diagnosis);
  return found == sentences.end() ? "" : fmt::format(fmt::runtime(found->second), rules.turnaround);
}

}  // namespace airsched
