#include <fmt/format.h>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/output.hpp"
#include "bench/io/output_file.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

struct GenerateCommand {
  explicit GenerateCommand(Options options) : parsed(options) {
    add_recipe_options(options, asked);
    add_turnaround_option(options, asked.read.turnaround);
    options.add("--out", out_folder, "A folder; without it, one instance goes to standard output");
    options.add_flag("--overwrite", overwrite, "Replace a different instance of the same name");
  }

  int run() {
    asked.given = parsed.given();
    InstanceSource source(asked);
    const Terms& terms = source.kind()->terms();
    const std::vector<Instance> instances = source.list();
    const auto text_of = [&](const Instance& instance) { return instance.load()[0]->text(); };
    if (out_folder.empty() || out_folder == "-") {
      if (instances.size() != 1) {
        throw InputError(
            fmt::format("these options make {} instances; add --out DIR", instances.size()));
      }
      print_data(text_of(instances[0]));
      return exit_done;
    }
    // All are checked first, so that a refusal leaves the folder as it was.
    std::vector<OutputFile> files;
    for (const Instance& instance : instances) {
      const auto path =
          std::filesystem::path(out_folder) / (instance.facts.name + std::string(terms.extension));
      files.emplace_back(path, terms.file_kind);
      if (!overwrite && std::filesystem::exists(path) &&
          holds_other_text(path, text_of(instance))) {
        throw InputError(
            fmt::format("{}: this file holds a different {}; add --overwrite to replace it",
                        path.string(), terms.noun));
      }
    }
    for (std::size_t place = 0; place < files.size(); ++place)
      files[place].replace(text_of(instances[place]));
    print_note(fmt::format("Instances written to {}: {}", out_folder, instances.size()));
    return exit_done;
  }

  Options parsed;
  InstanceOptions asked;
  std::string out_folder;
  bool overwrite = false;
};

}  // namespace

const Subcommand generate_command{"generate", "Write timetables as .air, or networks as DIMACS",
                                  "--n 300 --seed 1..10 --out instances", define<GenerateCommand>};

}  // namespace airsched
