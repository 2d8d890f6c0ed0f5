#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/experiment/outside_solver.hpp"
#include "bench/output.hpp"
#include "generators/random.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

/// Some of a problem's flights or arcs.
using Subset = std::vector<int>;

class Shrinker {
 public:
  /// Keeps references to the problem and the kind.
  Shrinker(const Problem& problem, const ProblemKind& kind, Contender solver, const Limits& limits)
      : whole_(problem),
        terms_(kind.terms()),
        version_(kind.versions()[0]),
        solver_(std::move(solver)),
        limits_(limits) {}

  /// Items keep their order, since a faulty program's answer may depend on it.
  std::unique_ptr<Problem> part_with(Subset subset) const {
    std::ranges::sort(subset);
    return whole_.part(subset);
  }

  Outcome outcome_on(const Subset& subset) {
    ++runs_;
    return OutsideRunner(*part_with(subset), version_, terms_).run(solver_, limits_);
  }

  /// Delta debugging: drops runs of items, shorter and shorter, until no single one can go.
  Subset minimal(Subset subset, Status symptom) {
    for (std::size_t run = (subset.size() + 1) / 2; run > 0;) {
      const std::size_t before = subset.size();
      for (std::size_t at = 0; at < subset.size();) {
        Subset rest(subset.begin(), subset.begin() + at);
        rest.insert(rest.end(), subset.begin() + std::min(at + run, subset.size()), subset.end());
        if (outcome_on(rest).measurement.status == symptom) {
          subset = std::move(rest);
        } else {
          at += run;
        }
      }
      if (run > 1 || subset.size() == before) run /= 2;
    }
    return subset;
  }

  int runs() const { return runs_; }

 private:
  const Problem& whole_;
  const Terms& terms_;
  Version version_;
  Contender solver_;
  Limits limits_;
  int runs_ = 0;
};

struct ShrinkCommand {
  explicit ShrinkCommand(Options options) : parsed(options) {
    options.add("INSTANCE", path, "A timetable or a DIMACS network; - is standard input")
        .required();
    add_timetable_options(options, timetable);
    options.add("--solver", solver, solver_help).value_name("NAME=COMMAND").required();
    options.add_choice("--rides", rides, {Rides::any, Rides::fewest, Rides::shortest}, rides_help);
    add_limit_options(options, limits);
  }

  int run() {
    if (std::filesystem::is_directory(path))
      throw InputError(path + ": this is a folder, not a file");
    const InstanceOptions asked{
        .inputs = {path},
        .read = timetable.read,
        .reaches = {std::string(name_of(rides == Rides::any ? timetable.reach : Reach::v2))},
        .rides = rides,
        .given = parsed.given()};
    InstanceSource source(asked);
    const Terms& terms = source.kind()->terms();
    const Contender contender = parse_solver(solver, source.kind()->versions()[0]);
    const Problems problems = source.list()[0].load();
    Shrinker shrinker(*problems[0], *source.kind(), contender, limits.limits());
    Subset all(problems[0]->item_count());
    std::iota(all.begin(), all.end(), 0);
    const Status symptom = shrinker.outcome_on(all).measurement.status;
    if (symptom == Status::ok) {
      const std::string reach = source.kind()->versions()[0].reach;
      throw InputError(fmt::format("{} is right on this {}{}, so there is nothing to shrink",
                                   contender.algo, terms.noun,
                                   reach.empty() ? "" : " under " + reach));
    }

    // A set from which no single item can go may still be large. Another order of cuts often does
    // better, so there are a few more tries while it is too large to work through by hand.
    constexpr std::size_t small_enough = 7;
    constexpr int most_tries = 12;
    Subset best = shrinker.minimal(all, symptom);
    Random random(1);
    for (int tries = 1; tries < most_tries && best.size() > small_enough && shrinker.runs() < 5000;
         ++tries) {
      print_note(fmt::format("down to {} {}; trying other cuts", best.size(), terms.items));
      random.shuffle(all);
      const Subset other = shrinker.minimal(all, symptom);
      if (other.size() < best.size()) best = other;
    }

    const Outcome last = shrinker.outcome_on(best);
    print_data(shrinker.part_with(best)->text());
    print_note(fmt::format(
        "{} {} cut to {} in {} runs. {}", all.size(), terms.items, best.size(), shrinker.runs(),
        last.measurement.status == symptom ? fmt::format("{}: {}", name_of(symptom), last.cause)
                                           : "The program does not fail the same way each time"));
    return exit_done;
  }

  Options parsed;
  std::string path;
  TimetableOptions timetable;
  Rides rides = Rides::any;
  std::string solver;
  LimitOptions limits;
};

}  // namespace

const Subcommand shrink_command{"shrink", "Cut an instance down while a program stays wrong on it",
                                "day.air --reach v2 --solver mine='./a.out {reach}'",
                                define<ShrinkCommand>};

}  // namespace airsched
