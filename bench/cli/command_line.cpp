#include "bench/cli/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <map>

#include "bench/cli/help.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"

namespace airsched {
namespace {

std::vector<std::string> command_words;

/// A line for each word that was not understood, and is close to an option or a command.
std::string guesses(CLI::App& app, const std::map<std::string, Job>& jobs) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  std::vector<std::string> commands;
  commands.reserve(jobs.size());
  for (const auto& [name, job] : jobs) commands.push_back(name);
  std::string lines;
  for (const std::string& remaining : app.remaining(true)) {
    const std::string word = as_typed(remaining);
    if (word.starts_with('-')) {
      lines += did_you_mean(word.substr(0, word.find('=')),
                            Options(chosen.empty() ? app : *chosen[0]).names());
    } else if (chosen.empty()) {
      lines += jobs.contains(word) ? fmt::format("\nFor {}, put the command first.", word)
                                   : did_you_mean(word, commands);
    }
  }
  return lines;
}

/// Refuses an option without its value, as an unset shell variable leaves it. CLI11 would take the
/// next option for the value.
void require_value(const Options& options, const std::string& word, const std::string& next) {
  const std::string name = word.substr(0, word.find('='));
  if (!options.takes_value(name)) return;
  if (word == name + "=") throw InputError(name + " needs a value after its =");
  const std::string next_name = next.substr(0, next.find('='));
  if (word == name && std::ranges::count(options.names(), next_name) > 0)
    throw InputError(fmt::format("{} needs a value, but {} comes next", name, next_name));
}

/// The first word that does not ask for help. Only that word can name a subcommand.
template <class Word>
Word first_but_help(Word first, Word last) {
  return std::find_if(first, last, [](const std::string& word) {
    return word != "-h" && word != "--help" && word != "--help-all";
  });
}

/// The arguments as CLI11 is to see them, which is back to front. Only the first word can name a
/// subcommand, and every value stays as it was typed.
std::vector<std::string> words_to_parse(CLI::App& app, const std::map<std::string, Job>& jobs) {
  std::vector<std::string> words(command_words.begin() + 1, command_words.end());
  const auto first = first_but_help(words.begin(), words.end());
  const bool has_command = first != words.end() && jobs.contains(*first);
  const Options options(has_command ? *app.get_subcommand(*first) : app);
  bool options_have_ended = false;
  for (auto word = first + (has_command ? 1 : 0); word != words.end(); ++word) {
    options_have_ended |= *word == "--";
    if (!options_have_ended) require_value(options, *word, word + 1 == words.end() ? "" : word[1]);
    const std::size_t value = word->starts_with("--") ? word->find('=') + 1 : 0;
    if (jobs.contains(*word) || *word == "++" || (*word)[value] == '[')
      *word = word->substr(0, value) + as_plain_value(word->substr(value));
  }
  std::ranges::reverse(words);
  return words;
}

}  // namespace

const std::vector<std::string>& typed_command() {
  return command_words;
}

int run_command_line(int argc, char** argv, Definition main_job,
                     const std::vector<const Subcommand*>& subcommands) {
  command_words.assign(argv, argv + argc);
  CLI::App app(
      "Compares max-flow algorithms on the fewest pilots for a timetable, or on any flow network.",
      "bench");
  app.set_version_flag("--version", "bench " AIRSCHED_VERSION);
  app.require_subcommand(0, 1);
  std::vector<std::string> names(subcommands.size());
  std::ranges::transform(subcommands, names.begin(), &Subcommand::name);
  set_up_help(app, names);
  const Job without_subcommand = main_job(Options(app));
  Options(app).accept_plain_values();
  std::map<std::string, Job> jobs;
  const auto first = first_but_help(command_words.begin() + 1, command_words.end());
  for (const Subcommand* each : subcommands) {
    CLI::App* command = app.add_subcommand(each->name, each->help);
    jobs[each->name] = each->define(Options(*command));
    if (each->example != nullptr) {
      command->footer(fmt::format("Example:\n  bench {} {}", each->name, each->example));
    } else if (first != command_words.end() && *first == each->name) {
      return jobs[each->name]();
    }
    Options(*command).accept_plain_values();
  }

  try {
    app.parse(words_to_parse(app, jobs));
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}{}\nRun with --help for the options.", as_typed(error.what()),
                                 guesses(app, jobs)));
  }
  if (app.get_subcommands().empty()) return without_subcommand();
  return jobs.at(app.get_subcommands()[0]->get_name())();
}

}  // namespace airsched
