#include <fmt/format.h>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "bench/io/output_file.hpp"
#include "formats/text/csv_cell.hpp"
#include "formats/text/csv_reader.hpp"
#include "formats/write/course_format.hpp"

namespace airsched {
namespace {

constexpr FileKind legend_kind{
    "a legend", [](LineReader& lines) {
      return CsvReader(lines).columns() == std::vector<std::string>{"number", "airport"};
    }};

struct ConvertCommand {
  explicit ConvertCommand(Options options) {
    options.add("FILE", paths, "Files or folders").required();
    add_read_options(options, read);
    options.add("--legend", legend_path, "Write each airport's number and name to this CSV");
  }

  int run() {
    const Timetable timetable = load_timetables(instance_files(paths, read), read);
    if (!legend_path.empty()) {
      const std::vector<std::string> numbers = air_numbers(timetable);
      std::string legend = "number,airport\r\n";
      for (AirportId id = 0; id < timetable.airport_count(); ++id) {
        legend += fmt::format("{},{}\r\n", numbers[id], csv_cell(timetable.airports[id]));
      }
      OutputFile(legend_path, legend_kind).replace(legend);
    }
    print_data(format_air(timetable));
    return exit_done;
  }

  std::vector<std::string> paths;
  ReadOptions read;
  std::string legend_path;
};

}  // namespace

const Subcommand convert_command{"convert", "Join timetables on one clock and print them as .air",
                                 "january/*.csv --zones zones.csv > january.air",
                                 define<ConvertCommand>};

}  // namespace airsched
