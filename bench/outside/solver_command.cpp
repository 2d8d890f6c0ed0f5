#include "bench/outside/solver_command.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "bench/analysis/contenders.hpp"
#include "bench/io/output.hpp"
#include "bench/process/run_files.hpp"
#include "formats/text/encoding.hpp"
#include "formats/text/shell_words.hpp"
#include "text/input_error.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

InputError solver_error(const Contender& solver, std::string_view cause) {
  return InputError(fmt::format("--solver {}: {}", in_quotes(solver.algo), cause));
}

/// Takes the NAME of a word such as {output=NAME}. False for any other word.
bool take_file_name(const Contender& solver, std::string_view word, std::string_view start,
                    std::string& name) {
  if (!word.starts_with(start) || !word.ends_with('}')) return false;
  const std::filesystem::path path =
      std::filesystem::path(word.substr(start.size(), word.size() - start.size() - 1))
          .lexically_normal();
  if (path.is_absolute() || !path.has_filename() || std::ranges::count(path, "..") > 1 ||
      path == "." || path == "..")
    throw solver_error(
        solver,
        in_quotes(word) + " must name a file within the program's own folder, or its parent");
  name = path;
  return true;
}

/// The ALGO of a word {like=ALGO}, which is how a plan's key gets here.
std::optional<std::string> like_in(std::string_view word) {
  constexpr std::string_view start = "{like=";
  if (!word.starts_with(start) || !word.ends_with('}')) return {};
  return std::string(word.substr(start.size(), word.size() - start.size() - 1));
}

/// It is only a warning, since a program may ignore such a word, or want it.
void warn_of_shell_words(const Contender& solver, const std::vector<std::string>& words) {
  for (std::size_t place = 0; place < words.size(); ++place) {
    const std::string& word = words[place];
    const bool is_script =
        word.find(' ') != std::string::npos || (place > 0 && words[place - 1] == "-c");
    if (is_script ||
        (word.find_first_of("<>|") == std::string::npos && word != "&&" && word != ";"))
      continue;
    print_note(fmt::format(
        "warning: --solver {}: there is no shell, so {} goes to the program as an ordinary word. "
        "Its input is on standard input already. For a shell, write sh -c '...'",
        in_quotes(solver.algo), in_quotes(word)));
    return;
  }
}

}  // namespace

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

Program program_of(const Contender& solver, const Version& version) {
  const auto holds = [&](std::string_view text) { return has_mark(solver.command, text); };
  for (const char* mark : {"{reach}", "{version}", "{v1}", "{v2}"}) {
    if (version.reach.empty() && holds(mark))
      throw solver_error(
          solver,
          fmt::format("{} is about timetables, and makes no sense for a flow network", mark));
  }
  Program program;
  bool applies = true;
  for (std::string& word : split_command(solver.command)) {
    replace_all(word, "{reach}", version.reach);
    if (!version.reach.empty()) fill_in(word, "{version}", version.reach.substr(1));
    if (word == "{v1}" || word == "{v2}") {
      applies = word == "{" + version.reach + "}";
    } else if (applies && !like_in(word) &&
               !take_file_name(solver, word, "{output=", program.output_file) &&
               !take_file_name(solver, word, "{input=", program.input_file)) {
      program.words.push_back(word);
    }
  }
  if (program.words.empty())
    throw solver_error(solver, "there is no command to run" +
                                   (version.reach.empty() ? "" : " for " + version.reach));
  const bool takes_output = std::ranges::any_of(
      program.words, [](const std::string& word) { return has_mark(word, "{output}"); });
  if (takes_output && program.output_file.empty()) program.output_file = "answer.txt";
  // A command that the first release could run still runs where bench does.
  program.has_own_folder =
      std::ranges::any_of(std::initializer_list<const char*>{"{version}", "{v1}", "{v2}",
                                                             "{output}", "{output=", "{input="},
                          holds);
  return program;
}

Contender parse_solver(const std::string& argument, const std::vector<Version>& versions) {
  const std::size_t equals = argument.find('=', 1);  // A name may itself start with one.
  const std::string command = equals == std::string::npos ? "" : argument.substr(equals + 1);
  if (split_command(command).empty())
    throw InputError(fmt::format("--solver: {} is not NAME=COMMAND", in_quotes(argument)));
  Contender solver{as_utf8(argument.substr(0, equals)), "", "", command, "", Timing::whole_process};
  for (const Version& version : versions) program_of(solver, version);
  const std::vector<std::string> words = split_command(command);
  warn_of_shell_words(solver, words);
  for (const std::string& word : words) {
    if (const auto like = like_in(word)) solver.like = liked_algorithm(*like);
  }
  return solver;
}

void require_programs(const Contender& solver, const std::vector<Version>& versions) {
  // The first release let such a command crash in the versions for which it has no program.
  if (split_command(solver.command)[0].find("{reach}") != std::string::npos) return;
  for (const Version& version : versions) {
    const std::string name = program_of(solver, version).words[0];
    if (find_program(name)) continue;
    throw solver_error(
        solver, fmt::format("{} is not a program that can be started{}", in_quotes(name, 200),
                            find_program("./" + name) ? "; put ./ before it" : ""));
  }
}

}  // namespace airsched
