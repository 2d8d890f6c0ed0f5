// The figures are drawn in Python. This hands the words over to the script beside bench.

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "bench/commands/commands.hpp"
#include "bench/process/program.hpp"
#include "platform/platform.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

int run_plots() {
  std::vector<std::string> words = typed_command();
  words.erase(std::ranges::find(words.begin() + 1, words.end(), "plot"));
  std::error_code unknown;  // Without its own folder, bench leaves the search to the PATH.
  const std::filesystem::path bench =
      std::filesystem::canonical(platform::own_program(words[0]), unknown);
  // The page takes its numbers from this very program's summary.
  if (!unknown) setenv("AIRSCHED_BENCH", bench.c_str(), 1);
  const std::filesystem::path beside = bench.parent_path() / "airsched-plot";
  words[0] = !unknown && std::filesystem::exists(beside) ? beside : beside.filename();

  const int cause = become_program(words[0], words);
  throw InputError(fmt::format("cannot start airsched-plot, which belongs beside bench: {}",
                               std::strerror(cause)));
}

}  // namespace

const Subcommand plot_command{"plot", "Draw a saved run's figures, tables and page", nullptr,
                              [](Options) { return Job(run_plots); }};

}  // namespace airsched
