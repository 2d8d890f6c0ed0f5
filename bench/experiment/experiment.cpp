#include "bench/experiment/experiment.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <set>
#include <sstream>

#include "bench/experiment/next_command.hpp"
#include "bench/experiment/outside_solver.hpp"
#include "bench/experiment/program_files.hpp"
#include "bench/experiment/progress.hpp"
#include "bench/experiment/summary.hpp"
#include "bench/experiment/tables.hpp"
#include "bench/output.hpp"
#include "bench/process/stop_signals.hpp"
#include "bench/results/result_file.hpp"
#include "platform/platform.hpp"
#include "solvers/algorithms.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

/// The runs that a file already has.
struct Earlier {
  explicit Earlier(const std::vector<StoredRow>& rows) {
    for (const StoredRow& row : rows) {
      runs[row.key][row.rep] = row.measurement;
      any_fault |= is_fault(row.measurement.status);
    }
  }

  /// Each contender's.
  std::vector<Runs> of(const Instance& instance, const Version& version,
                       const Design& design) const {
    std::vector<Runs> found;
    for (const Contender& contender : design.contenders) {
      const auto series = runs.find(series_key(instance.name, version, contender));
      found.push_back(series == runs.end() ? Runs{} : series->second);
    }
    return found;
  }

  std::int64_t runs_left_in(const Design& design, int reps) const {
    std::int64_t left = 0;
    for (const Instance& instance : design.instances) {
      for (const Version& version : design.versions) {
        for (const Runs& series : of(instance, version, design)) left += runs_left(series, reps);
      }
    }
    return left;
  }

  std::map<SeriesKey, Runs> runs;
  bool any_fault = false;
};

/// Keeps a reference to the design.
BelongsToExperiment rows_of(const Design& design, int reps) {
  std::set<std::string> instances;
  for (const Instance& instance : design.instances) instances.insert(instance.name);
  return [&design, instances, reps](const StoredRow& row) {
    bool is_of_a_contender = false;
    for (const Version& version : design.versions) {
      for (const Contender& contender : design.contenders) {
        is_of_a_contender |= series_key(row.key.instance, version, contender) == row.key;
      }
    }
    return is_of_a_contender && instances.contains(row.key.instance) && row.rep <= reps;
  };
}

class Experiment {
 public:
  Experiment(const ExperimentOptions& options, const Design& design, ProgramFiles& programs,
             ResultFile& file)
      : options_(options),
        design_(design),
        terms_(design.kind->terms()),
        programs_(programs),
        file_(file),
        earlier_(file.take_earlier_rows()),
        forecast_(options, design),
        progress_(forecast_),
        tables_(design, options.per_instance),
        any_fault_(earlier_.any_fault) {}

  int run() {
    try {
      make_forecast();
      for (const Instance& instance : design_.instances) run_instance(instance);
    } catch (const Stopped& stopped) {
      print_what_is_done();
      end_by(stopped);
    } catch (const InputError&) {
      progress_.clear();
      throw;
    }
    file_.mark_complete();
    warn_of_changed_files();
    print_ending();
    return any_fault_ ? exit_failed : exit_done;
  }

 private:
  std::vector<int> owed(const std::vector<Runs>& runs) const {
    std::vector<int> counts(runs.size());
    std::ranges::transform(runs, counts.begin(), [&](const Runs& each) {
      return runs_left(each, options_.schedule.reps);
    });
    return counts;
  }

  void make_forecast() {
    if (earlier_.runs_left_in(design_, options_.schedule.reps) == 0) return;
    forecast_.set_growths(probe_growth(design_));
    for (const Instance& instance : design_.instances) {
      for (std::size_t version = 0; version < design_.versions.size(); ++version) {
        forecast_.expect(instance.n, version,
                         owed(earlier_.of(instance, design_.versions[version], design_)));
      }
    }
  }

