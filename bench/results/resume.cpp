#include "bench/results/resume.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "formats/text/shell_words.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

namespace fs = std::filesystem;

InputError refusal(const fs::path& path, std::string_view cause) {
  return InputError(fmt::format("{}: cannot resume: {}", path.string(), cause));
}

InputError another_experiment(const fs::path& path, std::string_view cause) {
  return refusal(path, fmt::format("a different experiment made it: {}", cause));
}

/// Might the new experiment have all of the old one's instances, and more? Only the rows can show
/// that it does. Under `--seed auto` there is a count of points, and none of instances.
bool may_have_grown(const Json& was, const Json& is) {
  for (const char* count : {"instance_count", "points"}) {
    if (was.contains(count) && is.contains(count)) return is[count] > was[count];
  }
  return true;
}

/// Returns whether it has other instances than before, which it then must have gained.
bool require_same_experiment(const fs::path& path, const Json& meta) {
  const std::optional<Json> before = read_meta(path);
  if (!before || !before->value("experiment", Json()).is_object()) {
    throw refusal(path, meta_path(path).string() + " does not say which experiment made it");
  }
  const auto require_same = [&](const Json& was, const Json& is, const std::string& field) {
    if (was.value(field, Json()) == is.value(field, Json())) return;
    throw another_experiment(
        path, fmt::format("{} was {}, and is {}", field, was.value(field, Json()).dump(),
                          is.value(field, Json()).dump()));
  };
  // The provenance leaves these out where they have the only value that the first release knew.
  const auto with_defaults = [](const Json& each) {
    Json experiment{{"threads", 1}, {"cold", false}, {"rides", "any"}, {"excluded", Json::array()}};
    experiment.update(each["experiment"]);
    return experiment;
  };
  const Json was = with_defaults(*before);
  Json experiment = with_defaults(meta);
  const bool has_grown = may_have_grown(was, experiment);
  if (!has_grown && was.value("instances", Json()) != experiment["instances"]) {
    throw another_experiment(path,
                             "it had other instances, or an input file has changed. Keep its "
                             "sizes, densities and seeds, and add the new ones");
  }
  for (const char* field : {"budget", "instance_count", "points", "instances"})
    experiment.erase(field);
  for (const auto& field : experiment.items()) require_same(was, experiment, field.key());
  require_same(*before, meta, "shard");
  if (has_grown && meta["shard"] != "0/1") {
    throw another_experiment(path,
                             "more instances would be dealt out to the shards in another way. "
                             "Merge the shards, and resume the merged file");
  }
  if (before->contains("programs") && (*before)["programs"] != meta.value("programs", Json())) {
    throw refusal(path, "an outside program has changed since it began; --overwrite starts again");
  }
  return has_grown;
}

/// New rows have commas, decimal points and UTF-8, and end in CRLF. They cannot follow other forms.
InputError saved_in_another_form(const fs::path& path) {
  return refusal(
      path,
      fmt::format("it was saved again with other delimiters, decimal marks, line ends or encoding. "
                  "This makes a copy that can be resumed:\n  bench merge {} --out COPY.csv",
                  shell_word(path.string())));
}

bool has_our_header(std::string_view text) {
  const std::string_view header = text.substr(0, text.find('\n'));
  const bool has_bare_return = header.find('\r') < header.size() - 1 && !header.ends_with("\r\r");
  return !has_bare_return &&
         header.find_first_of(std::string_view(";\t|=\0", 5)) == std::string_view::npos;
}

ResultTable parse(std::string_view text, const fs::path& path) {
  std::istringstream stream{std::string(text)};
  LineReader lines(stream, path);
  return parse_results(lines);
}

/// The last columns hold what is the same for all of an algorithm's runs that end in one way.
bool must_end_alike(const StoredRow& one, const StoredRow& other) {
  return one.key.algo == other.key.algo && one.measurement.status == other.measurement.status;
}

