#include <fmt/format.h>

#include <algorithm>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/output.hpp"
#include "bench/outside/outside_solver.hpp"
#include "bench/outside/shrinker.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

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
        .reaches = {std::string(name_of(
            rides == Rides::any || parsed.was_given("--reach") ? timetable.reach : Reach::v2))},
        .rides = rides,
        .given = parsed.given()};
    InstanceSource source(asked);
    const Terms& terms = source.kind()->terms();
    const Version version = source.kind()->versions()[0];
    const Contender contender = parse_solver(solver, {version});
    require_programs(contender, {version});
    const Problems problems = source.list()[0].load();
    const Problem& whole = *problems[0];
    int runs = 0;
    bool was_ever_right = false;
    const auto outcome_on = [&](const Problem& problem) {
      ++runs;
      Outcome outcome = OutsideRunner(problem, version, terms).run(contender, limits.limits());
      was_ever_right |= outcome.measurement.status == Status::ok;
      return outcome;
    };
    const Outcome first = outcome_on(whole);
    if (was_ever_right) {
      throw InputError(fmt::format("{} is right on this {}{}, so there is nothing to shrink",
                                   contender.algo, terms.noun,
                                   version.reach.empty() ? "" : " under " + version.reach));
    }
    const int items = whole.item_count();
    if (items == 0)
      throw InputError(
          fmt::format("this {} has no {}, so there is nothing to shrink", terms.noun, terms.items));

    const Subset best = shrunk(
        items,
        [&](const Subset& subset) {
          return outcome_on(*whole.part(subset)).symptom == first.symptom;
        },
        [&](std::size_t size) {
          print_note(fmt::format("down to {} {}; trying other cuts", size, terms.items));
          return runs < 5000;
        });
    constexpr int most_others = 8;
    for (int other = 0; other < std::min(items, most_others) && !was_ever_right; ++other)
      outcome_on(*whole.part(Subset{items - 1 - other * (items / std::min(items, most_others))}));

    const Outcome last = outcome_on(*whole.part(best));
    print_data(whole.part(best)->text());
    print_note(fmt::format("{} {} cut to {} in {} runs. {}", items, terms.items, best.size(), runs,
                           last.symptom == first.symptom
                               ? fmt::format("{}: {}", name_of(last.measurement.status), last.cause)
                               : "The program does not fail the same way each time"));
    if (was_ever_right || items == 1) return exit_done;
    print_note(fmt::format(
        "The program fails on everything that we tried, so the fault is not in these {}. "
        "Look at how it is called, and at what it prints",
        terms.items));
    return exit_failed;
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
