// The command of the 2018 course report, for scripts that were written against it.

#include <fmt/format.h>

#include <string>
#include <vector>

#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "formats/write/course_format.hpp"
#include "solvers/solve.hpp"
#include "text/names.hpp"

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
  const auto word = [&](std::size_t place, const std::vector<std::string>& names) {
    return place < words.size() ? find_name(words[place], names).value_or("") : "";
  };
  const std::string version = word(0, {"v1", "v2", "1", "2"});
  const std::string algorithm =
      word(1, {"edmonds", "ford", "ek", "ff", "edmonds-karp", "ford-fulkerson"});
  const bool with_routes = !word(2, {"all"}).empty();
  if (version.empty() || algorithm.empty() || words.size() != (with_routes ? 3 : 2)) {
    print_note(usage);
    return exit_bad_input;
  }
  const Rules rules{version.ends_with('1') ? Reach::v1 : Reach::v2};
  const Solution solution =
      solve_unlisted(load_timetable("-", {}), rules, {.algorithm = algorithm});
  print_data(with_routes ? format_roster(solution.roster) : fmt::format("{}\n", solution.pilots()));
  print_note(fmt::format("solve time: {:.3f} ms", solution.statistics.solve.wall_ms));
  return exit_done;
}

}  // namespace
}  // namespace airsched

int main(int argc, char** argv) {
  return airsched::report_errors("airSche", [&] { return airsched::run({argv + 1, argv + argc}); });
}
