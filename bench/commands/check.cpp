#include <fmt/core.h>

#include "bench/commands/commands.hpp"
#include "bench/input_files.hpp"
#include "bench/output.hpp"
#include "timetable/read/roster_reader.hpp"

namespace airsched {

int check_command(const std::string& timetable_path, const std::string& roster_path,
                  const Problem& problem) {
  if (timetable_path == "-" && roster_path == "-") {
    throw InputError("standard input can be read only once");
  }
  const Timetable timetable = load_timetable(timetable_path, problem.read);
  LineReader lines(roster_path);
  const ClaimedRoster claim = read_roster(lines, FurtherLines::refused);
  const std::string_view reach = name_of(problem.reach);
  if (const Fault fault = claim_fault(timetable, problem.rules(), claim)) {
    print_data(fmt::format("not valid under {}: {}\n", reach, *fault));
    return exit_failed;
  }
  const int fewest = solve(timetable, problem.rules(), problem.solve).pilots();
  if (claim.pilots != fewest) {
    print_data(fmt::format("valid but not minimal under {}: it has {} pilots, and {} suffice\n",
                           reach, claim.pilots, fewest));
    return exit_failed;
  }
  print_data(fmt::format("valid and minimal under {}: {} pilots\n", reach, fewest));
  return exit_done;
}

}  // namespace airsched
