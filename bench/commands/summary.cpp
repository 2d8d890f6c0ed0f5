#include "bench/summary/summary.hpp"

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/output.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

struct SummaryCommand {
  explicit SummaryCommand(Options options) {
    options.add("FILE", path, "A result file; - is standard input").required();
    add_summary_options(options, asked);
    options.add_choice(
        "--format", format,
        {SummaryFormat::text, SummaryFormat::csv, SummaryFormat::markdown, SummaryFormat::json},
        "csv and json have a row for each size, version and contender");
  }

  int run() {
    StoredRun stored = StoredRun::read(path);
    if (stored.rows.empty()) throw InputError(stored.name + ": the file has a header but no runs");
    const Fault shortfall = stored.shortfall();
    const Json shard = stored.meta.value("shard", Json());
    if (shard.is_string() && shard != "0/1") {
      print_note("warning: " + stored.name + " is only shard " + shard.get<std::string>() +
                 "; bench merge joins the shards");
    }
    const Summary summary = summarise(std::move(stored), asked, format);
    if (shortfall) print_note("warning: " + *shortfall);
    for (const std::string& warning : summary.warnings) print_note("warning: " + warning);
    print_data(summary.text);
    return exit_done;
  }

  std::string path;
  SummaryOptions asked;
  SummaryFormat format = SummaryFormat::text;
};

}  // namespace

const Subcommand summary_command{"summary", "Print the tables and the verdict of a saved run",
                                 "sweep.csv --baseline ford --format markdown",
                                 define<SummaryCommand>};

}  // namespace airsched