  void run_instance(const Instance& instance) {
    throw_if_stopped();
    const Problems problems = instance.load();
    InstanceRuns runs{
        {.name = instance.name, .family = instance.family, .n = instance.n, .seed = instance.seed},
        {}};
    problems[0]->add_facts(runs.facts);
    for (const Version& version : design_.versions)
      runs.versions.push_back(earlier_.of(instance, version, design_));
    try {
      for (std::size_t version = 0; version < design_.versions.size(); ++version) {
        forecast_.start_problem(instance.n, version, owed(runs.versions[version]));
        run_problem(instance, *problems[version], runs.facts, design_.versions[version],
                    runs.versions[version]);
      }
    } catch (const Stopped&) {
      unfinished_tables_ = tables_.add(instance, std::move(runs));
      throw;
    }
    const std::string tables = tables_.add(instance, std::move(runs));
    if (tables.empty()) return;
    progress_.clear();
    print_data(tables);
  }

  Solver own_solver(const Instance& instance, const Problem& problem,
                    const Contender& contender) const {
    const RunSettings settings{ordering_of(contender, instance), options_.limits().memory_bytes,
                               options_.threads};
    return {[&, settings] { return problem.solve(contender, settings); }, terms_.value,
            problem.bytes()};
  }

  void run_problem(const Instance& instance, const Problem& problem, const InstanceFacts& facts,
                   const Version& version, std::vector<Runs>& runs) {
    const Limits limits = options_.limits();
    std::optional<OutsideRunner> outside;
    if (!options_.solvers.empty()) outside.emplace(problem, version, terms_);
    // A run that reused our freed memory would seem to need less.
    platform::release_freed_memory();
    const WhileWaiting show_progress = [&] { progress_.show(); };
    std::map<std::size_t, Measurement> latest;
    const auto run = [&](std::size_t index) {
      const Contender& contender = design_.contenders[index];
      forecast_.start_run(index);
      progress_.start(describe(series_key(facts.name, version, contender)));
      Outcome outcome = contender.is_outside() ? outside->run(contender, limits, show_progress)
                                               : measure(own_solver(instance, problem, contender),
                                                         limits, show_progress);
      forecast_.end_run(outcome.measurement);
      programs_.require_unchanged();
      latest[index] = outcome.measurement;
      return outcome;
    };
    std::vector<bool> explained(runs.size());
    const auto record = [&](std::size_t index, int rep, const Outcome& outcome) {
      const Contender& contender = design_.contenders[index];
      file_.append({facts, version, contender, rep, outcome.measurement, limits.seconds});
      if (runs_left(runs[index], options_.schedule.reps) == 0) forecast_.end_series(index);
      if (outcome.measurement.status == Status::ok || explained[index]) return;
      explained[index] = true;
      explain(problem, facts.name, version, contender, outcome);
    };
    try {
      play_rounds(runs, options_.schedule, run, record);
    } catch (const Stopped&) {
      // For the table of what is done, a warm-up run stands in for a first round that never came.
      for (const auto& [index, measurement] : latest) {
        if (runs[index].empty()) runs[index][1] = measurement;
      }
      throw;
    }
  }

  /// A file that changed before its turn has stopped the experiment. This finds those that changed
  /// after.
  void warn_of_changed_files() {
    progress_.clear();
    for (const Instance& instance : design_.instances) {
      if (instance.path.empty()) continue;
      try {
        instance.load();
      } catch (const InputError&) {
        print_note(fmt::format(
            "warning: {} changed during the experiment; its rows are of what it held before",
            instance.path));
      }
    }
  }

  void print_ending() {
    const std::string ending = tables_.finish();
    if (const auto warning = noise_warning(tables_.samples(), design_.contenders)) {
      print_note("warning: " + *warning);
    }
    print_data(fmt::format("{}Results: {}\n", ending, file_.path().string()));
  }

