#include "bench/marking/marks_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bench/io/text_table.hpp"
#include "formats/text/encoding.hpp"
#include "formats/write/course_format.hpp"
#include "solvers/solve.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

std::vector<std::string> shown_lines(std::string_view text) {
  constexpr std::size_t most_lines = most_flights_shown + 2;
  std::vector<std::string> lines;
  for (text = trimmed(text); !text.empty() && lines.size() < most_lines;) {
    const std::string_view line = text.substr(0, text.find('\n'));
    lines.push_back(shown_text(trimmed(line), 56));
    text = trimmed(text.substr(line.size()));
  }
  return lines;
}

/// The flights, the program's output and a right roster, side by side.
std::string example_text(const Trial& trial, const Rules& rules) {
  std::vector<std::string> flights = shown_lines(format_air(trial.timetable));
  for (std::size_t flight = 0; flight < flights.size(); ++flight)
    flights[flight] = fmt::format("{:2}: {}", flight + 1, flights[flight]);
  std::vector<std::string> printed = shown_lines(trial.output);
  if (printed.empty()) printed.emplace_back("(nothing)");
  const std::vector<std::string> right =
      shown_lines(format_roster(solve_unlisted(trial.timetable, rules).roster));
  std::vector<std::vector<std::string>> table{
      {"", "flights", " ", "its answer", " ", "a right answer"}};
  for (std::size_t row = 0; row < std::max({flights.size(), printed.size(), right.size()}); ++row) {
    const auto cell = [&](const std::vector<std::string>& column) {
      return row < column.size() ? column[row] : "";
    };
    table.push_back({"", cell(flights), " ", cell(printed), " ", cell(right)});
  }
  return text_table(table, "<<<<<<");
}

std::string finding_text(const Mark& mark, const ShownMistake& finding, std::string_view versions,
                         const std::string& file) {
  const Trial& trial = finding.example;
  const std::string text =
      wrapped(fmt::format("{}, {}: {}", shown_text(mark.solver), versions, finding.sentence));
  if (&finding != mark.findings.data() && (&finding - 1)->example.output == trial.output &&
      format_air((&finding - 1)->example.timetable) == format_air(trial.timetable))
    return text + fmt::format("  The example is the one above. Saved as {}\n\n", file);
  if (trial.timetable.flight_count() > most_flights_shown)
    return text + fmt::format("  The example has {} flights, and is saved as {}\n\n",
                              trial.timetable.flight_count(), file);
  return text + example_text(trial, mark.rules) + fmt::format("  Saved as {}\n\n", file);
}

}  // namespace

std::string shown_text(std::string_view text, std::size_t longest) {
  std::string plain = as_utf8(text.substr(0, 4 * longest));
  std::ranges::replace(plain, '\t', ' ');
  const std::string quoted = in_quotes(plain, longest);
  return quoted.substr(1, quoted.size() - 2);
}

std::string marks_text(const std::vector<Mark>& marks, const std::vector<ExampleFiles>& examples) {
  std::string text;
  std::vector<std::vector<std::string>> table{
      {"solver", "version", "passed", "right counts", "routes", "mistakes"}};
  for (std::size_t place = 0; place < marks.size(); ++place) {
    const Mark& mark = marks[place];
    table.push_back({shown_text(mark.solver), std::string(name_of(mark.rules.reach)),
                     fmt::format("{} of {}", mark.passed, mark.cases),
                     std::to_string(mark.counts_passed),
                     std::string(routes_names[static_cast<int>(mark.routes)]),
                     mark.mistakes().empty() ? "none" : mark.mistakes()});
    const auto has_same_remark = [&](std::size_t other) {
      return other < marks.size() && marks[other].solver == mark.solver &&
             marks[other].remark == mark.remark;
    };
    if (!mark.remark.empty() && !has_same_remark(place - 1)) {
      text +=
          wrapped(fmt::format("{}, {}: {}", shown_text(mark.solver),
                              has_same_remark(place + 1) ? "v1 and v2" : name_of(mark.rules.reach),
                              mark.remark)) +
          "\n";
    }
    for (std::size_t index = 0; index < mark.findings.size(); ++index) {
      const ShownMistake& finding = mark.findings[index];
      // One example is enough for a mistake that both versions have.
      const auto is_in = [&](std::size_t other) {
        return other < marks.size() && marks[other].solver == mark.solver &&
               std::ranges::count(marks[other].findings, finding.sentence,
                                  &ShownMistake::sentence) > 0;
      };
      if (is_in(place - 1)) continue;
      text +=
          finding_text(mark, finding, is_in(place + 1) ? "v1 and v2" : name_of(mark.rules.reach),
                       examples[place][index]);
    }
  }
  return text + text_table(table, "<<>><<");
}

}  // namespace airsched
