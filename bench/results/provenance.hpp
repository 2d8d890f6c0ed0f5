#pragma once

#include <ctime>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/line_reader.hpp"

namespace airsched {

using Json = nlohmann::ordered_json;

inline constexpr int result_format_version = 1;

/// A short, stable stand-in for these bytes. It guards against mix-ups, not against forgery.
std::string digest(std::string_view bytes);

/// As strftime writes it. `in_zone` is gmtime_r or localtime_r.
std::string time_now(const char* format, std::tm* (*in_zone)(const std::time_t*, std::tm*));

/// Where, when and with what this process runs.
Json provenance(const std::vector<std::string>& command);

/// What differs between the two in machine, build or outside programs, as phrases.
/// Machines of one model, as in a cluster, differ only if `by_host`.
std::vector<std::string> provenance_differences(const Json& before, const Json& now,
                                                bool by_host = true);

/// The algorithms that `--algo all` and `libraries` could stand for in the experiment with this
/// provenance.
std::vector<std::string> all_algorithms_of(const Json& meta);

/// Why this build's times should not be quoted, if they should not.
std::optional<std::string> build_warning();

/// FILE.meta.json, for FILE.csv. A link that has none shares its target's.
std::filesystem::path meta_path(const std::filesystem::path& csv);

/// Throws InputError if the text is broken, too large or deep, or of a later format.
Json parse_meta(LineReader& lines);

/// Nothing if there is no such file. Throws as parse_meta does.
std::optional<Json> read_meta(const std::filesystem::path& csv);

}  // namespace airsched