/// Editors drop a file's last line end. A row is whole if it reads, and is not cut within its last
/// cell: then that cell is the same as in a row that must end alike.
bool last_row_is_whole(std::string_view text, const fs::path& path) {
  try {
    const std::vector<StoredRow> rows = parse(text, path).rows;
    return !rows.empty() && (text.ends_with('\r') ||
                             std::any_of(rows.begin(), rows.end() - 1, [&](const StoredRow& row) {
                               return must_end_alike(row, rows.back()) &&
                                      row.cells.back() == rows.back().cells.back();
                             }));
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Resumable rows_to_resume(const fs::path& path, std::string_view text, const Json& meta,
                         const BelongsToExperiment& belongs) {
  if (text.empty()) return {};
  const bool has_grown = require_same_experiment(path, meta);
  if (!has_our_header(text)) throw saved_in_another_form(path);
  Resumable found{.whole_bytes = text.rfind('\n') + 1};
  const std::string_view last_line = text.substr(found.whole_bytes);
  if (!last_line.empty() && last_row_is_whole(text, path)) {
    found.whole_bytes = text.size() - (text.ends_with('\r') ? 1 : 0);
    found.lacks_line_end = true;
  } else if (!last_line.empty()) {
    if (last_line.find('\r') < last_line.size() - 1)
      throw refusal(path, "its last rows end in CR alone, and do not read");
    found.was_torn = true;
  }
  found.table = parse(text.substr(0, found.whole_bytes), path);
  if (found.table.decimal_mark != '.') throw saved_in_another_form(path);

  // Only a file of the first release, which had a single order, can do without this column.
  if (!found.table.columns.empty() && std::ranges::count(found.table.columns, "order") == 0 &&
      read_meta(path).value_or(Json()).contains("all_algorithms")) {
    throw refusal(path, "it has lost the column 'order'");
  }
  std::set<std::pair<SeriesKey, int>> seen;
  for (const StoredRow& row : found.table.rows) {
    const bool is_first = seen.emplace(row.key, row.rep).second;
    // A generated instance is known by its name. What a file held is known only for the whole set.
    if (has_grown && row.instance.family.empty())
      throw another_experiment(path, "it had other input files");
    if (is_first && belongs(row)) continue;
    if (is_first && has_grown) {
      throw another_experiment(path, fmt::format("it has {}, which this one leaves out. Keep its "
                                                 "sizes, densities and seeds, and add the new ones",
                                                 row.key.instance));
    }
    throw InputError(path.string(), row.line,
                     fmt::format("cannot resume: round {} of {} is {}", row.rep, describe(row.key),
                                 is_first ? "not a run of this experiment" : "there twice"));
  }
  return found;
}

std::vector<std::string> without_options(const std::vector<std::string>& command,
                                         std::initializer_list<std::string_view> options) {
  std::vector<std::string> kept;
  for (std::size_t place = 0; place < command.size(); ++place) {
    const std::string& word = command[place];
    const std::string option = word.substr(0, word.find('='));
    if (std::ranges::count(options, option) == 0) {
      kept.push_back(word);
    } else if (word == option) {
      ++place;
    }
  }
  return kept;
}

std::string resume_command(const std::vector<std::string>& command, const fs::path& path) {
  std::vector<std::string> words = without_options(command, {"--out"});
  // scripts/run gives its own name, so that the resumed run is plotted too.
  if (const char* script = std::getenv("AIRSCHED_STARTED_AS")) words[0] = script;
  std::string text;
  for (const std::string& word : words) {
    const std::string option = word.substr(0, word.find('='));
    if (option != "--overwrite" && option != "--resume") text += shell_word(word) + " ";
  }
  const bool looks_like_an_option = path.string().starts_with('-');
  return fmt::format("{}--resume --out {}{}", text, looks_like_an_option ? "./" : "",
                     shell_word(path.string()));
}

}  // namespace airsched
