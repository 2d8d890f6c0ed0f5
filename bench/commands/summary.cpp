#include "bench/summary/summary.hpp"

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/output.hpp"
#include "bench/results/selection.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

struct SummaryCommand {
  explicit SummaryCommand(Options options) {
    options.add("FILE", paths, "Result files; - is standard input").required();
    options.add("--algo", selection.algorithms, "Only these algorithms or programs")
        .value_name("LIST")
        .repeatable();
    options
        .add("--where", selection.conditions,
             "Only these rows, as in density=0.1,0.2 or n=100..500; repeatable")
        .value_name("COLUMN=VALUE")
        .repeatable();
    options.add("--order", selection.order, "Only this arc order").value_name("NAME");
    add_summary_options(options, asked);
    options.add_choice("--format", format,
                       {SummaryFormat::text, SummaryFormat::csv, SummaryFormat::markdown,
                        SummaryFormat::json, SummaryFormat::analysis},
                       "csv and json have a row for each size, version and contender; analysis is "
                       "what plot draws");
    options
        .add("--pair", asked.pairs,
             "With --format analysis, also the ratios of these two; repeatable")
        .value_name("A/B")
        .repeatable();
  }

  int run() {
    if (!asked.pairs.empty() && format != SummaryFormat::analysis)
      throw InputError(
          "--pair needs --format analysis; --baseline chooses what a table's ratios are against");
    std::vector<StoredRun> runs = read_runs(paths, selection);
    std::vector<std::string> warnings;
    for (const StoredRun& each : runs) {
      if (const Fault shard = each.lone_shard())
        warnings.push_back(*shard + "; bench merge joins the shards");
      if (const Fault shortfall = each.shortfall()) warnings.push_back(*shortfall);
    }
    if (paths[0] != "-") asked.program = typed_command()[0];
    const Summary summary = summarise(std::move(runs), asked, format);
    warnings.insert(warnings.end(), summary.warnings.begin(), summary.warnings.end());
    for (const std::string& warning : warnings) print_note("warning: " + warning);
    print_data(summary.text);
    print_last_advice(summary.offer);
    return exit_done;
  }

  std::vector<std::string> paths;
  Selection selection;
  SummaryOptions asked;
  SummaryFormat format = SummaryFormat::text;
};

}  // namespace

const Subcommand summary_command{"summary", "Print the tables and the verdict of a saved run",
                                 "sweep.csv --baseline ford --format markdown",
                                 define<SummaryCommand>};

}  // namespace airsched
