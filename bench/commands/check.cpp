#include <fmt/format.h>

#include <algorithm>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/input_files.hpp"
#include "bench/output.hpp"
#include "network/dimacs_solution.hpp"
#include "solvers/solve_network.hpp"
#include "timetable/read/roster_reader.hpp"

namespace airsched {
namespace {

struct CheckCommand {
  explicit CheckCommand(Options options) : parsed(options) {
    options.add("INSTANCE", instance_path, "A timetable or a DIMACS network; - is standard input")
        .required();
    add_timetable_options(options, problem);
    options.add("ANSWER", answer_path, "A roster in any format of solve, or a DIMACS flow")
        .required();
  }

  int run() {
    if (instance_path == "-" && answer_path == "-") {
      throw InputError("standard input can be read only once");
    }
    const std::unique_ptr<LineReader> instance = open_input(instance_path, problem.read);
    if (!is_dimacs(*instance) && std::filesystem::is_regular_file(answer_path) &&
        is_dimacs(*open_input(answer_path)))
      throw InputError(answer_path + ": this is a network; give it first, and then the flow");
    if (!is_dimacs(*instance)) return check_roster(load_timetable(*instance, problem.read));
    refuse_timetable_options(parsed.given());
    return check_flow(read_dimacs(*instance));
  }

  int check_flow(const NetworkFile& file) const {
    LineReader lines(answer_path, Unpacking{});
    const ClaimedFlow claim = read_dimacs_solution(lines);
    if (const Fault fault = claimed_flow_fault(file, claim)) {
      print_data(fmt::format("not a valid flow: {}\n", *fault));
      return exit_failed;
    }
    const Flow maximum = solve_network(file.network).value;
    const bool is_right = claim.value == maximum;
    const std::string value = is_right
                                  ? std::to_string(maximum)
                                  : fmt::format("{}, and the maximum is {}", claim.value, maximum);
    print_data(claim.lines.empty()
                   ? fmt::format(
                         "{} value: {}. No flows were checked: it has no line 'f TAIL HEAD FLOW'\n",
                         is_right ? "right" : "wrong", value)
                   : fmt::format("valid {} maximum: its value is {}\n",
                                 is_right ? "and" : "but not", value));
    return is_right ? exit_done : exit_failed;
  }

  int check_roster(const Timetable& timetable) {
    LineReader lines(answer_path, Unpacking{});
    const ClaimedRoster claim = read_roster(lines);
    // A JSON roster is held to its own rules, unless the user gives others.
    const auto was_typed = [&](const char* name) {
      return std::ranges::count(parsed.given(), name) > 0;
    };
    if (claim.rules && !was_typed("--reach")) problem.reach = claim.rules->reach;
    if (claim.rules && !was_typed("--turnaround"))
      problem.read.turnaround = claim.rules->turnaround;
    const std::string reach = fmt::format(
        "{}{}", name_of(problem.reach),
        was_typed("--turnaround") || problem.read.turnaround == Rules{}.turnaround
            ? ""
            : fmt::format(" with its own turnaround of {} minutes", problem.read.turnaround));
    const bool stops_short = !claim.lacks_routes() && claim.roster.pilots() < claim.pilots;
    if (stops_short && claim.unread_line) throw InputError(*claim.unread_line);
    if (const Fault fault = claim_fault(timetable, problem.rules(), claim)) {
      print_data(fmt::format("not valid under {}: {}\n", reach, *fault));
      return exit_failed;
    }
    if (claim.routes_past_count > 0) {
      print_note(fmt::format("warning: lines of numbers after the {} routes were ignored: {}",
                             claim.pilots, claim.routes_past_count));
    }
    const int fewest = solve(timetable, problem.rules(), problem.solve).pilots();
    if (claim.lacks_routes()) {
      const bool is_right = claim.pilots == fewest;
      print_data(
          fmt::format("{} count under {}: {} pilots{}. No routes were checked: {}\n",
                      is_right ? "right" : "wrong", reach, claim.pilots,
                      is_right ? "" : fmt::format(", and the fewest is {}", fewest),
                      claim.unread_line ? claim.unread_line->what() : "none follow the count"));
      return is_right ? exit_done : exit_failed;
    }
    if (claim.pilots != fewest) {
      print_data(fmt::format("valid but not minimal under {}: it has {} pilots, and {} suffice\n",
                             reach, claim.pilots, fewest));
      return exit_failed;
    }
    print_data(fmt::format("valid and minimal under {}: {} pilots\n", reach, fewest));
    return exit_done;
  }

  Options parsed;
  std::string instance_path;
  std::string answer_path;
  TimetableOptions problem;
};

}  // namespace

const Subcommand check_command{"check", "Say whether a roster or a flow is valid and optimal",
                               "day.air roster.txt --reach v2", define<CheckCommand>};

}  // namespace airsched
