#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "bench/commands/commands.hpp"
#include "bench/io/output.hpp"
#include "bench/io/text_table.hpp"
#include "bench/results/completeness.hpp"
#include "bench/results/result_file.hpp"
#include "formats/text/csv_cell.hpp"
#include "formats/text/encoding.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

/// Every row once, under all the files' columns.
ResultTable joined_rows(const std::vector<std::string>& paths) {
  std::vector<ResultTable> tables;
  ResultTable joined;
  for (const std::string& path : paths) {
    LineReader lines(path);
    for (const std::string& column : tables.emplace_back(read_results(lines)).columns) {
      if (std::ranges::count(joined.columns, column) == 0) joined.columns.push_back(column);
    }
  }
  std::map<std::pair<SeriesKey, int>, std::pair<std::size_t, std::size_t>> row_and_file;
  for (std::size_t file = 0; file < paths.size(); ++file) {
    for (StoredRow& row : tables[file].rows) {
      if (!joined.rows.empty()) {
        if (const Fault fault = mixing_fault(joined.rows[0].key, row.key))
          throw InputError(paths[file], row.line, *fault);
      }
      row.cells = rearranged(row.cells, tables[file].columns, joined.columns);
      const auto [first, is_new] =
          row_and_file.try_emplace({row.key, row.rep}, joined.rows.size(), file);
      if (is_new) {
        joined.rows.push_back(std::move(row));
      } else if (joined.rows[first->second.first].cells != row.cells) {
        throw InputError(paths[file], row.line,
                         fmt::format("round {} of {} is also in {}, with other values", row.rep,
                                     describe(row.key), paths[first->second.second]));
      }
    }
  }
  return joined;
}

std::string csv_of(const ResultTable& table) {
  const auto line_of = [](std::vector<std::string> cells) {
    for (std::string& cell : cells) cell = csv_cell(cell);
    return csv_line(cells);
  };
  std::string text = line_of(table.columns);
  for (const StoredRow& row : table.rows) text += line_of(row.cells);
  return text;
}

/// Shards of one plan can come from releases in which `all` meant different algorithms. They are
/// then one experiment on the algorithms that they share. True if that left any out.
bool keep_shared_algorithms(std::vector<Json>& metas) {
  std::map<std::string, std::size_t> uses;
  for (const Json& meta : metas) {
    for (const std::string& name : all_algorithms_of(meta)) ++uses[name];
  }
  bool any_left_out = false;
  for (Json& meta : metas) {
    meta["all_algorithms"] = Json::array();
    for (const auto& [name, count] : uses) {
      if (count == metas.size()) meta["all_algorithms"].push_back(name);
    }
    const Json::json_pointer contenders("/experiment/contenders");
    if (!meta.contains(contenders)) continue;
    Json shared = Json::array();
    for (const Json& contender : meta[contenders]) {
      const std::string text = contender.is_string() ? contender.get<std::string>() : "";
      const auto found = uses.find(text.substr(0, text.find(' ')));
      if (found == uses.end() || found->second == metas.size()) shared.push_back(contender);
    }
    any_left_out |= shared != meta[contenders];
    meta[contenders] = shared;
  }
  return any_left_out;
}

/// A plan without `reps` had ten rounds in the releases, and has `auto` now. Their shards are of
/// one experiment, since ten is a number that `auto` can choose.
void share_auto_rounds(std::vector<Json>& metas) {
  const Json::json_pointer reps("/experiment/reps");
  const auto is_auto = [&](const Json& meta) {
    return meta.contains(reps) && meta[reps] == "auto";
  };
  if (std::ranges::none_of(metas, is_auto)) return;
  for (Json& meta : metas) {
    if (!meta.contains(reps) || meta[reps] != most_auto_rounds) continue;
    meta[reps] = "auto";
  }
}

std::vector<Json> read_parts(const std::vector<std::string>& paths) {
  std::vector<Json> parts;
  for (const std::string& path : paths) {
    const std::optional<Json> found = read_meta(path);
    if (!found) print_note(fmt::format("warning: {} has no provenance beside it", path));
    Json& part =
        parts.emplace_back(found.value_or(Json{{"format_version", result_format_version}}));
    part["file"] = as_utf8(std::filesystem::path(path).filename().string());
    if (found && part["complete"] != true)
      print_note(fmt::format("warning: {} is not finished", path));
    for (const std::string& difference : provenance_differences(parts[0], part, false)) {
      print_note(fmt::format("warning: compared with {}, {} has {}", paths[0], path, difference));
    }
  }
  return parts;
}

/// A merged file's own parts take its place, so that merging again and again nests no deeper.
Json flattened(const std::vector<Json>& parts) {
  Json list = Json::array();
  for (const Json& part : parts) {
    const Json inner = part.value("parts", Json());
    for (const Json& each : inner.is_array() ? inner : Json::array({part})) {
      if (std::find(list.begin(), list.end(), each) == list.end()) list.push_back(each);
    }
  }
  return list;
}

