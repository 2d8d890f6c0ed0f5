#include <fmt/format.h>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "bench/marking/answer_file.hpp"
#include "formats/dimacs/dimacs_solution.hpp"
#include "formats/read/roster_reader.hpp"
#include "solvers/solve_network.hpp"
#include "solvers/solve_rides.hpp"
#include "text/folding.hpp"
#include "timetable/ride_checker.hpp"

namespace airsched {
namespace {

struct CheckCommand {
  explicit CheckCommand(Options options) : parsed(options), choice(options) {
    options
        .add("INSTANCE", instance_path,
             "A timetable, a DIMACS network or a folder of timetables; - is standard input")
        .required();
    add_timetable_options(options, problem);
    options
        .add("ANSWER", answer_path,
             "A roster in any format of solve, a DIMACS flow, or the folder's lines 'name pilots'")
        .required();
  }

  int run() {
    if (instance_path == "-" && answer_path == "-") {
      throw InputError("standard input can be read only once");
    }
    if (std::filesystem::is_directory(instance_path)) return check_answers();
    if (std::filesystem::is_directory(answer_path))
      throw InputError(answer_path +
                       ": this is a folder; give it first, and then the file of answers");
    const std::unique_ptr<LineReader> instance = open_input(instance_path, problem.read);
    if (!is_dimacs(*instance) && std::filesystem::is_regular_file(answer_path) &&
        is_dimacs(*open_input(answer_path)))
      throw InputError(answer_path + ": this is a network; give it first, and then the flow");
    if (!is_dimacs(*instance)) return check_roster(load_reading(*instance, problem.read).timetable);
    refuse_timetable_options(parsed.given());
    return check_flow(read_dimacs(*instance));
  }

  int check_answers() {
    // The course names its two files so.
    if (!parsed.was_given("--reach") &&
        folded(std::filesystem::path(answer_path).stem().string()).ends_with("resultado2"))
      problem.reach = Reach::v2;
    LineReader lines(answer_path, Unpacking{});
    const AnswerReport report = check_answer_file(
        lines, instance_files({instance_path}, problem.read), problem.rules(), problem.read);
    print_data(report.text);
    return report.is_right ? exit_done : exit_failed;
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
    ClaimedRoster claim = read_roster(lines);
    // A JSON roster is held to its own rules, unless the user gives others.
    if (claim.rules && !parsed.was_given("--reach")) problem.reach = claim.rules->reach;
    problem.reach = choice.reach(problem.reach);
    if (claim.rules && !parsed.was_given("--turnaround"))
      problem.read.turnaround = claim.rules->turnaround;
    const std::string reach = fmt::format(
        "{}{}", name_of(problem.reach),
        parsed.was_given("--turnaround") || problem.read.turnaround == Rules{}.turnaround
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
    const int fewest = solve_unlisted(timetable, problem.rules(), problem.solve).pilots();
    require_enough_pilots(choice.allowed_pilots(), fewest, problem.reach);
    const Rides rides =
        claim.rides && !parsed.was_given("--rides") ? claim.rides->proof.rides : choice.rides;
    // What a roster says of its rides and its pilots answers only the question that it was solved
    // for.
    const bool has_own_rules = !claim.rules || (claim.rules->reach == problem.reach &&
                                                claim.rules->turnaround == problem.read.turnaround);
    if (rides == Rides::any || !has_own_rules) claim.rides.reset();
    const int allowed = choice.allowed_pilots().value_or(
        claim.rides ? std::max(claim.rides->proof.allowed_pilots, fewest) : fewest);
    if (claim.lacks_routes() && rides != Rides::any)
      throw InputError(answer_path + ": it has no routes, so its rides cannot be counted");
    if (claim.lacks_routes()) {
      const bool is_right = claim.pilots == fewest;
      print_data(
          fmt::format("{} count under {}: {} pilots{}. No routes were checked: {}\n",
                      is_right ? "right" : "wrong", reach, claim.pilots,
                      is_right ? "" : fmt::format(", and the fewest is {}", fewest),
                      claim.unread_line ? claim.unread_line->what() : "none follow the count"));
      return is_right ? exit_done : exit_failed;
    }
    if (claim.pilots > allowed) {
      print_data(fmt::format("valid but not minimal under {}: it has {} pilots, and {} suffice{}\n",
                             reach, claim.pilots, fewest,
                             allowed > fewest ? fmt::format(" and {} are allowed", allowed) : ""));
      return exit_failed;
    }
    const std::string verdict =
        claim.pilots == fewest
            ? fmt::format("valid and minimal under {}: {} pilots", reach, fewest)
            : fmt::format("valid under {}: {} pilots of {} allowed, where {} suffice", reach,
                          claim.pilots, allowed, fewest);
    if (rides == Rides::any) {
      print_data(verdict + "\n");
      return exit_done;
    }
    const Fault fault = least_rides_fault(timetable, claim, rides, allowed);
    print_data(fault ? fmt::format("valid, but its rides are not proved the least: {}\n", *fault)
                     : fmt::format("{}. It rides {} {}, and no roster with {} pilots rides less\n",
                                   verdict, count_rides(timetable, claim.roster).cost(rides),
                                   unit_of(rides), allowed));
    return fault ? exit_failed : exit_done;
  }

  /// From the roster's own potentials if they are for this question, and otherwise by solving it.
  Fault least_rides_fault(const Timetable& timetable, const ClaimedRoster& claim, Rides rides,
                          int allowed) const {
    if (claim.rides && claim.rides->proof.rides == rides &&
        claim.rides->proof.allowed_pilots == allowed)
      return claimed_rides_fault(timetable, problem.rules(), claim);
    return excess_rides_fault(
        timetable, claim.roster, rides,
        solve_rides(timetable, problem.rules(), {rides, allowed}).rides.cost(rides));
  }

  Options parsed;
  RideChoice choice;
  std::string instance_path;
  std::string answer_path;
  TimetableOptions problem;
};

}  // namespace

const Subcommand check_command{"check", "Say whether a roster or a flow is valid and optimal",
                               "day.air roster.txt --reach v2", define<CheckCommand>};

}  // namespace airsched
