#include "bench/marking/answer_file.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "bench/io/input_files.hpp"
#include "bench/marking/marks_text.hpp"
#include "solvers/solve.hpp"
#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

/// Programs print the name as they were given it: with a folder, or without its ending.
std::string instance_key(std::string_view name) {
  std::string key = folded(name.substr(name.find_last_of("/\\") + 1));
  return key.ends_with(".air") ? key.substr(0, key.size() - 4) : key;
}

struct AnswerLine {
  std::string name;
  std::optional<std::int64_t> pilots;
};

/// Names may hold blanks, and a time may follow the number. So the name is the longest start of the
/// line that names an instance. If none does, it is all but the last word.
AnswerLine split_answer(std::string_view line, const std::map<std::string, std::string>& files) {
  constexpr std::string_view separators = " \t,;:|=\"";
  const auto stripped = [&](std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
    return text.substr(0, text.find_last_not_of(separators) + 1);
  };
  line = stripped(trimmed(line.substr(0, 1000)));
  std::size_t end = std::min(line.find_last_of(separators), line.size());
  for (std::size_t at = 0;
       (at = line.find_first_of(separators, at + 1)) != std::string_view::npos;) {
    if (files.contains(instance_key(stripped(line.substr(0, at))))) end = at;
  }
  const std::string_view rest = stripped(line.substr(end));
  return {std::string(stripped(line.substr(0, end))),
          parse_whole(rest.substr(0, rest.find_first_of(separators)))};
}

}  // namespace

AnswerReport check_answer_file(LineReader& lines, const std::vector<std::string>& instances,
                               const Rules& rules, const ReadOptions& options) {
  std::map<std::string, std::string> files;
  for (const std::string& path : instances) files.emplace(instance_key(path), path);
  std::map<std::string, int> fewest;
  std::string text;
  int right = 0;
  int differing = 0;
  bool has_answers = false;
  for (std::string_view line; lines.next(line);) {
    const auto [name, pilots] = split_answer(line, files);
    const auto file = files.find(instance_key(name));
    // A title or a total has several words, and names no instance.
    const bool is_remark =
        file == files.end() && name.find(' ') != std::string::npos && !name.ends_with(".air");
    if (name.empty() || name.starts_with('#') || is_remark ||
        (!has_answers && !pilots && file == files.end()))
      continue;
    has_answers = true;
    std::string fault = !pilots               ? "this is not a name and a number of pilots"
                        : file == files.end() ? "there is no such instance"
                                              : "";
    if (fault.empty()) {
      if (!fewest.contains(file->first))
        fewest[file->first] =
            solve_unlisted(load_timetable_quietly(file->second, options), rules).pilots();
      if (pilots != fewest[file->first])
        fault = fmt::format("the fewest is {}", fewest[file->first]);
    }
    ++(fault.empty() ? right : differing);
    if (!fault.empty())
      text += fmt::format("line {}: {}: {}\n", lines.line_number(), shown_text(trimmed(line), 100),
                          fault);
  }
  if (!has_answers)
    throw InputError(lines.name() +
                     ": found no line 'name pilots', such as 'instance_100_2_1.air 53'");
  text += fmt::format("{} of {} lines are right under {}", right, right + differing,
                      name_of(rules.reach));
  if (fewest.size() < files.size())
    text += fmt::format("; {} of the {} instances have no answer", files.size() - fewest.size(),
                        files.size());
  return {text + "\n", differing == 0};
}

}  // namespace airsched
