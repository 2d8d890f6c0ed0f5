#include "bench/experiment/experiment.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <set>
#include <sstream>

#include "bench/experiment/earlier_runs.hpp"
#include "bench/experiment/next_command.hpp"
#include "bench/experiment/problem_runner.hpp"
#include "bench/experiment/progress.hpp"
#include "bench/io/output.hpp"
#include "bench/outside/program_files.hpp"
#include "bench/process/stop_signals.hpp"
#include "bench/results/result_file.hpp"
#include "bench/summary/summary.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

class Experiment {
 public:
  Experiment(const ExperimentOptions& options, const Design& design, ProgramFiles& programs,
             ResultFile& file)
      : options_(options),
        design_(design),
        programs_(programs),
        file_(file),
        earlier_(design, file.take_earlier_rows()),
        forecast_(options, design),
        progress_(forecast_),
        startups_(design.versions.size()),
        any_fault_(earlier_.any_fault()) {}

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
    const Summary summary = summary_of(file_.text());
    for (const std::string& warning : summary.warnings) print_note("warning: " + warning);
    print_data(fmt::format("{}Results: {}\n", summary.text, file_.path().string()));
    return any_fault_ ? exit_failed : exit_done;
  }

 private:
  void make_forecast() {
    for (const Instance& instance : design_.instances) {
      for (std::size_t version = 0; version < design_.versions.size(); ++version)
        forecast_.expect(instance.facts.n, version,
                         earlier_.of(instance, design_.versions[version]));
    }
  }

  void run_instance(const Instance& instance) {
    throw_if_stopped();
    const Problems problems = instance.load();
    InstanceFacts facts = instance.facts;
    problems[0]->add_facts(facts);
    for (std::size_t version = 0; version < design_.versions.size(); ++version)
      run_problem(instance, facts, version, *problems[version]);
  }

  void run_problem(const Instance& instance, const InstanceFacts& facts, std::size_t version_index,
                   const Problem& problem) {
    const Version& version = design_.versions[version_index];
    Race race = earlier_.of(instance, version);
    // With a single round, one contender would otherwise always run first.
    race.first_turn = &instance - design_.instances.data();
    forecast_.start_problem(instance.facts.n, version_index, race.owed());
    ProblemRunner runner(options_, design_, instance, version, problem, startups_[version_index]);
    const auto row = [&](std::size_t index, int rep, const Measurement& run) {
      return Row{facts,      version, design_.contenders[index], rep, run, options_.timeout_seconds,
                 race.rounds};
    };
    std::map<std::size_t, Measurement> latest;
    const auto run = [&](std::size_t index) {
      const Contender& contender = design_.contenders[index];
      forecast_.start_run(index, race.owed());
      progress_.start(describe(series_key(facts.name, version, contender)));
      Outcome outcome = runner.run(contender, [&] {
        forecast_.keep_up();
        progress_.show();
      });
      forecast_.end_run(outcome);
      programs_.require_unchanged();
      latest[index] = outcome.measurement;
      if (!outcome.warning.empty() && warned_of_.insert(index).second) {
        progress_.clear();
        print_note(fmt::format("warning: {}: {}", contender.algo, outcome.warning));
      }
      return outcome;
    };
    std::vector<bool> explained(race.runs.size());
    const auto record = [&](std::size_t index, int rep, const Outcome& outcome) {
      file_.append(row(index, rep, outcome.measurement));
      if (outcome.measurement.status == Status::ok || explained[index]) return;
      explained[index] = true;
      explain(problem, facts.name, version, design_.contenders[index], outcome);
    };
    try {
      play_rounds(race, design_.schedule, run, record);
    } catch (const Stopped&) {
      for (const auto& [index, measurement] : latest) {
        if (race.runs[index].empty()) warm_up_rows_ += file_.line_of(row(index, 1, measurement));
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

  /// Of the rows as they were written, so that `bench summary` prints the very same.
  Summary summary_of(const std::string& csv) const {
    std::istringstream stream(csv);
    LineReader lines(stream, file_.path());
    return summarise({StoredRun(lines, file_.meta())}, {}, SummaryFormat::text);
  }

  void print_what_is_done() {
    progress_.clear();
    // Ctrl-C has also stopped any program that our output is piped to.
    std::signal(SIGPIPE, SIG_IGN);
    const std::string tables = summary_of(file_.text() + warm_up_rows_).text;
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
    const Terms& terms = design_.kind->terms();
    const std::filesystem::path saved =
        save_failed_instance(file_.path(), instance, problem.text(), terms);
    print_note(fmt::format("To cut it down to the {} that matter:\n  {}", terms.items,
                           shrink_command_for(options_.command[0], saved, version, contender)));
  }

  const ExperimentOptions& options_;
  const Design& design_;
  ProgramFiles& programs_;
  ResultFile& file_;
  EarlierRuns earlier_;
  Forecast forecast_;
  Progress progress_;
  std::vector<Startups> startups_;  // For each version.
  std::set<std::size_t> warned_of_;
  // After a stop, these stand in for first rounds that never came. They are not saved.
  std::string warm_up_rows_;
  bool any_fault_;
};

int print_runs_left(const ExperimentOptions& options, const Design& design, const Json& meta) {
  std::ostringstream text;
  if (options.resume) text << std::ifstream(options.out, std::ios::binary).rdbuf();
  const EarlierRuns earlier(
      design, rows_to_resume(options.out, text.str(), meta, rows_of(design)).table.rows);
  print_data(fmt::format("{}\n", earlier.runs_left()));
  if (!design.schedule.reps && earlier.runs_left() > 0) {
    print_note(
        fmt::format("note: that is the most; a costly problem gets as few as {} rounds of these {}",
                    fewest_auto_rounds, most_auto_rounds));
  }
  return earlier.any_fault() ? exit_failed : exit_done;
}

}  // namespace

int run_experiment(const ExperimentOptions& options) {
  if (options.resume && options.out.empty()) throw InputError("--resume needs the file as --out");
  const Design design(options);
  std::vector<std::string> command = options.command;
  command[0] = "bench";
  Json meta = provenance(command);
  meta["experiment"] = Json::parse(design.identity);
  meta["all_algorithms"] = design.meaning.all;
  meta["protocol"] = design.meaning.protocol;
  meta["summary"] = summary_settings(options.summary, design.contenders);
  meta["shard"] = design.shard;
  ProgramFiles programs(design.contenders, design.versions);
  if (!options.solvers.empty()) meta["programs"] = programs.digests();
  if (options.dry_run) return print_runs_left(options, design, meta);

  if (const auto warning = build_warning()) print_note("warning: " + *warning);
  ResultFile file(options.out,
                  options.resume      ? IfExists::resume
                  : options.overwrite ? IfExists::overwrite
                                      : IfExists::refuse,
                  meta, rows_of(design));
  defer_stop_signals();
  const int status = Experiment(options, design, programs, file).run();
  if (!file.is_stream()) offer_for_plotting(file.path());
  return status;
}

}  // namespace airsched
