#include "bench/experiment/experiment.hpp"

#include <fmt/core.h>
#include <malloc.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <sstream>

#include "bench/experiment/outside_solver.hpp"
#include "bench/experiment/progress.hpp"
#include "bench/experiment/summary.hpp"
#include "bench/output.hpp"
#include "bench/process/shell_words.hpp"
#include "bench/results/result_file.hpp"
#include "solvers/algorithms.hpp"
#include "solvers/solve.hpp"
#include "timetable/input_error.hpp"
#include "timetable/write/course_format.hpp"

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

  Runs of(const Instance& instance, const Rules& rules, const Contender& contender) const {
    const auto found = runs.find(series_key(instance.name, rules, contender));
    return found == runs.end() ? Runs{} : found->second;
  }

  std::int64_t runs_left_in(const Design& design, int reps) const {
    std::int64_t left = 0;
    for (const Instance& instance : design.instances) {
      for (const Rules& rules : design.rules) {
        for (const Contender& contender : design.contenders)
          left += runs_left(of(instance, rules, contender), reps);
      }
    }
    return left;
  }

  std::map<SeriesKey, Runs> runs;
  bool any_fault = false;
};

InstanceFacts facts_of(const Instance& instance, const Timetable& timetable, Minutes turnaround) {
  InstanceFacts facts{instance.name,   "", timetable.flight_count(),      timetable.airport_count(),
                      span(timetable), {}, density(timetable, turnaround)};
  if (instance.recipe) {
    facts.family = instance.recipe->family;
    facts.airports = instance.recipe->airports;
    facts.horizon = std::max(facts.horizon, instance.recipe->horizon);
    facts.seed = instance.recipe->seed;
  }
  return facts;
}

void say_how_to_resume_when_stopped(const std::filesystem::path& path) {
  static std::string message;
  message = fmt::format("\nStopped. To go on, run the same command with --resume --out {}\n",
                        shell_word(path.string()));
  for (const int signal : {SIGINT, SIGTERM}) {
    std::signal(signal, [](int received) {
      write_fully(STDERR_FILENO, message);
      std::signal(received, SIG_DFL);
      std::raise(received);
    });
  }
}

class Experiment {
 public:
  Experiment(const ExperimentOptions& options, const Design& design, ResultFile& file)
      : options_(options),
        design_(design),
        file_(file),
        earlier_(file.take_earlier_rows()),
        progress_(earlier_.runs_left_in(design, options.schedule.reps)),
        any_fault_(earlier_.any_fault) {}

  int run() {
    for (const Instance& instance : design_.instances) run_instance(instance);
    return any_fault_ ? exit_failed : exit_done;
  }

 private:
  void run_instance(const Instance& instance) {
    progress_.start_instance();
    const Timetable timetable = load_instance(instance, options_.instances.read);
    const InstanceFacts facts = facts_of(instance, timetable, options_.instances.read.turnaround);
    std::vector<VersionRuns> versions;
    for (const Rules& rules : design_.rules) {
      std::vector<Runs>& runs = versions.emplace_back(VersionRuns{rules.reach, {}}).runs;
      for (const Contender& contender : design_.contenders)
        runs.push_back(earlier_.of(instance, rules, contender));
      run_version(timetable, facts, rules, runs);
    }
    progress_.clear();
    print_data(summary_table(facts, design_.contenders, versions));
    if (const auto warning = noise_warning(design_.contenders, versions))
      print_note("warning: " + *warning);
  }

