#include "bench/marking/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/marking/count_mistakes.hpp"
#include "bench/marking/route_mistakes.hpp"
#include "bench/marking/shared_trait.hpp"
#include "bench/marking/spare_pilots.hpp"

namespace airsched {
namespace {

using TrialTest = std::function<bool(const Trial&)>;

constexpr std::string_view unknown_mistake = "unknown";

struct KnownMistake {
  MistakeId id;
  std::string_view name;
  std::string_view sentence;  ///< {0} is the turnaround.
};

constexpr KnownMistake known_mistakes[] = {
    {MistakeId::strict_turnaround, "strict-turnaround",
     "It wants more than {0} minutes between two flights, where exactly {0} are enough."},
    {MistakeId::no_turnaround, "no-turnaround",
     "It lets a pilot leave again without the {0} minutes after a landing."},
    {MistakeId::needs_sorted_input, "needs-sorted-input",
     "It is right only when the flights are listed in order of time, and they need not be."},
    {MistakeId::no_passengers, "no-passengers",
     "It never lets a pilot travel as a passenger, which version 2 allows."},
    {MistakeId::passengers_in_v1, "passengers-in-v1",
     "It lets pilots travel as passengers, which version 1 does not allow."},
    {MistakeId::one_ride_only, "one-ride-only",
     "It lets a pilot ride only one leg between two flights, where any number is allowed."},
    {MistakeId::not_minimal, "not-minimal", "It uses more pilots than it must."},
    {MistakeId::numbers_from_zero, "numbers-from-zero",
     "It numbers the flights from 0 in its routes, where they count from 1."},
    {MistakeId::rides_listed, "rides-listed",
     "It lists the flights that a pilot rides, where a route has only those that the pilot "
     "flies."}};

/// The cause without its quote of the output, which the example shows anyway.
std::string cause_of(const Trial& trial) {
  return trial.outcome.cause.substr(0, trial.outcome.cause.find(". Its output starts"));
}

class Diagnoser {
 public:
  Diagnoser(const Examiner& examiner, const std::vector<Trial>& trials)
      : examiner_(examiner),
        rules_(examiner.rules()),
        trials_(trials),
        counts_(find_count_mistakes(examiner, trials)) {}

  Diagnosis diagnose() {
    add_count_mistakes();
    add_route_mistakes();
    const bool has_one_known = mistakes_.size() == 1 && mistakes_[0].is_known;
    add_failure(Status::wrong, unknown_mistake, "It gives no answer that we can read");
    add_failure(Status::crash, "crash", "It crashes");
    add_failure(Status::timeout, "timeout", "It runs out of time");
    add_failure(Status::memory, "memory", "It runs out of memory");
    const bool is_one = has_one_known && std::ranges::all_of(trials_, [&](const Trial& trial) {
                          return trial.printed || (is_about_order() && mistakes_[0].shows(trial));
                        });
    const std::string_view name = is_one ? mistakes_[0].name : unknown_mistake;
    return {std::move(mistakes_), name};
  }

 private:
  bool is_about_order() const { return counts_.theory && counts_.theory->sorted_by != nullptr; }

  void add_named(MistakeId id, TrialTest shows) {
    const KnownMistake& known = *std::ranges::find(known_mistakes, id, &KnownMistake::id);
    std::string sentence = fmt::format(fmt::runtime(known.sentence), rules_.turnaround);
    if (id == MistakeId::not_minimal)
      sentence += " " + cause_of_spare_pilots(trials_, rules_, counts_.theory.value().reading);
    mistakes_.push_back(
        {known.name, std::move(shows), [sentence](const Trial&) { return sentence; }, true});
  }

  /// Returns a function that says where the program fails, as in "in 9 cases, whenever no two
  /// flights connect". The phrase is also true of the example that it is given. With
  /// `among_answers`, runs that gave no answer are left out.
  std::function<std::string(const Trial&)> where(const TrialTest& fails, bool among_answers) const {
    std::vector<CaseResult> results;
    for (const Trial& trial : trials_) {
      if (trial.printed || !among_answers) results.push_back({&trial.timetable, fails(trial)});
    }
    const std::int64_t count = std::ranges::count(results, true, &CaseResult::fails);
    const bool is_everywhere = count > 1 && count == std::ssize(trials_);
    const RuleReading reading = counts_.theory ? counts_.theory->reading : right_reading(rules_);
    return [=](const Trial& example) -> std::string {
      if (is_everywhere) return "in every case";
      if (count == 1) return "in 1 case";
      std::vector<CaseResult> with_example = results;
      with_example.push_back({&example.timetable, true});
      const std::string trait = shared_trait(with_example, reading);
      return fmt::format("in {} cases{}{}", count, trait.empty() ? "" : ", ", trait);
    };
  }

