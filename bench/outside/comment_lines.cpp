#include "bench/outside/comment_lines.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "formats/text/encoding.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr const char* reported_counters[] = {"augmentations", "arc_scans", "phases", "pushes",
                                             "relabels"};

std::vector<std::string> known_names() {
  std::vector<std::string> names{"time_ms", "cpu_ms"};
  names.insert(names.end(), std::begin(reported_counters), std::end(reported_counters));
  return names;
}

std::string_view first_name(std::string_view text) {
  const auto is_letter = [](char c) {
    return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_';
  };
  return text.substr(0, std::ranges::find_if_not(text, is_letter) - text.begin());
}

/// Returns whether it is a line that we know.
bool read_line(std::string_view line, CommentLines& lines) {
  static const std::vector<std::string> names = known_names();
  line = trimmed(line);
  if (!line.starts_with('c')) return false;
  const std::string_view comment = trimmed(line.substr(1));
  const std::string name(first_name(comment));
  if (std::ranges::count(names, name) > 0) {
    lines.values[name] = trimmed(comment.substr(name.size()));
    return true;
  }
  const bool is_comment = !comment.empty() && comment.size() + 1 < line.size();
  if (is_comment && lines.unknown.empty()) lines.unknown = comment;
  return false;
}

/// Why this cannot be the time of a solve within a process that took so long. Empty if it can.
std::string time_fault(const std::string& name, const std::string& text, double process_ms) {
  constexpr double least_ms = 1e-6;  // The CSV has six decimals.
  constexpr double slack_ms = 100;   // Some languages have only a coarse clock.
  const double claimed_ms = parse_number(text).value_or(0);
  if (claimed_ms >= least_ms && claimed_ms <= process_ms + slack_ms) return "";
  return fmt::format(
      "its {} is {}, {}, so its whole process is timed{}", name, in_quotes(as_utf8(text)),
      claimed_ms >= least_ms
          ? fmt::format("which is more than its whole process took ({:.0f} ms)", process_ms)
          : "and not a number of milliseconds above 0",
      claimed_ms >= least_ms ? "; is it in milliseconds?" : "");
}

/// One time that cannot be true puts the other in doubt, so both count or neither does.
std::string apply_times(const CommentLines& lines, Measurement& run) {
  const auto wall = lines.values.find("time_ms");
  const auto cpu = lines.values.find("cpu_ms");
  const bool has_wall = wall != lines.values.end();
  const bool has_cpu = cpu != lines.values.end();
  if (!has_wall && !has_cpu) return "";
  std::string fault = has_wall ? time_fault(wall->first, wall->second, run.solve_ms.value()) : "";
  if (fault.empty() && has_cpu) fault = time_fault(cpu->first, cpu->second, run.cpu_ms.value());
  if (!fault.empty()) {
    run.reported = Reported::impossible;
    return fault;
  }
  if (has_wall) run.solve_ms = parse_number(wall->second);
  if (has_cpu) run.cpu_ms = parse_number(cpu->second);
  run.reported = !has_cpu ? Reported::wall : has_wall ? Reported::both : Reported::cpu;
  run.timing = Timing::self_reported;
  return "";
}

}  // namespace

CommentLines take_comment_lines(ChildReport& report) {
  CommentLines lines;
  for (std::string* text : {&report.printed, &report.last_errors, &report.output}) {
    std::string kept;
    for (std::string_view rest = *text; !rest.empty();) {
      const std::string_view line = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
      rest.remove_prefix(line.size());
      if (!read_line(line.substr(0, line.find('\n')), lines)) kept += line;
    }
    *text = std::move(kept);
  }
  return lines;
}

std::vector<std::string> apply_comment_lines(const CommentLines& lines, Measurement& run) {
  std::vector<std::string> warnings{apply_times(lines, run)};
  for (const char* counter : reported_counters) {
    const auto found = lines.values.find(counter);
    if (found == lines.values.end()) continue;
    const Measurement::Count count = parse_integer(found->second);
    if (count >= 0) {
      run.*count_in_column(counter) = count;
    } else {
      warnings.push_back(
          fmt::format("its {} is {}, and not a count", counter, in_quotes(as_utf8(found->second))));
    }
  }
  if (!lines.unknown.empty()) {
    warnings.push_back(fmt::format(
        "the line {} is ignored; we know {}{}", in_quotes("c " + as_utf8(lines.unknown)),
        fmt::join(known_names(), ", "), did_you_mean(first_name(lines.unknown), known_names())));
  }
  std::erase(warnings, "");
  return warnings;
}

}  // namespace airsched
