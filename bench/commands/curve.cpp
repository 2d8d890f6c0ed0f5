#include <fmt/format.h>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "bench/io/output_file.hpp"
#include "formats/text/csv_reader.hpp"
#include "solvers/solve_rides.hpp"

namespace airsched {
namespace {

constexpr FileKind curve_kind{"a curve of rides", [](LineReader& lines) {
                                return CsvReader(lines).has_one("next_pilot_saves");
                              }};

struct CurveCommand {
  explicit CurveCommand(Options options) {
    options.add("TIMETABLE", path, "A timetable; - is standard input").required();
    add_read_options(options, read);
    options.add_choice("--rides", rides, {Rides::fewest, Rides::shortest},
                       "Count passenger legs, or their minutes");
    options.add_flag("--prove", prove, "Prove every point, however large the timetable");
    options.add("--out", out, "Write the CSV here; scripts/run then draws it too");
  }

  int run() {
    const Timetable timetable = load_timetable(path, read);
    std::optional<OutputFile> file;
    if (!out.empty() && out != "-") file.emplace(out, curve_kind);
    // Each corner costs a roster and its check, and a curve of minutes has far more corners.
    prove |= timetable.flight_count() <= (rides == Rides::fewest ? 50'000 : 5'000);
    const RideCurve curve = ride_curve(timetable, read.turnaround, rides,
                                       prove ? Proved::corners : Proved::fewest_pilots);
    std::string text = fmt::format("pilots,{},next_pilot_saves\r\n", unit_of(rides));
    const std::vector<std::int64_t>& costs = curve.costs;
    for (std::size_t extra = 0; extra < costs.size(); ++extra) {
      text += fmt::format("{},{},{}\r\n", curve.fewest_pilots + extra, costs[extra],
                          costs[extra] - costs[std::min(extra + 1, costs.size() - 1)]);
    }
    file ? file->replace(text) : print_data(text);
    print_note(fmt::format(
        "From {} to {} pilots, the {} ridden fall from {} to 0. {}", curve.fewest_pilots,
        curve.fewest_pilots + costs.size() - 1, unit_of(rides), costs[0],
        prove ? "Every point was proved" : "The first point was proved; --prove proves all"));
    if (file && !file->is_stream()) offer_for_plotting(out);
    return exit_done;
  }

  std::string path;
  ReadOptions read;
  Rides rides = Rides::fewest;
  bool prove = false;
  std::string out;
};

}  // namespace

const Subcommand curve_command{"curve", "Print the least passenger legs for each number of pilots",
                               "day.air --out curve.csv", define<CurveCommand>};

}  // namespace airsched
