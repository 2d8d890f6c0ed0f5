// Measures the targets for the least rides, each as a ratio from one interleaved run.
// Usage: rides [fewest] [shortest] [memory] [TIMETABLE...]; by default the first three.

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>

#include "bench/output.hpp"
#include "bench/output_file.hpp"
#include "bench/process/isolation.hpp"
#include "bench/suites/race.hpp"
#include "generators/generate.hpp"
#include "solvers/ride_algorithms.hpp"
#include "solvers/solve_rides.hpp"
#include "timetable/read/timetable_reader.hpp"
#include "timetable/ride_checker.hpp"
#include "timetable/write/course_format.hpp"

namespace airsched {
namespace {

constexpr Rules with_passengers{Reach::v2};

/// A timetable on the disk, for as long as this lives.
class SavedTimetable {
 public:
  explicit SavedTimetable(const Timetable& timetable) {
    OutputFile(path_, air_kind).replace(format_air(timetable));
  }
  ~SavedTimetable() { unlink(path_.c_str()); }
  SavedTimetable(const SavedTimetable&) = delete;
  SavedTimetable& operator=(const SavedTimetable&) = delete;

  /// From the start of the program to its last byte of output. `solve` gets one thread.
  Ending run(const std::string& command, Rides rides) const {
    const auto become_bench = [&] {
      execl(AIRSCHED_BENCH, "bench", command.c_str(), path_.c_str(), "--rides",
            std::string(name_of(rides)).c_str(), command == "solve" ? "--threads=1" : nullptr,
            nullptr);
    };
    const ChildReport report =
        run_isolated(become_bench, {{600, default_memory_bytes()}, 1000}, {});
    if (report.ending.code != 0 || report.output.empty())
      throw WrongAnswer("bench " + command + " failed");
    return report.ending;
  }

 private:
  std::string path_ =
      std::filesystem::temp_directory_path() / fmt::format("airsched-rides-{}.air", getpid());
};

/// Each library's flow alone. It gets our network, ready made, and the number of pilots.
void race_the_libraries(const std::string& what, const Timetable& timetable, Rides rides,
                        const Entrant& ours, const std::vector<Entrant>& beside = {}) {
  const int pilots = solve(timetable, with_passengers).pilots();
  const Timeline timeline(timetable, with_passengers.turnaround, Timeline::Ends::padded);
  const RideNetwork network(timetable, timeline, rides);
  std::vector<Entrant> rivals;
  for (const NamedRideAlgorithm& algorithm : ride_algorithms()) {
    if (!is_in_group(algorithm.traits, "libraries")) continue;
    rivals.push_back({std::string(algorithm.name), [&] {
                        Work work;
                        const Stopwatch watch;
                        const RideFlow flow = algorithm.function(network, pilots, work);
                        const double ms = (watch.elapsed() - work.conversion).wall_ms;
                        const Fault fault =
                            rides_fault(timetable, with_passengers, network.roster(timetable, flow),
                                        network.proof(timetable, flow, pilots));
                        if (fault) throw WrongAnswer(*fault);
                        return ms;
                      }});
  }
  race(fmt::format("{}, {}", what, name_of(rides)), ours, rivals, beside);
}

void race_on_hubs(Rides rides) {
  for (const Recipe& recipe :
       {Recipe{"hub", 400'000, 500}, Recipe{"hub", 240'000, 200, 30 * 1440}}) {
    const Timetable timetable = generate(recipe);
    const SavedTimetable file(timetable);
    race_the_libraries(fmt::format("hub, {} flights in {} minutes", recipe.flights, recipe.horizon),
                       timetable, rides,
                       {"bench solve", [&] { return file.run("solve", rides).wall_ms; }},
                       {{"bench curve", [&] { return file.run("curve", rides).wall_ms; }}});
  }
}

void race_on_file(const std::string& path) {
  const Timetable timetable = read_timetable(path);
  for (const Rides rides : {Rides::fewest, Rides::shortest}) {
    race_the_libraries(std::filesystem::path(path).filename(), timetable, rides,
                       {"tuned", [&] {
                          const Statistics run =
                              solve_rides(timetable, with_passengers, {rides}).statistics;
                          return (run.build + run.solve).wall_ms;
                        }});
  }
}

void print_ride_memory() {
  constexpr int flights = 1'000'000;
  const SavedTimetable file(generate({"hub", flights, 1000}));
  print_data(fmt::format("memory of bench solve: {} bytes a flight\n",
                         file.run("solve", Rides::fewest).peak_kib * 1024 / flights));
}

}  // namespace
}  // namespace airsched

int main(int argc, char** argv) {
  using namespace airsched;
  return report_errors("rides", [&] {
    std::vector<std::string> words(argv + 1, argv + argc);
    if (words.empty()) words = {"memory", "fewest", "shortest"};
    for (const std::string& word : words) {
      if (word == "fewest" || word == "shortest") {
        race_on_hubs(word == "fewest" ? Rides::fewest : Rides::shortest);
      } else {
        word == "memory" ? print_ride_memory() : race_on_file(word);
      }
    }
    return exit_done;
  });
}
