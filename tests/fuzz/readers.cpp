#include "tests/fuzz/readers.hpp"

#include <functional>
#include <sstream>

#include "airsched.hpp"
#include "solvers/flow/dimacs.hpp"
#include "solvers/maxflow/proved_max_flow.hpp"
#include "timetable/read/roster_reader.hpp"

namespace airsched {
namespace {

void exercise_timetable(const Timetable& timetable) {
  const Rules rules{Reach::v2};
  try {
    const Solution solution = solve(timetable, rules);
    format_roster_json(timetable, rules, solution.roster, solution.certificate);
    std::istringstream air(format_air(timetable));
    if (read_timetable(air, "air").flights == timetable.flights) return;
  } catch (const InputError& error) {
    throw std::logic_error(std::string("accepted, and then refused: ") + error.what());
  }
  throw std::logic_error("a timetable changed on its way through .air");
}

}  // namespace

int exercise_readers(const std::string& bytes) {
  const std::function<void(std::istream&)> readers[] = {
      [](std::istream& stream) { exercise_timetable(read_timetable(stream, "bytes")); },
      [](std::istream& stream) {
        LineReader lines(stream, "bytes");
        const Timetable two{{{0, 1, 0, 60}, {0, 0, 90, 120}}, {"A", "B"}};
        claim_fault(two, {Reach::v2}, read_roster(lines, FurtherLines::ignored));
      },
      [](std::istream& stream) {
        LineReader lines(stream, "bytes");
        Work work;
        proved_max_flow(read_dimacs(lines), push_relabel, work);
      }};
  int accepted = 0;
  for (const auto& read : readers) {
    std::istringstream stream(bytes);
    try {
      read(stream);
      ++accepted;
    } catch (const InputError&) {
      continue;
    }
  }
  return accepted;
}

}  // namespace airsched
