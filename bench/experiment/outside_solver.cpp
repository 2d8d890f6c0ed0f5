#include "bench/experiment/outside_solver.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <sstream>

#include "bench/experiment/reference_loop.hpp"
#include "bench/process/isolation.hpp"
#include "text/encoding.hpp"
#include "text/shell_words.hpp"

namespace airsched {

std::optional<std::string> find_program(const std::string& name) {
  const auto runs = [](const std::string& path) {
    return access(path.c_str(), X_OK) == 0 && !std::filesystem::is_directory(path);
  };
  if (name.find('/') != std::string::npos) return runs(name) ? std::optional(name) : std::nullopt;
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (const std::string file = std::filesystem::path(folder) / name; runs(file)) return file;
  }
  return {};
}

std::vector<std::string> solver_words(const Contender& solver, const Version& version) {
  std::vector<std::string> words = split_command(solver.command);
  for (std::string& word : words) replace_all(word, "{reach}", version.reach);
  return words;
}

Contender parse_solver(const std::string& argument, const Version& version) {
  const std::size_t equals = argument.find('=', 1);  // A name may itself start with one.
  const std::string command = equals == std::string::npos ? "" : argument.substr(equals + 1);
  const std::vector<std::string> words = split_command(command);
  if (words.empty())
    throw InputError(fmt::format("--solver: {} is not NAME=COMMAND", in_quotes(argument)));
  if (version.reach.empty() && command.find("{reach}") != std::string::npos)
    throw InputError(
        "--solver: {reach} is about timetables, and makes no sense for a flow network");
  if (words[0].find("{reach}") == std::string::npos && !find_program(words[0])) {
    throw InputError(fmt::format("--solver: {} is not a program that can be started{}",
                                 in_quotes(words[0], 200),
                                 find_program("./" + words[0]) ? "; put ./ before it" : ""));
  }
  return {as_utf8(argument.substr(0, equals)), "", "", command};
}

OutsideRunner::OutsideRunner(const Problem& problem, const Version& version, const Terms& terms)
    : problem_(problem),
      version_(version),
      terms_(terms),
      optimum_(problem.optimum()),
      text_(sealed_text(problem.text())) {}

Outcome OutsideRunner::run(const Contender& solver, const Limits& limits,
                           const WhileWaiting& while_waiting) const {
  const std::size_t room_for_output = (1 << 20) + std::size_t{512} * problem_.item_count();
  const ChildReport report = run_program(solver_words(solver, version_), text_, terms_.extension,
                                         {limits, room_for_output}, while_waiting);
  if (auto outcome = bad_ending(report, limits)) return *outcome;
  Outcome outcome = check(report.output);
  outcome.measurement.solve_ms = report.ending.wall_ms;
  outcome.measurement.cpu_ms = report.ending.cpu_ms;
  outcome.measurement.peak_kib = report.ending.peak_kib;
  outcome.measurement.batch = 1;
  outcome.measurement.reference_ms = time_reference_loop();
  return outcome;
}

Outcome OutsideRunner::check(const std::string& output) const {
  std::istringstream stream(output);
  LineReader lines(stream, "its output");
  try {
    const CheckedOutput verdict = problem_.check_output(lines, optimum_);
    Outcome outcome = verdict.fault ? failure(Status::wrong, *verdict.fault) : Outcome{};
    outcome.measurement.*terms_.value = verdict.value;
    outcome.measurement.checked = verdict.checked;
    return outcome;
  } catch (const InputError& error) {
    return failure(Status::wrong, error.what());
  }
}

}  // namespace airsched
