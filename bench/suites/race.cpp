#include "bench/suites/race.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "bench/io/output.hpp"
#include "bench/process/isolation.hpp"
#include "bench/summary/summary.hpp"
#include "platform/platform.hpp"
#include "solvers/solve.hpp"

namespace airsched {
namespace {

constexpr double timeout_seconds = 30;

Limits limits() {
  return {timeout_seconds, default_memory_bytes()};
}

}  // namespace

RunnableContender solver_contender(std::string name, std::function<Answer()> solve,
                                   Measurement::Count Measurement::*value) {
  const Solver solver{std::move(solve), value, 0, SolveToTime::first};
  return {std::move(name), [solver] { return measure(solver, limits()); }};
}

RunnableContender program_contender(std::string name, std::vector<std::string> words) {
  const auto start = [words = std::move(words)] {
    setenv("LC_ALL", "C", 1);
    become_program(words[0], words);
    _exit(exit_bad_input);
  };
  const auto run = [start] {
    const ChildReport report = run_isolated(start, {limits(), 1000}, {});
    const Ending& ending = report.ending;
    Outcome outcome =
        ending.code == 0 && !report.output.empty()
            ? Outcome{{.solve_ms = ending.wall_ms,
                       .cpu_ms = ending.cpu_ms,
                       .peak_kib = ending.peak_kib}}
            : bad_ending(report, limits()).value_or(failure(Status::crash, "no output"));
    outcome.measurement.timing = Timing::whole_process;
    outcome.cost_ms = ending.wall_ms;
    return outcome;
  };
  return {std::move(name), run};
}

SavedInstance::SavedInstance(const std::string& text)
    : path(std::filesystem::temp_directory_path() /
           fmt::format("airsched-{}-{}", getpid(), text.size())) {
  OutputFile(path, air_kind).replace(text);
}

SavedInstance::~SavedInstance() {
  unlink(path.c_str());
}

void RaceFile::race(const InstanceFacts& instance, const Version& version,
                    const std::vector<RunnableContender>& contenders, int rounds) {
  if (!file_) {
    std::vector<Contender> named;
    named.reserve(contenders.size());
    for (const RunnableContender& each : contenders) named.push_back({each.name});
    Json meta = provenance({"scripts/benchmarks", name_});
    meta["summary"] = summary_settings({{.baseline = contenders[0].name, .detail = true}}, named);
    file_.emplace(name_ + ".csv", IfExists::overwrite, meta, nullptr);
  }
  print_note("Racing on " + instance.name);
  platform::release_freed_memory();
  const Schedule schedule{.warmup = 0, .reps = instance.seed ? 1 : rounds, .cold = true};
  Race race{std::vector<Runs>(contenders.size()), schedule.most_rounds(),
            instance.seed.value_or(0)};
  const auto record = [&](std::size_t index, int rep, const Outcome& outcome) {
    if (is_fault(outcome.measurement.status))
      throw WrongAnswer(contenders[index].name + ": " + outcome.cause);
    file_->append({instance,
                   version,
                   {contenders[index].name},
                   rep,
                   outcome.measurement,
                   timeout_seconds,
                   race.rounds});
  };
  play_rounds(
      race, schedule, [&](std::size_t index) { return contenders[index].run(); }, record);
}

InstanceFacts facts_of(const std::string& name, const Timetable& timetable) {
  return {.name = name + "_1",
          .family = name,
          .n = timetable.flight_count(),
          .airports = timetable.airport_count(),
          .horizon = span(timetable),
          .density = density(timetable, Rules{}.turnaround)};
}

InstanceFacts facts_of(const Recipe& recipe, const Timetable& timetable) {
  InstanceFacts facts = facts_of(recipe.family, timetable);
  facts.name = fmt::format("{}_{}_{}", recipe.family, recipe.flights, recipe.seed);
  facts.seed = recipe.seed;
  facts.asked_horizon = recipe.horizon;
  return facts;
}

}  // namespace airsched