  void run_version(const Timetable& timetable, const InstanceFacts& facts, const Rules& rules,
                   std::vector<Runs>& runs) {
    const Limits limits = options_.limits();
    std::optional<Exam> exam;
    if (!options_.solvers.empty()) exam.emplace(timetable, rules);
    malloc_trim(0);  // A run that reused our freed memory would seem to need less.
    const auto run = [&](std::size_t index) {
      const Contender& contender = design_.contenders[index];
      progress_.show(describe(series_key(facts.name, rules, contender)));
      if (contender.is_outside()) return exam->sit(contender, limits);
      const SolveOptions how{
          contender.algo, contender.network == "timeline" ? Network::timeline : Network::textbook,
          contender.method == "bisect" ? Method::bisect : Method::reduce, limits.memory_bytes};
      return measure(
          timetable, rules, [&] { return solve_unchecked(timetable, rules, how); },
          find_algorithm(contender.algo).traits, limits);
    };
    std::vector<bool> explained(runs.size());
    const auto record = [&](std::size_t index, int rep, const Outcome& outcome) {
      const Contender& contender = design_.contenders[index];
      file_.append({facts, rules, contender, rep, outcome.measurement, limits.seconds});
      const int reps = options_.schedule.reps;
      progress_.advance(1 + reps - std::ssize(runs[index]) - runs_left(runs[index], reps));
      if (outcome.measurement.status == Status::ok || explained[index]) return;
      explained[index] = true;
      explain(timetable, facts.name, rules, contender, outcome);
    };
    play_rounds(runs, options_.schedule, run, record);
  }

  void explain(const Timetable& timetable, const std::string& instance, const Rules& rules,
               const Contender& contender, const Outcome& outcome) {
    const Status status = outcome.measurement.status;
    progress_.clear();
    print_note(fmt::format("{}: {}: {}", describe(series_key(instance, rules, contender)),
                           name_of(status), outcome.cause));
    if (!is_fault(status)) return;
    any_fault_ = true;
    if (!contender.is_outside()) return;
    std::string name = instance.ends_with(".air") ? instance : instance + ".air";
    std::ranges::replace(name, '/', '_');
    const auto folder = std::filesystem::path(file_.path()).replace_extension() += "-failed";
    std::filesystem::create_directories(folder);
    write_file(folder / name, format_air(timetable));
    print_note(fmt::format(
        "To cut it down to the flights that matter:\n  {} shrink {}{} --reach {}{} --solver {}",
        shell_word(options_.command[0]), folder.is_relative() ? "./" : "",
        shell_word((folder / name).string()), name_of(rules.reach),
        rules.turnaround == Rules{}.turnaround ? ""
                                               : fmt::format(" --turnaround {}", rules.turnaround),
        shell_word(contender.algo + "=" + contender.command)));
  }

  const ExperimentOptions& options_;
  const Design& design_;
  ResultFile& file_;
  Earlier earlier_;
  Progress progress_;
  bool any_fault_;
};

int print_runs_left(const ExperimentOptions& options, const Design& design, const Json& meta) {
  std::ostringstream text;
  if (options.resume) text << std::ifstream(options.out, std::ios::binary).rdbuf();
  const Earlier earlier(rows_to_resume(options.out, text.str(), meta).rows);
  print_data(fmt::format("{}\n", earlier.runs_left_in(design, options.schedule.reps)));
  return earlier.any_fault ? exit_failed : exit_done;
}

}  // namespace

int run_experiment(const ExperimentOptions& options) {
  if (options.resume && options.out.empty()) throw InputError("--resume needs the file as --out");
  const Design design(options);
  std::vector<std::string> command = options.command;
  command[0] = "bench";
  Json meta = provenance(command);
  meta["experiment"] = Json::parse(design.identity);
  meta["shard"] = design.shard;
  if (options.dry_run) return print_runs_left(options, design, meta);

  if (const auto warning = build_warning()) print_note("warning: " + *warning);
  ResultFile file(options.out,
                  options.resume      ? IfExists::resume
                  : options.overwrite ? IfExists::overwrite
                                      : IfExists::refuse,
                  meta);
  say_how_to_resume_when_stopped(file.path());
  const int status = Experiment(options, design, file).run();
  file.mark_complete();
  print_data(
      fmt::format("{}Results: {}\n", summary_legend(options.schedule.reps), file.path().string()));
  // scripts/run asks for the path this way, and so leaves the terminal to us.
  if (const char* record = std::getenv("AIRSCHED_RECORD_PATH_IN"))
    write_file(record, file.path().string());
  return status;
}

}  // namespace airsched
