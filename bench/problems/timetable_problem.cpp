#include "bench/problems/timetable_problem.hpp"

#include <fmt/format.h>

#include "bench/results/provenance.hpp"
#include "formats/read/printed_answer.hpp"
#include "formats/write/course_format.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve_rides.hpp"
#include "timetable/ride_checker.hpp"

namespace airsched {
namespace {

class TimetableProblem : public Problem {
 public:
  TimetableProblem(std::shared_ptr<const Timetable> timetable, const Rules& rules, Rides rides,
                   std::optional<Recipe> recipe)
      : timetable_(std::move(timetable)),
        rules_(rules),
        rides_(rides),
        recipe_(std::move(recipe)) {}

  std::array<int, 2> counts() const override { return {item_count(), timetable_->airport_count()}; }

  void add_facts(InstanceFacts& facts) const override {
    facts.airports = recipe_ ? recipe_->airports : timetable_->airport_count();
    facts.horizon = std::max(span(*timetable_), recipe_ ? recipe_->horizon : 0);
    facts.density = density(*timetable_, rules_.turnaround);
  }

  std::size_t bytes() const override { return timetable_->flights.size() * sizeof(Flight); }

  std::string digest() const override {
    return airsched::digest({reinterpret_cast<const char*>(timetable_->flights.data()), bytes()});
  }

  Answer solve(const Contender& contender, const RunSettings& settings) const override {
    const SolveOptions options{
        contender.algo,
        contender.network == "timeline" ? Network::timeline : Network::textbook,
        contender.method == "bisect" ? Method::bisect : Method::reduce,
        settings.memory_bytes,
        settings.ordering,
        settings.threads};
    Answer answer = answer_of(*timetable_, rules_, solve_unchecked(*timetable_, rules_, options));
    answer.traits = find_algorithm(contender.algo).traits;
    return answer;
  }

  std::int64_t optimum() const override { return solve_unlisted(*timetable_, rules_).pilots(); }

  std::string text() const override { return format_air(*timetable_); }

  CheckedOutput check_output(const std::string& output, std::int64_t fewest) const override {
    PrintedAnswer printed = read_printed_answer(output, item_count());
    CheckedOutput verdict = check_claim(printed.claim, fewest);
    // Routes that we read by a guess may mean something else, so a program is not failed for them
    // unless they are clearly of flights. The first release did not read them at all.
    const bool is_held_to_routes =
        printed.is_exact || (printed.lists_the_flights && !printed.starts_with_lone_count);
    if (!verdict.fault) return verdict;
    // An odd label can make the count look like a route. A roster that is valid and minimal is a
    // proof, under whichever reading it appears.
    for (const auto& [place, count] : possible_counts(output, item_count())) {
      if (!count.matches_routes || count.value != fewest) continue;
      CheckedOutput other =
          check_claim(read_printed_answer(output, item_count(), place).claim, fewest);
      if (!other.fault && other.checked == Checked::routes) return other;
    }
    if (is_held_to_routes) return verdict;
    printed.claim.roster = {};
    return check_claim(printed.claim, fewest);
  }

  int item_count() const override { return timetable_->flight_count(); }

  std::unique_ptr<Problem> part(std::span<const int> items) const override {
    auto part = std::make_shared<Timetable>(Timetable{{}, timetable_->airports});
    for (const FlightId id : items) part->flights.push_back(timetable_->flights[id]);
    return timetable_problem(part, rules_, rides_);
  }

 protected:
  CheckedOutput check_claim(const ClaimedRoster& claim, std::int64_t fewest) const {
    if (claim.pilots != fewest) {
      return {claim.pilots, Checked::count,
              fmt::format("it says {} pilots, and the fewest is {}", claim.pilots, fewest)};
    }
    return {claim.pilots, claim.lacks_routes() ? Checked::count : Checked::routes,
            claim_fault(*timetable_, rules_, claim)};
  }

  std::shared_ptr<const Timetable> timetable_;  // The versions share it.
  Rules rules_;
  Rides rides_;
  std::optional<Recipe> recipe_;
};

class RidesProblem : public TimetableProblem {
 public:
  using TimetableProblem::TimetableProblem;

  Answer solve(const Contender& contender, const RunSettings& settings) const override {
    RideSolution solution =
        solve_rides_unchecked(*timetable_, rules_, {rides_, {}, contender.algo, settings.threads});
    Answer answer{solution.rides.cost(rides_),
                  solution.statistics,
                  {},
                  find_algorithm_for(contender.algo, Goal::least_rides).traits,
                  solution.pilots(),
                  solution.rides.legs,
                  solution.rides.minutes};
    answer.check = [this, solution = std::move(solution)] {
      return ride_solution_fault(*timetable_, rules_, solution);
    };
    return answer;
  }

  std::int64_t optimum() const override {
    return solve_rides_unlisted(*timetable_, rules_, {rides_}).rides.cost(rides_);
  }

  CheckedOutput check_output(const std::string& output, std::int64_t least) const override {
    const ClaimedRoster claim = read_printed_answer(output, item_count()).claim;
    if (claim.lacks_routes())
      throw InputError("it printed no routes, so its rides cannot be counted");
    Fault fault = check_claim(claim, TimetableProblem::optimum()).fault;
    if (!fault)
      fault = excess_rides_fault(*timetable_, claim.roster, rides_,
                                 std::numeric_limits<std::int64_t>::max());
    if (fault) throw InputError(*fault);  // Such a roster has no count of rides to record.
    return {count_rides(*timetable_, claim.roster).cost(rides_), Checked::routes,
            excess_rides_fault(*timetable_, claim.roster, rides_, least)};
  }
};

}  // namespace

Answer answer_of(const Timetable& timetable, const Rules& rules, Solution solution) {
  Answer answer{solution.pilots(), solution.statistics, {}};
  answer.check = [&timetable, rules, solution = std::move(solution)] {
    return proof_fault(timetable, rules, solution.roster, solution.certificate);
  };
  return answer;
}

std::unique_ptr<Problem> timetable_problem(std::shared_ptr<const Timetable> timetable,
                                           const Rules& rules, Rides rides,
                                           const std::optional<Recipe>& recipe) {
  if (rides == Rides::any)
    return std::make_unique<TimetableProblem>(std::move(timetable), rules, rides, recipe);
  return std::make_unique<RidesProblem>(std::move(timetable), rules, rides, recipe);
}

}  // namespace airsched