  void add_count_mistakes() {
    for (const MistakeId id : counts_.ids) {
      if (id == MistakeId::unknown || !counts_.theory) {
        add_unknown_counts();
        continue;
      }
      const CountTheory theory = *counts_.theory;
      const CountTheory others = theory.without(id, rules_);
      if (id != MistakeId::needs_sorted_input || !is_about_order()) {
        add_named(id, [=](const Trial& trial) {
          return trial.has_wrong_count() && theory.fits(trial) && !others.fits(trial);
        });
        continue;
      }
      add_named(id, [=, &examiner = examiner_](const Trial& trial) {
        if (hit_a_limit(trial.outcome.measurement.status) || trial.has_right_count() ||
            (trial.printed && others.fits(trial)))
          return false;
        const Trial sorted = run_sorted(examiner, trial, theory.sorted_by);
        return sorted.printed && theory.fits(sorted);
      });
    }
  }

  void add_unknown_counts() {
    // If one mistake is named, an example of the unknown one needs a count that the first cannot
    // explain.
    std::optional<CountTheory> named;
    if (counts_.theory && counts_.ids.size() > 1) {
      named = counts_.theory->only(counts_.ids[0], rules_);
    }
    const TrialTest shows = [named](const Trial& trial) {
      return trial.has_wrong_count() && !(named && named->fits(trial));
    };
    mistakes_.push_back(
        {unknown_mistake, shows, [cases = where(shows, true)](const Trial& example) {
           return fmt::format(
               "Its count is wrong {}, and no known mistake explains that. In the example, {}.",
               cases(example), cause_of(example));
         }});
  }

  void add_route_mistakes() {
    // Routes are checked against the program's own reading only if we know that reading for sure.
    const bool is_known =
        !is_about_order() && std::ranges::count(counts_.ids, MistakeId::unknown) == 0;
    const RouteTheory theory = find_route_theory(
        examiner_, trials_,
        counts_.theory && is_known ? std::optional(counts_.theory->reading) : std::nullopt);
    const auto fault_under = [&examiner = examiner_](const RouteTheory& each) {
      return [&examiner, each](const Trial& trial) { return each.fault(examiner, trial); };
    };
    const auto fault = fault_under(theory);
    for (const auto& [id, slip] :
         {std::pair(MistakeId::numbers_from_zero, &RouteTheory::counts_from_zero),
          {MistakeId::rides_listed, &RouteTheory::lists_rides}}) {
      if (!(theory.*slip)) continue;
      RouteTheory without = theory;
      without.*slip = false;
      add_named(id, [fault, otherwise = fault_under(without)](const Trial& trial) {
        return otherwise(trial) && otherwise(trial) != fault(trial);
      });
    }
    const TrialTest shows = [fault](const Trial& trial) { return fault(trial).has_value(); };
    if (std::ranges::none_of(trials_, shows)) return;
    const bool counts_are_right = std::ranges::all_of(trials_, &Trial::has_right_count);
    mistakes_.push_back(
        {"invalid-routes", shows, [=, cases = where(shows, true)](const Trial& example) {
           return fmt::format(
               "{} routes {}. That is in the example, and they are invalid {}.{}",
               counts_are_right ? "The counts are right; the" : "The",
               fault(example).value_or("are wrong"), cases(example),
               theory.counts_from_zero ? " This sentence counts the flights from 1." : "");
         }});
  }

  void add_failure(Status status, std::string_view name, std::string_view what) {
    const TrialTest shows = [status](const Trial& trial) {
      return !trial.printed && trial.outcome.measurement.status == status;
    };
    if (std::ranges::none_of(trials_, shows)) return;
    mistakes_.push_back({name, shows, [what, cases = where(shows, false)](const Trial& example) {
                           return fmt::format("{} {}. In the example, {}.", what, cases(example),
                                              cause_of(example));
                         }});
  }

  const Examiner& examiner_;
  const Rules& rules_;
  const std::vector<Trial>& trials_;
  const CountMistakes counts_;
  std::vector<Mistake> mistakes_;
};

}  // namespace

Diagnosis diagnose(const Examiner& examiner, const std::vector<Trial>& trials) {
  return Diagnoser(examiner, trials).diagnose();
}

}  // namespace airsched
