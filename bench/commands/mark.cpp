#include "bench/marking/mark.hpp"

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <thread>

#include "bench/cli/shared_options.hpp"
#include "bench/commands/commands.hpp"
#include "bench/io/input_files.hpp"
#include "bench/io/output.hpp"
#include "bench/marking/marks_file.hpp"
#include "bench/marking/marks_text.hpp"

namespace airsched {
namespace {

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
    options.add("--jobs", jobs, "How many programs run at once; by default one for each core")
        .whole_number(1, 256);
    add_limit_options(options, limits);
    add_read_options(options, read);
  }

  int run() {
    if (!plan.empty()) parsed.apply_plan(plan);
    const std::vector<Reach> asked = chosen<Reach>(reaches, {Reach::v1, Reach::v2});
    const std::vector<Contender> programs = list_programs(asked);
    const std::vector<MarkingCase> cases = list_cases();
    const MarksFile file(out, overwrite);

    std::vector<Mark> marks(programs.size() * asked.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
      for (std::size_t place = 0; (place = next++) < marks.size();) {
        const Mark& done = marks[place] =
            mark(programs[place / asked.size()], {asked[place % asked.size()], read.turnaround},
                 cases, limits.limits());
        if (programs.size() > 1)
          print_note(fmt::format("{} {}: {} of {}", shown_text(done.solver),
                                 name_of(done.rules.reach), done.passed, done.cases));
      }
    };
    std::vector<std::future<void>> workers;
    while (std::ssize(workers) < jobs) workers.push_back(std::async(std::launch::async, work));
    for (std::future<void>& worker : workers) worker.get();

    const MarksFile::Written written = file.write(marks);
    if (written.rows_kept > 0)
      print_note(fmt::format("rows kept from earlier markings: {}", written.rows_kept));
    print_data(fmt::format("{}\nMarks: {}\n", marks_text(marks, written.examples), out));
    return std::ranges::all_of(marks, [](const Mark& each) { return each.passed == each.cases; })
               ? exit_done
               : exit_failed;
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
    // In a class, a program that did not compile fails its cases, and the others are still marked.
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
