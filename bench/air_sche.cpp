// The command of the 2018 course report, for scripts that were written against it.

#include <fmt/core.h>

#include <string>
#include <vector>

#include "bench/input_files.hpp"
#include "bench/output.hpp"
#include "solvers/solve.hpp"
#include "timetable/write/course_format.hpp"

namespace airsched {
namespace {

constexpr std::string_view usage = R"(Usage: airSche v1|v2 edmonds|ford [all] < FILE

Prints the fewest pilots who can fly the timetable on standard input.
  v1       a pilot's next flight leaves from where the last one landed
  v2       a pilot may also travel there as a passenger
  edmonds  Edmonds-Karp: breadth-first search
  ford     Ford-Fulkerson: depth-first search
  all      also print each pilot's flights

Example: bench generate --n 300 | airSche v2 edmonds all)";

int run(const std::vector<std::string>& words) {
  if (words.size() == 1 && (words[0] == "--help" || words[0] == "--version")) {
    print_data(fmt::format("{}\n", words[0] == "--help" ? usage : "airSche " AIRSCHED_VERSION));
    return exit_done;
  }
  const bool with_routes = words.size() == 3 && words[2] == "all";
  if ((words.size() != 2 && !with_routes) || (words[0] != "v1" && words[0] != "v2") ||
      (words[1] != "edmonds" && words[1] != "ford")) {
    print_note(usage);
    return exit_bad_input;
  }
  const Rules rules{words[0] == "v1" ? Reach::v1 : Reach::v2};
  const Solution solution = solve(load_timetable("-", {}), rules, {.algorithm = words[1]});
  print_data(with_routes ? format_roster(solution.roster) : fmt::format("{}\n", solution.pilots()));
  print_note(fmt::format("solve time: {:.3f} ms", solution.statistics.solve.wall_ms));
  return exit_done;
}

}  // namespace
}  // namespace airsched

int main(int argc, char** argv) {
  return airsched::report_errors("airSche", [&] { return airsched::run({argv + 1, argv + argc}); });
}
