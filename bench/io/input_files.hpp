#pragma once

#include <string>
#include <vector>

#include "formats/read/timetable_reader.hpp"

namespace airsched {

/// The paths, with each folder replaced by its instances. Those go by name with punctuation and
/// case ignored, which is the order of the course's answer file.
std::vector<std::string> instance_files(const std::vector<std::string>& paths,
                                        const ReadOptions& options);

/// Each file's own name, or its whole path where two files share a name.
std::vector<std::string> short_names(const std::vector<std::string>& files);

/// Opens a file, or "-", unpacks it if need be, and protects it from being written over.
std::unique_ptr<LineReader> open_input(const std::string& path, const ReadOptions& options = {});

/// How every command reads a timetable. It says on standard error what it understood.
Timetable load_timetables(const std::vector<std::string>& paths, const ReadOptions& options);
FullReading load_reading(LineReader& lines, const ReadOptions& options);
Timetable load_timetable(const std::string& path, const ReadOptions& options);
FullReading load_reading(const std::string& path, const ReadOptions& options);

/// For one of many files: it gives only the warnings.
Timetable load_timetable_quietly(const std::string& path, const ReadOptions& options);

void print_warnings(const std::vector<std::string>& warnings);

}  // namespace airsched
