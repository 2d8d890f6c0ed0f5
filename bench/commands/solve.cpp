#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/input_files.hpp"
#include "bench/output.hpp"
#include "timetable/write/course_format.hpp"
#include "timetable/write/roster_formats.hpp"

namespace airsched {
namespace {

struct SolveCommand {
  explicit SolveCommand(Options options) {
    add_timetable_argument(options, path, problem);
    add_algorithm_options(options, problem.solve);
    options
        .add("--format", format, "json adds passenger legs and the certificate; csv is for people")
        .one_of({"course", "json", "csv"})
        .shows_default();
  }

  int run() {
    problem.read.keep_sources = format != "course";
    const FullReading reading = load_reading(path, problem.read);
    const Timetable& timetable = reading.timetable;
    const Solution solution = solve(timetable, problem.rules(), problem.solve);
    if (format == "json") {
      print_data(format_roster_json(timetable, problem.rules(), solution.roster,
                                    solution.certificate, reading.sources));
    } else if (format == "csv") {
      print_data(format_roster_csv(timetable, problem.rules(), solution.roster, reading.sources));
    } else {
      print_data(format_roster(solution.roster));
    }
    return exit_done;
  }

  std::string path;
  TimetableOptions problem;
  std::string format = "course";
};

}  // namespace

const Subcommand solve_command{"solve", "Print the fewest pilots and their routes",
                               "day.air --reach v2 --format csv", define<SolveCommand>};

}  // namespace airsched
