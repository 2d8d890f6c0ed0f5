#include <fmt/format.h>

#include <cstdlib>
#include <future>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "formats/dimacs/dimacs_solution.hpp"
#include "solvers/solve_network.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr FileKind solution_kind{"a flow or a cut", [](LineReader& lines) {
                                   std::string_view line;
                                   return lines.next(line) && line.starts_with("s ") &&
                                          all_digits(line.substr(2));
                                 }};

std::string format_counters(const Algorithm& algorithm, const Work& work) {
  std::string text;
  for (const Counter& counter : counters) {
    if ((algorithm.traits_on_networks() & counter.traits) != 0)
      text += fmt::format("{} {}\n", counter.name, work.*counter.value);
  }
  return text;
}

[[noreturn]] void stop_at_timeout(const Algorithm& algorithm, double seconds, bool files_were_due) {
  print_data("timeout\n");
  print_note(fmt::format("{} was stopped at the --timeout of {} s{}", algorithm.name, seconds,
                         algorithm.sends_one_unit
                             ? ": it moves one unit a step, so its time grows with the capacities. "
                               "Try --algo ford-bottleneck or --algo dinic"
                             : ""));
  if (files_were_due)
    print_note("bench: there is no flow or cut to write; any earlier file is as it was");
  // The search cannot be interrupted, only left behind.
  std::_Exit(files_were_due ? exit_bad_input : exit_done);
}

/// Where the flow or the cut goes: nowhere, to standard output, or to a file.
class Destination {
 public:
  /// Throws InputError as OutputFile does.
  explicit Destination(const std::string& path) : is_wanted_(!path.empty()) {
    if (is_wanted_ && path != "-") file_.emplace(path, solution_kind);
  }

  void write(const std::function<std::string()>& text) const {
    if (is_wanted_) file_ ? file_->replace(text()) : print_data(text());
  }

  bool is_same_file(const Destination& other) const {
    using std::filesystem::absolute, std::filesystem::weakly_canonical;
    return file_ && other.file_ && !file_->is_stream() &&
           weakly_canonical(absolute(file_->path())) ==
               weakly_canonical(absolute(other.file_->path()));
  }

 private:
  bool is_wanted_;
  std::optional<OutputFile> file_;
};

struct MaxflowCommand {
  explicit MaxflowCommand(Options options) {
    options.add("FILE", path, "A DIMACS file; - is standard input").required();
    options.add("--algo", how.algorithm,
                "A max-flow algorithm: tuned, or push-relabel with another --order");
    add_order_options(options, how.ordering);
    add_timeout_option(options, timeout_seconds);
    options.add("--flow", flow_path, "Write each arc's flow here; - is standard output")
        .value_name("FILE");
    options.add("--cut", cut_path, "Write a minimum cut here; - is standard output")
        .value_name("FILE");
  }

  NetworkSolution solve_in_time(const FlowNetwork& network, const std::string& name) const {
    auto solution = std::async(std::launch::async, [&] { return solve_network(network, how); });
    const std::chrono::duration<double> limit(timeout_seconds);
    if (solution.wait_for(limit) == std::future_status::timeout)
      stop_at_timeout(find_algorithm(how.algorithm), timeout_seconds,
                      !flow_path.empty() || !cut_path.empty());
    try {
      return solution.get();
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", name, error.what()));
    }
  }

  int run() {
    // tuned makes its own graph, so it cannot show what an order of the arcs does.
    if (how.algorithm.empty())
      how.algorithm = how.ordering.order == Ordering{}.order ? "tuned" : "push-relabel";
    const Algorithm& algorithm = find_network_algorithm(how.algorithm);
    refuse_timetable_order(how.ordering.order);
    const std::unique_ptr<LineReader> lines = open_input(path);
    const Destination flow(flow_path);
    const Destination cut(cut_path);
    if (flow.is_same_file(cut)) throw InputError("--flow and --cut name the same file");

    const Stopwatch reading;
    const NetworkFile file = read_dimacs(*lines);
    const double read_ms = reading.elapsed().wall_ms;
    const NetworkSolution solution = solve_in_time(file.network, lines->name());
    const Statistics& statistics = solution.statistics;
    // A flow or a cut on standard output has it to itself, and starts with the value.
    if (flow_path != "-" && cut_path != "-")
      print_data(
          fmt::format("{}\n{}", solution.value, format_counters(algorithm, statistics.work)));
    print_note(fmt::format("read time: {:.3f} ms\nbuild time: {:.3f} ms\nsolve time: {:.3f} ms",
                           read_ms, statistics.build.wall_ms, statistics.solve.wall_ms));
    flow.write([&] { return format_flow(file, solution); });
    cut.write([&] { return format_cut(file, solution); });
    return exit_done;
  }

  std::string path;
  NetworkOptions how{""};
  double timeout_seconds = 60;
  std::string flow_path;
  std::string cut_path;
};

}  // namespace

const Subcommand maxflow_command{"maxflow", "Solve a DIMACS max-flow problem",
                                 "network.max --algo dinic --flow network.flow",
                                 define<MaxflowCommand>};

}  // namespace airsched
