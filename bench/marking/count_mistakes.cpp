#include "bench/marking/count_mistakes.hpp"

#include <algorithm>

namespace airsched {
namespace {

using Waste = CountTheory::Waste;
using Trials = std::vector<Trial>;

bool fits_all(const CountTheory& theory, const Trials& trials) {
  return std::ranges::all_of(trials, [&](const Trial& trial) { return theory.fits(trial); });
}

/// True if the program leaves routes apart that a ride could join, but never routes that connect
/// directly. It has then misread the rule on rides, and is not just choosing badly.
bool overlooks_rides(const RuleReading& reading, const Trials& trials) {
  RuleReading direct = reading;
  direct.most_rides = 0;
  const auto can_join = [&](const RuleReading& rules) {
    return std::ranges::any_of(trials, [&](const Trial& trial) {
      if (!trial.printed || !trial.has_wrong_count()) return false;
      const Roster& roster = trial.printed->claim.roster;
      const std::optional<Successors>& allowed = trial.successors(reading);
      const std::optional<Successors>& joins = trial.successors(rules);
      return allowed && joins && !allowed->routes_fault(roster, false) && joins->can_join(roster);
    });
  };
  return reading.most_rides != 0 && can_join(reading) && !can_join(direct);
}

/// True if the program uses two pilots on several timetables of two flights that connect, even on
/// the one with the longest wait. That wait is about a day, so a wrong turnaround cannot be the
/// cause. A program that stops after its first max flow can be.
bool misses_plain_connections(const Trials& trials) {
  const Trial* slowest = nullptr;
  const auto wait = [](const Trial& trial) {
    return trial.timetable.flights[1].departure - trial.timetable.flights[0].arrival;
  };
  int missed = 0;
  for (const Trial& trial : trials) {
    if (trial.timetable.flight_count() != 2 || trial.fewest != 1) continue;
    missed += trial.has_wrong_count() ? 1 : 0;
    if (slowest == nullptr || wait(trial) > wait(*slowest)) slowest = &trial;
  }
  return missed > 1 && slowest->has_wrong_count();
}

/// The misreadings with this many mistakes that fit all trials. If `waste` allows spare pilots,
/// that counts as one more mistake, not_minimal.
std::vector<CountMistakes> fitting(const Rules& rules, const Trials& trials, std::size_t mistakes,
                                   Waste waste) {
  std::vector<CountMistakes> found;
  for (Misreading& each : misreadings_of(rules, mistakes)) {
    const CountTheory theory{each.reading, waste};
    if (waste != Waste::none) each.mistakes.push_back(MistakeId::not_minimal);
    // An unknown mistake could explain the spare pilots by itself, so greed is not named beside it.
    if (waste != Waste::none && std::ranges::count(each.mistakes, MistakeId::unknown) > 0)
      each.mistakes = {MistakeId::unknown};
    if (fits_all(theory, trials) &&
        (waste == Waste::none || !overlooks_rides(each.reading, trials)))
      found.push_back({each.mistakes, theory});
  }
  return found;
}

/// A mistake is named only if no theory fits without it.
std::optional<CountMistakes> shared_by(const std::vector<CountMistakes>& theories) {
  if (theories.empty()) return {};
  CountMistakes shared = theories[0];
  const std::size_t dropped = std::erase_if(shared.ids, [&](MistakeId id) {
    return id == MistakeId::unknown ||
           std::ranges::any_of(theories, [&](const CountMistakes& other) {
             return std::ranges::count(other.ids, id) == 0;
           });
  });
  if (dropped > 0) shared.ids.push_back(MistakeId::unknown);
  return shared;
}

/// Whether the trials can tell a greedy program from others. The worst greedy count is known only
/// for small timetables, so those must have given answers, or one must have a wrong count.
bool may_show_greed(const Trials& trials) {
  return std::ranges::all_of(trials,
                             [](const Trial& trial) { return trial.printed.has_value(); }) ||
         std::ranges::any_of(trials, [](const Trial& trial) {
           return trial.has_wrong_count() &&
                  trial.timetable.flight_count() <= Successors::most_flights_for_greed;
         });
}

/// What the fitting theories with this many mistakes agree on. A theory that predicts the exact
/// counts is preferred to greed, which predicts only a range. With under three wrong counts an
/// exact fit may be luck, so both are kept.
std::optional<CountMistakes> explained_by(const Rules& rules, const Trials& trials,
                                          std::size_t mistakes) {
  std::vector<CountMistakes> theories = fitting(rules, trials, mistakes, Waste::none);
  const bool are_few = std::ranges::count_if(trials, &Trial::has_wrong_count) < 3;
  if (mistakes > 0 && (theories.empty() ? may_show_greed(trials) : are_few))
    std::ranges::move(fitting(rules, trials, mistakes - 1, Waste::greedy),
                      std::back_inserter(theories));
  return shared_by(theories);
}

/// Tests whether the program needs its flights in order of time. We cannot predict what such a
/// program does on other input, so we run it again on sorted flights.
std::optional<CountMistakes> explained_when_sorted(const Examiner& examiner, Trials trials,
                                                   std::size_t other_mistakes) {
  std::erase_if(trials,
                [](const Trial& trial) { return hit_a_limit(trial.outcome.measurement.status); });
  // Those that failed come first, since they are the likeliest to end the search.
  std::stable_partition(trials.begin(), trials.end(),
                        [](const Trial& trial) { return !trial.has_right_count(); });
  const bool has_wrong_count = std::ranges::any_of(trials, &Trial::has_wrong_count);
  for (const auto time : {&Flight::departure, &Flight::arrival}) {
    Trials sorted;
    const auto may_fit = [&](const Trial& trial) {
      const Trial& again = sorted.emplace_back(run_sorted(examiner, trial, time));
      // If it still gives no answer, that is taken for a separate fault. This needs it to have
      // given none before too, and some wrong count that sorting could explain.
      return again.printed ? other_mistakes > 0 || again.has_right_count()
                           : !trial.printed && has_wrong_count;
    };
    if (!std::ranges::all_of(trials, may_fit)) continue;
    std::optional<CountMistakes> found =
        shared_by(fitting(examiner.rules(), sorted, other_mistakes, Waste::none));
    if (!found || !found->theory || found->theory->reading.follows_the_list) continue;
    found->ids.insert(found->ids.begin(), MistakeId::needs_sorted_input);
    found->theory->sorted_by = time;
    return found;
  }
  return {};
}

}  // namespace

bool CountTheory::fits(const Trial& trial) const {
  if (!trial.printed ||
      (sorted_by != nullptr && !std::ranges::is_sorted(trial.timetable.flights, {}, sorted_by)))
    return true;
  const std::int64_t pilots = trial.printed->claim.pilots;
  const int flights = trial.timetable.flight_count();
  const std::optional<Successors>& successors = trial.successors(reading);
  if (!successors) return true;  // The reading says nothing about this case.
  const int fewest = successors->fewest_pilots();
  if (pilots <= fewest || waste == Waste::none) return pilots == fewest;
  // A greedy program stops only when no two routes can be joined, so it makes at least half of the
  // most connections. One that makes fewer has misread a rule.
  return pilots <=
         (waste == Waste::any
              ? flights
              : successors->most_greedy_pilots().value_or(flights - (flights - fewest) / 2));
}

CountTheory CountTheory::without(MistakeId mistake, const Rules& rules) const {
  return {without_mistake(reading, mistake, rules),
          mistake == MistakeId::not_minimal ? Waste::none : waste,
          mistake == MistakeId::needs_sorted_input ? nullptr : sorted_by};
}

CountTheory CountTheory::only(MistakeId mistake, const Rules& rules) const {
  const CountTheory others = without(mistake, rules);
  const RuleReading right = right_reading(rules);
  CountTheory alone = *this;
  const auto keep_if_mistaken = [&](auto RuleReading::*rule) {
    if (others.reading.*rule == reading.*rule) alone.reading.*rule = right.*rule;
  };
  keep_if_mistaken(&RuleReading::turnaround);
  keep_if_mistaken(&RuleReading::turnaround_of_rides);
  keep_if_mistaken(&RuleReading::most_rides);
  keep_if_mistaken(&RuleReading::follows_the_list);
  if (others.waste == waste) alone.waste = Waste::none;
  return alone;
}

Trial run_sorted(const Examiner& examiner, const Trial& trial, Minutes Flight::*time) {
  if (std::ranges::is_sorted(trial.timetable.flights, {}, time)) return trial;
  Timetable timetable = trial.timetable;
  std::ranges::stable_sort(timetable.flights, {}, time);
  return examiner.run(std::move(timetable));
}

CountMistakes find_count_mistakes(const Examiner& examiner, const Trials& trials) {
  const Rules& rules = examiner.rules();
  const CountTheory right{right_reading(rules)};
  if (std::ranges::none_of(trials, &Trial::has_wrong_count)) {
    const bool crashes = std::ranges::any_of(trials, [](const Trial& trial) {
      return trial.outcome.measurement.status == Status::crash;
    });
    return (crashes ? explained_when_sorted(examiner, trials, 0) : std::nullopt)
        .value_or(CountMistakes{{}, right});
  }
  // If even the right reading fits, the wrong counts are all on timetables that are too large to
  // test a theory on.
  if (fits_all(right, trials)) return {{MistakeId::unknown}};
  for (const std::size_t mistakes : {1, 2}) {
    if (auto found = explained_by(rules, trials, mistakes)) return *found;
    if (auto found = explained_when_sorted(examiner, trials, mistakes - 1)) return *found;
  }

  const CountTheory wasteful{right.reading, Waste::any};
  if (misses_plain_connections(trials) && fits_all(wasteful, trials))
    return {{MistakeId::not_minimal}, wasteful};
  return {{MistakeId::unknown}};
}

}  // namespace airsched
