#pragma once

#include <string>

#include "bench/analysis/findings.hpp"

// What the terminal calls the things that the analysis knows by their ids.
namespace airsched {

/// Such as "timeline, reversed order".
std::string setting_text(const Setting& setting);
/// Such as "v2 fewest at 30 min", for a version as Analysis::label_of gives it.
std::string version_text(const Version& label);
std::string place_text(const Place& place);

/// As it is typed, such as "edmonds (bisect)".
std::string name_of(const ContenderGroup& group);
/// For a sentence, such as "Edmonds-Karp" or "the bisect method".
std::string title_of(const ContenderGroup& group);
/// For a heading, such as "EK". An outside program has a star.
std::string short_name_of(const ContenderGroup& group);
/// For the row of one of its members, with these parts of its setting.
std::string row_label(ContenderGroup group, const Setting& setting);

std::string size_name(const InstanceGroup& size);
// Each is one value, or a range such as "30 to 40".
std::string flights_text(const InstanceGroup& size);
std::string airports_text(const InstanceGroup& size);
std::string density_text(const InstanceGroup& size);
std::string nodes_text(const InstanceGroup& size);
std::string arcs_text(const InstanceGroup& size);

/// A longer list is given as a count.
inline constexpr std::size_t most_named = 5;
/// "a, b and c", or "30 programs".
std::string programs_text(const std::vector<std::string>& names);

/// "timetable" or "network".
std::string_view instance_noun(const Analysis& analysis);
/// Such as "arc scans". Requires a counter.
std::string_view counter_text(Measure measure);
/// For a contender without a value: its failure, or "skipped". Empty if it is neither.
std::string_view lack_text(const Point& point, std::size_t contender);

struct AnswerWords {
  const char* heading;
  const char* form;  ///< With {} for the number.
};

AnswerWords answer_words(const Version& version);

/// A ratio for a crowded table, with a ? unless it names a winner. Requires a ratio.
std::string marked_ratio(const Comparison& comparison);
/// For the legend of a table that has such a mark.
inline constexpr std::string_view doubt_key = "A ? marks a lead that is not clear.";
/// Such as "0.4-0.6", or "-" if it has none.
std::string short_interval(const Comparison& comparison);

}  // namespace airsched
