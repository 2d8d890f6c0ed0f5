#pragma once

#include <filesystem>
#include <functional>

#include "bench/results/provenance.hpp"
#include "bench/results/result_table.hpp"

namespace airsched {

/// What a file holds of a run that is to go on.
struct Resumable {
  ResultTable table;
  std::size_t whole_bytes = 0;  ///< All but a torn last line.
  bool was_torn = false;
  bool lacks_line_end = false;  ///< The last row is whole, but nothing ends it.
};

/// Could the experiment have written this row?
using BelongsToExperiment = std::function<bool(const StoredRow& row)>;

/// Reads `text`, the contents of the file at `path`. Only a torn last line is left out.
/// Throws InputError unless the file's provenance shows the same experiment, shard and programs as
/// `meta`, every other row is one of that experiment's, and new rows can follow them. The
/// experiment may have gained generated instances, and its budget may differ.
Resumable rows_to_resume(const std::filesystem::path& path, std::string_view text, const Json& meta,
                         const BelongsToExperiment& belongs);

/// The words of a command, without these options and the value of each.
std::vector<std::string> without_options(const std::vector<std::string>& command,
                                         std::initializer_list<std::string_view> options);

/// The user's own command, with what it needs to go on in this file. Requires a first word.
std::string resume_command(const std::vector<std::string>& command,
                           const std::filesystem::path& path);

}  // namespace airsched
