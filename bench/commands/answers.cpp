#include <fmt/format.h>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"

namespace airsched {
namespace {

struct AnswersCommand {
  explicit AnswersCommand(Options options) {
    options.add("PATH", paths, "Files or folders").required();
    add_timetable_options(options, problem);
    add_algorithm_options(options, problem.solve);
  }

  int run() {
    const std::vector<std::string> files = instance_files(paths, problem.read);
    const std::vector<std::string> names = short_names(files);
    std::string answers;  // Held back, so that a bad file leaves no partial output.
    for (std::size_t index = 0; index < files.size(); ++index) {
      const Timetable timetable = load_timetable(files[index], problem.read);
      answers += fmt::format("{} {}\n", names[index],
                             solve_unlisted(timetable, problem.rules(), problem.solve).pilots());
    }
    print_data(answers);
    return exit_done;
  }

  std::vector<std::string> paths;
  TimetableOptions problem;
};

}  // namespace

const Subcommand answers_command{"answers", "Print 'name pilots' for each instance",
                                 "instances > Resultado1.txt", define<AnswersCommand>};

}  // namespace airsched