/// " (2 of 3 shards)", if all are shards of one division.
std::string count_of_shards(const std::set<std::string>& names) {
  std::set<std::int64_t> counts;
  for (const std::string& name : names) counts.insert(parse_shard(name).value_or(Shard{}).count);
  if (counts.size() > 1)
    return fmt::format(" (shards {})", list_text({names.begin(), names.end()}));
  if (counts.empty() || *counts.begin() == std::ssize(names)) return "";
  return fmt::format(" ({} of {} shards)", names.size(), *counts.begin());
}

/// A shard that was resumed with a larger budget is still of the same experiment.
void share_largest_budget(std::vector<Json>& metas) {
  std::optional<double> largest;
  for (const Json& each : metas) largest = std::max(largest, seed_budget(each));
  for (Json& each : metas) {
    if (largest && seed_budget(each)) each["experiment"]["budget"] = *largest;
  }
}

double seconds_in_all(const Json& parts) {
  double seconds = 0;
  for (const Json& part : parts) seconds += part.is_object() ? seconds_spent(part) : 0;
  return seconds;
}

/// The first part's provenance, with every part's under it. It is complete if the rows are.
Json joined_meta(const std::vector<Json>& parts, const ResultTable& table) {
  std::vector<Json> metas = parts;
  if (keep_shared_algorithms(metas)) {
    print_note("note: some files are from a release in which --algo all had fewer algorithms");
  }
  share_auto_rounds(metas);
  share_largest_budget(metas);
  std::set<std::string> experiments;
  std::set<std::string> shards;
  for (Json& each : metas) {
    experiments.insert(each.value("experiment", Json()).dump());
    if (each["shard"].is_string()) shards.insert(each["shard"].get<std::string>());
  }
  Json meta = metas[0];
  for (const char* field : {"file", "resumed", "parts"}) meta.erase(field);
  if (experiments.size() > 1) {
    print_note("warning: these files are not shards of one experiment");
    meta.erase("experiment");
  }
  meta["shard"] = "0/1";
  const std::optional<std::int64_t> missing = missing_runs(table.rows, meta);
  if (missing > 0) {
    print_note(fmt::format("warning: these files{} lack {} of the experiment's runs",
                           count_of_shards(shards), *missing));
  }
  // A budget leaves the number of runs open, so there only a missing shard can be counted.
  const bool lacks_shard =
      seed_budget(meta) && !shards.contains("0/1") && !count_of_shards(shards).empty();
  if (lacks_shard)
    print_note(fmt::format("warning: these files{} lack some of the experiment's points",
                           count_of_shards(shards)));
  if (seed_budget(meta)) meta["seconds_spent"] = seconds_in_all(flattened(parts));
  for (const Json& part : std::span(metas).subspan(1)) {
    for (const std::string& point : points_not_run(part)) meta["points_not_run"].push_back(point);
  }
  if (shards.size() == 1) meta["shard"] = *shards.begin();  // So that its copy can be resumed.
  meta["complete"] =
      missing ? missing == 0 : !lacks_shard && std::ranges::all_of(metas, [](Json& each) {
        return each["complete"] == true;
      });
  meta["parts"] = flattened(parts);
  return meta;
}

struct MergeCommand {
  explicit MergeCommand(Options options) {
    options.add("FILE", paths, "Result files").required();
    options.add("--out", out, "The joined file").required();
    options.add_flag("--overwrite", overwrite, "Replace the file of --out");
  }

  int run() {
    const std::vector<Json> parts = read_parts(paths);
    const ResultTable table = joined_rows(paths);
    const Json meta = joined_meta(parts, table);
    // `merge *.csv --out all.csv --overwrite`, run again, reads its own output and keeps all its
    // rows.
    for (std::size_t file = 0; file < paths.size(); ++file) {
      if (!parts[file].contains("parts")) protect_input(paths[file]);
    }
    const bool is_new = !std::filesystem::exists(out);
    const ResultOutput output(out, IfExists::overwrite);
    const Descriptor lock =
        output.csv().is_stream()
            ? Descriptor()
            : output.csv().open(overwrite ? "" : "add --overwrite to replace it");
    try {
      output.csv().replace(csv_of(table));
    } catch (const InputError&) {
      if (is_new) output.csv().remove();
      throw;
    }
    output.write_meta(meta);
    if (!output.csv().is_stream()) print_data(fmt::format("Results: {}\n", out));
    return exit_done;
  }

  std::vector<std::string> paths;
  std::string out;
  bool overwrite = false;
};

}  // namespace

const Subcommand merge_command{"merge", "Join result files", "shard-*.csv --out all.csv",
                               define<MergeCommand>};

}  // namespace airsched
