#pragma once

#include <nlohmann/json.hpp>

#include "bench/replay/recording.hpp"
#include "formats/dimacs/dimacs.hpp"
#include "formats/read/timetable_reader.hpp"

// page/types.js describes the JSON.
namespace airsched {

using ReplayJson = nlohmann::ordered_json;

/// `reading` must have its sources.
ReplayJson replay_json(const Recording& recording, const FullReading& reading, const Rules& rules);
ReplayJson replay_json(const Recording& recording, const NetworkFile& file);

/// The page, which needs no other file.
std::string replay_page(ReplayJson replay);

}  // namespace airsched
