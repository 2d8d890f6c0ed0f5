#include "bench/cli/help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>

namespace airsched {
namespace {

// With the commands, it fills a terminal of 24 lines and 80 columns.
constexpr const char* first_help =
    R"(Races max-flow algorithms on the fewest pilots for a timetable.
Example: bench --n 100..2000 --density 0.1,0.45 --algo ff,ek
Timetables (a LIST is 100,250,500 or a range such as 100..2000):
  --n LIST            Flights [500]
  --density LIST      Share of flight pairs that connect [that of 10 airports]
  --seed LIST         A timetable for each, as in 1..10 [1]
  --reach v1|v2|both  v2 lets pilots travel as passengers [both]
  --input PATH...     Your own timetables or DIMACS networks instead
Algorithms:
  --algo LIST         ff, ek, dinic, push-relabel, tuned and more [all]
  --solver NAME=CMD   Race your own program too
Running:
  --reps N            Rounds to count [auto, which is 3 to 10]
  --timeout SECONDS   The limit on one run [60]
  --out FILE.csv      The results [a dated file in ./results/]
  --resume            Finish the file of --out
Then bench plot FILE.csv draws the figures, and a page with them all.
)";

class HelpFormatter : public CLI::Formatter {
 public:
  explicit HelpFormatter(std::vector<std::string> subcommands)
      : subcommands_(std::move(subcommands)) {
    column_width(34);
  }

  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    if (app->get_parent() != nullptr || mode == CLI::AppFormatMode::All)
      return Formatter::make_help(app, std::move(name), CLI::AppFormatMode::Normal);
    const auto middle = subcommands_.begin() + std::ssize(subcommands_) / 2 + 1;
    return fmt::format(
        "{}\nCommands, each with its own --help:\n  {}\n  {}\n--help-all lists every option.\n",
        first_help, fmt::join(subcommands_.begin(), middle, " "),
        fmt::join(middle, subcommands_.end(), " "));
  }

  /// An error says which options exclude each other, so the help need not.
  std::string make_option_opts(const CLI::Option* option) const override {
    const std::string text = Formatter::make_option_opts(option);
    return text.substr(0, text.find(" Excludes:"));
  }

 private:
  std::vector<std::string> subcommands_;
};

}  // namespace

void set_up_help(CLI::App& app, const std::vector<std::string>& subcommands) {
  app.formatter(std::make_shared<HelpFormatter>(subcommands));
  app.set_help_all_flag("--help-all", "Print every option and exit");
}

}  // namespace airsched
