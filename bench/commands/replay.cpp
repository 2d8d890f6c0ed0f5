#include <filesystem>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "bench/io/output_file.hpp"
#include "bench/replay/replay_formats.hpp"
#include "formats/text/encoding.hpp"

namespace airsched {
namespace {

constexpr FileKind replay_kind{"a replay", [](LineReader& lines) {
                                 const std::string_view start = lines.preview().substr(0, 300);
                                 return start.find("content=\"airsched replay\"") !=
                                            std::string_view::npos ||
                                        start.starts_with("{\"format_version\":1,\"network\":");
                               }};

struct ReplayCommand {
  explicit ReplayCommand(Options options) : parsed(options) {
    options.add("FILE", path, "A timetable or a DIMACS network; - is standard input").required();
    options.add("--algo", algorithms, "Augmenting-path algorithms, a pane for each")
        .list()
        .shows_default("ford,edmonds");
    add_timetable_options(options, problem);
    add_order_options(options, ordering);
    options.add("--format", format, "A page, or its steps as data")
        .one_of({"html", "json"})
        .shows_default();
    options.add("--out", out, "Write it here, and not to standard output");
  }

  int run() {
    const std::unique_ptr<LineReader> lines = open_input(path, problem.read);
    std::optional<OutputFile> file;
    if (!out.empty() && out != "-") file.emplace(out, replay_kind);
    const bool is_network = is_dimacs(*lines);
    algorithms = replay_algorithms(algorithms, is_network);
    ReplayJson replay = is_network ? of_network(*lines) : of_timetable(*lines);
    replay["name"] = as_utf8(std::filesystem::path(lines->name()).filename().string());
    replay["order"] = name_of(ordering.order);
    const std::string text =
        format == "json" ? replay.dump() + "\n" : replay_page(std::move(replay));
    file ? file->replace(text) : print_data(text);
    return exit_done;
  }

  ReplayJson of_network(LineReader& lines) const {
    refuse_timetable_options(parsed.given());
    refuse_timetable_order(ordering.order);
    const NetworkFile file = read_dimacs(lines);
    return replay_json(record(file.network, algorithms, ordering), file);
  }

  ReplayJson of_timetable(LineReader& lines) {
    problem.read.keep_sources = true;
    const FullReading reading = load_reading(lines, problem.read);
    return replay_json(record(reading.timetable, problem.rules(), algorithms, ordering), reading,
                       problem.rules());
  }

  Options parsed;
  std::string path;
  std::vector<std::string> algorithms{"ford", "edmonds"};
  TimetableOptions problem;
  Ordering ordering;
  std::string format = "html";
  std::string out;
};

}  // namespace

const Subcommand replay_command{
    "replay", "Write a page that plays algorithms step by step, side by side",
    "day.air --reach v2 --algo ford,edmonds > race.html", define<ReplayCommand>};

}  // namespace airsched