  void print_what_is_done() {
    progress_.clear();
    // Ctrl-C has also stopped any program that our output is piped to.
    std::signal(SIGPIPE, SIG_IGN);
    const std::string tables = unfinished_tables_ + tables_.finish();
    print_note(tables.empty() ? "\nStopped before any run had ended."
                              : "\nStopped. This much is done:");
    write_fully(STDOUT_FILENO, tables);
    if (!file_.is_stream())
      print_note("To go on:\n  " + resume_command(options_.command, file_.path()));
  }

  void explain(const Problem& problem, const std::string& instance, const Version& version,
               const Contender& contender, const Outcome& outcome) {
    const Status status = outcome.measurement.status;
    progress_.clear();
    print_note(fmt::format("{}: {}: {}", describe(series_key(instance, version, contender)),
                           name_of(status), outcome.cause));
    if (!is_fault(status)) return;
    any_fault_ = true;
    if (!contender.is_outside()) return;
    if (file_.is_stream()) return;
    const std::filesystem::path saved =
        save_failed_instance(file_.path(), instance, problem.text(), terms_);
    print_note(fmt::format("To cut it down to the {} that matter:\n  {}", terms_.items,
                           shrink_command_for(options_.command[0], saved, version, contender)));
  }

  const ExperimentOptions& options_;
  const Design& design_;
  const Terms& terms_;
  ProgramFiles& programs_;
  ResultFile& file_;
  Earlier earlier_;
  Forecast forecast_;
  Progress progress_;
  Tables tables_;
  std::string unfinished_tables_;
  bool any_fault_;
};

int print_runs_left(const ExperimentOptions& options, const Design& design, const Json& meta) {
  std::ostringstream text;
  if (options.resume) text << std::ifstream(options.out, std::ios::binary).rdbuf();
  const Earlier earlier(
      rows_to_resume(options.out, text.str(), meta, rows_of(design, options.schedule.reps))
          .table.rows);
  print_data(fmt::format("{}\n", earlier.runs_left_in(design, options.schedule.reps)));
  return earlier.any_fault ? exit_failed : exit_done;
}

/// A run that is resumed keeps the meaning that `all` and `libraries` had when it began. Algorithms
/// added since could not take their turns in the rounds that are done, so their ratios would not be
/// fair.
std::vector<std::string> meaning_of_all(const ExperimentOptions& options) {
  std::vector<std::string> names;
  for (const Algorithm* algorithm : select_algorithms({"all", "libraries"}))
    names.emplace_back(algorithm->name);
  if (!options.resume || !std::filesystem::exists(options.out)) return names;
  if (const std::optional<Json> before = read_meta(options.out)) {
    const std::vector<std::string> then = all_algorithms_of(*before);
    std::erase_if(names,
                  [&](const std::string& name) { return std::ranges::count(then, name) == 0; });
  }
  return names;
}

}  // namespace

int run_experiment(const ExperimentOptions& options) {
  if (options.resume && options.out.empty()) throw InputError("--resume needs the file as --out");
  const std::vector<std::string> all = meaning_of_all(options);
  const Design design(options, all);
  std::vector<std::string> command = options.command;
  command[0] = "bench";
  Json meta = provenance(command);
  meta["experiment"] = Json::parse(design.identity);
  meta["all_algorithms"] = all;
  meta["shard"] = design.shard;
  ProgramFiles programs(design);
  if (!options.solvers.empty()) meta["programs"] = programs.digests();
  if (options.dry_run) return print_runs_left(options, design, meta);

  if (const auto warning = build_warning()) print_note("warning: " + *warning);
  ResultFile file(options.out,
                  options.resume      ? IfExists::resume
                  : options.overwrite ? IfExists::overwrite
                                      : IfExists::refuse,
                  meta, rows_of(design, options.schedule.reps));
  defer_stop_signals();
  const int status = Experiment(options, design, programs, file).run();
  if (!file.is_stream()) offer_for_plotting(file.path());
  return status;
}

}  // namespace airsched
