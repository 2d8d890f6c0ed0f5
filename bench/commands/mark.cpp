#include "bench/marking/mark.hpp"

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <mutex>
#include <thread>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "bench/marking/marks_file.hpp"
#include "bench/marking/marks_text.hpp"
#include "bench/process/stop_signals.hpp"
#include "formats/text/shell_words.hpp"

namespace airsched {
namespace {

/// One program in one version.
struct MarkingTask {
  Contender program;
  Rules rules;
  std::optional<Mark> mark;  ///< Set once it is saved.
  ExampleFiles examples;
};

struct MarkCommand {
  explicit MarkCommand(Options options) : parsed(options) {
    options.add("--solver", solvers, solver_help).value_name("NAME=COMMAND").repeatable();
    options.add("--plan", plan, "These options from a TOML file; the command line wins");
    options.add("--reach", reaches, "v2 lets pilots travel as passengers")
        .list()
        .one_of({"v1", "v2", "all"});
    options.add("--input", inputs, "Your own timetables or folders, after the built-in ones");
    options.add("--out", out, "The marks as CSV; the examples go in a folder beside it")
        .shows_default();
    options.add_flag("--overwrite", overwrite,
                     "Drop the rows and examples of programs marked before");
    options.add("--start-at", start_at, "Skip the programs before this one, to go on after a stop")
        .value_name("NAME");
    options.add("--jobs", jobs, "How many programs run at once; by default one for each core")
        .whole_number(1, 256);
    add_limit_options(options, limits);
    add_read_options(options, read);
  }

  int run() {
    if (!plan.empty()) parsed.apply_plan(plan);
    const std::vector<Reach> asked = chosen<Reach>(reaches, {Reach::v1, Reach::v2});
    const std::vector<Contender> programs = list_programs(asked);
    const auto first = start_at.empty() ? programs.begin()
                                        : std::ranges::find(programs, start_at, &Contender::algo);
    if (first == programs.end())
      throw InputError(fmt::format("--start-at: no program is named {}", in_quotes(start_at)));
    std::vector<MarkingTask> tasks;
    for (auto program = first; program != programs.end(); ++program) {
      for (const Reach reach : asked) tasks.push_back({*program, {reach, read.turnaround}});
    }
    const std::vector<MarkingCase> cases = list_cases();
    // A run that goes on must not drop the rows of the one that was stopped.
    MarksFile file(out, overwrite && first == programs.begin());

    defer_stop_signals();
    try {
      mark_all(tasks, cases, file, programs.size() > 1);
    } catch (const Stopped& stopped) {
      report(tasks, file);
      print_note(how_to_go_on(tasks));
      end_by(stopped);
    }
    report(tasks, file);
    const auto passes = [](const MarkingTask& task) {
      return task.mark && task.mark->passed == task.mark->cases;
    };
    return std::ranges::all_of(tasks, passes) ? exit_done : exit_failed;
  }

  /// Saves each mark as soon as it is made. No worker outlives this call, even if it throws.
  void mark_all(std::vector<MarkingTask>& tasks, const std::vector<MarkingCase>& cases,
                MarksFile& file, bool shows_progress) const {
    std::atomic<std::size_t> next = 0;
    std::mutex saving;
    const auto work = [&] {
      for (std::size_t place = 0; (place = next++) < tasks.size();) {
        MarkingTask& task = tasks[place];
        const Mark done = mark(task.program, task.rules, cases, limits.limits());
        throw_if_stopped();  // The signal may have hit the program too, which is not its mistake.
        const std::scoped_lock lock(saving);
        task.examples = file.save(done, place);
        task.mark = done;
        if (shows_progress)
          print_note(fmt::format("{} {}: {} of {}", shown_text(done.solver),
                                 name_of(done.rules.reach), done.passed, done.cases));
      }
    };
    std::vector<std::future<void>> workers;
    while (std::ssize(workers) < jobs) workers.push_back(std::async(std::launch::async, work));
    for (std::future<void>& worker : workers) worker.get();
  }

  void report(const std::vector<MarkingTask>& tasks, const MarksFile& file) const {
    std::vector<Mark> marks;
    std::vector<ExampleFiles> examples;
    for (const MarkingTask& task : tasks) {
      if (!task.mark) continue;
      marks.push_back(*task.mark);
      examples.push_back(task.examples);
    }
    if (marks.empty()) return;
    file.finish();
    if (file.rows_kept() > 0)
      print_note(fmt::format("rows kept from earlier markings: {}", file.rows_kept()));
    print_data(fmt::format("{}\nMarks: {}\n", marks_text(marks, examples), out));
  }

  /// Requires a task without a mark.
  static std::string how_to_go_on(const std::vector<MarkingTask>& tasks) {
    const auto is_done = [](const MarkingTask& task) { return task.mark.has_value(); };
    const auto done = std::ranges::count_if(tasks, is_done);
    if (done == 0) return "\nStopped before any program was marked.";
    return fmt::format(
        "\nStopped, with {} of {} marks saved. To go on, run the same command with --start-at {}",
        done, tasks.size(), shell_word(std::ranges::find_if_not(tasks, is_done)->program.algo));
  }

  std::vector<Contender> list_programs(const std::vector<Reach>& asked) const {
    if (solvers.empty())
      throw InputError("name a program with --solver NAME=COMMAND, or several in a --plan");
    std::vector<Version> versions;
    versions.reserve(asked.size());
    for (const Reach reach : asked) versions.push_back({std::string(name_of(reach))});
    std::vector<Contender> programs;
    for (const std::string& argument : solvers) {
      const Contender solver = parse_solver(argument, versions);
      if (std::ranges::count(programs, solver.algo, &Contender::algo) > 0)
        throw InputError(fmt::format("--solver: the name {} is taken", in_quotes(solver.algo)));
      programs.push_back(solver);
    }
    // In a class, a program that did not compile is marked as missing, and the others are still
    // marked.
    const auto can_start = [&](const Contender& solver) {
      return find_program(program_of(solver, versions[0]).words[0]).has_value();
    };
    if (programs.size() == 1 || std::ranges::none_of(programs, can_start))
      require_programs(programs[0], versions);
    return programs;
  }

  std::vector<MarkingCase> list_cases() const {
    if (read.turnaround < 2 || read.turnaround > 120)
      throw InputError("--turnaround: the built-in cases are for 2 to 120 minutes");
    std::vector<MarkingCase> cases = marking_suite(read.turnaround);
    for (const std::string& path : instance_files(inputs, read))
      cases.push_back({shown_text(path, 200), load_timetable_quietly(path, read)});
    return cases;
  }

  Options parsed;
  std::vector<std::string> solvers;
  std::string plan;
  std::vector<std::string> reaches{"all"};
  std::vector<std::string> inputs;
  std::string out = "marks.csv";
  bool overwrite = false;
  std::string start_at;
  int jobs = static_cast<int>(std::max(2U, std::thread::hardware_concurrency()));
  LimitOptions limits{.timeout_seconds = 10};
  ReadOptions read;
};

}  // namespace

const Subcommand mark_command{
    "mark", "Say whether programs are right, and if not, why",
    "--solver ana='./a.out {version}' --solver bo='python3 bo.py {reach} {file}'",
    define<MarkCommand>};

}  // namespace airsched
