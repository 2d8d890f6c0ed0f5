#include <fmt/format.h>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "formats/write/course_format.hpp"
#include "formats/write/roster_formats.hpp"
#include "solvers/reductions/riders.hpp"
#include "solvers/solve_rides.hpp"

namespace airsched {
namespace {

struct SolveCommand {
  explicit SolveCommand(Options options) : choice(options) {
    add_timetable_argument(options, path, problem);
    add_algorithm_options(options, problem.solve);
    options.add("--format", format, "json adds passenger legs and the proofs; csv is for people")
        .one_of({"course", "json", "csv"})
        .shows_default();
  }

  int run() {
    problem.reach = choice.reach(problem.reach);
    problem.read.keep_sources = format != "course";
    if (choice.rides != Rides::any) refuse_max_flow_options(choice.parsed.given());
    const FullReading reading = load_reading(path, problem.read);
    if (choice.rides == Rides::any) {
      Solution solution = solve_unlisted(reading.timetable, problem.rules(), problem.solve);
      require_enough_pilots(choice.allowed_pilots(), solution.pilots(), problem.reach);
      if (format != "course") drop_needless_rides(reading.timetable, solution.roster);
      print(reading, solution, nullptr);
      return exit_done;
    }
    const RideSolution solution = (format == "course" ? solve_rides_unlisted : solve_rides)(
        reading.timetable, problem.rules(),
        {choice.rides, choice.allowed_pilots(), problem.solve.algorithm, problem.solve.threads});
    print(reading, solution, &solution.proof);
    print_note(
        fmt::format("{}: pilots {}, passenger legs {}, minutes ridden {}. Proved: no roster with "
                    "up to {} rides fewer {}{}",
                    name_of(problem.reach), solution.pilots(), solution.rides.legs,
                    solution.rides.minutes, solution.proof.allowed_pilots, unit_of(choice.rides),
                    format == "course" && solution.rides.legs <= max_passenger_legs
                        ? ". --format csv or json lists the legs"
                        : ""));
    return exit_done;
  }

  /// A maximum flow is free to send pilots on any number of rides, which nobody wants to read.
  void drop_needless_rides(const Timetable& timetable, Roster& roster) const {
    if (roster.riders.empty()) return;
    RideSolution least = solve_rides_unlisted(timetable, problem.rules(), {Rides::fewest});
    const std::int64_t legs = count_rides(timetable, roster).legs;
    if (least.rides.legs == legs) return;
    print_note(fmt::format(
        "The flow that {} found has {} passenger legs, so this is the roster of --rides fewest, "
        "with {}",
        problem.solve.algorithm, legs, least.rides.legs));
    roster = std::move(least.roster);
  }

  void print(const FullReading& reading, const Solution& solution, const RideProof* proof) const {
    const Timetable& timetable = reading.timetable;
    if (format == "json") {
      print_data(format_roster_json(timetable, problem.rules(), solution.roster,
                                    solution.certificate, reading.sources, proof));
    } else if (format == "csv") {
      print_data(format_roster_csv(timetable, problem.rules(), solution.roster, reading.sources));
    } else {
      print_data(format_roster(solution.roster));
    }
  }

  std::string path;
  TimetableOptions problem;
  RideChoice choice;
  std::string format = "course";
};

}  // namespace

const Subcommand solve_command{"solve", "Print the fewest pilots and their routes",
                               "day.air --reach v2 --rides fewest --format csv",
                               define<SolveCommand>};

}  // namespace airsched
