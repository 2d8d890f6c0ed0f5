#include "bench/io/input_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <map>

#include "bench/io/output.hpp"
#include "bench/io/output_file.hpp"
#include "formats/bytes/signatures.hpp"
#include "formats/dimacs/dimacs.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

namespace fs = std::filesystem;

std::string without_punctuation(const std::string& name) {
  std::string key;
  for (const unsigned char c : name) {
    if (c >= 0x80 || std::isalnum(c) != 0) key += static_cast<char>(std::tolower(c));
  }
  return key;
}

void refuse_network(LineReader& lines) {
  if (!is_dimacs(lines)) return;
  throw InputError(lines.name() +
                   ": this is a flow network, not a timetable; bench maxflow solves it");
}

bool reads_as_timetable(const std::string& path, const ReadOptions& options) {
  try {
    return read_timetable(path, options).flight_count() > 0;
  } catch (const InputError&) {
    return false;
  }
}

std::vector<std::string> in_course_order(std::vector<std::string> files) {
  std::ranges::sort(files, {}, [](const std::string& file) {
    return std::pair(without_punctuation(file), file);
  });
  return files;
}

// A packed file often lies beside its unpacked copy, so packed files are used only if the folder
// has no plain ones.
std::vector<std::string> other_instances(const std::string& folder,
                                         std::map<std::string, std::vector<std::string>>& by_type) {
  for (const char* type :
       {"packed air", "packed csv", "packed max", "ssim", "packed ssim", "xlsx", "zip"}) {
    if (!by_type[type].empty()) return in_course_order(std::move(by_type[type]));
  }
  if (fs::exists(fs::path(folder) / "stop_times.txt"))
    throw InputError(folder + ": " + gtfs_advice);
  throw InputError(
      folder +
      ": no .air, .csv, .tsv or .max files here, packed or not, and no .ssim, .xlsx or .zip");
}

// Folders of instances often hold answers and notes beside them. So a folder stands for one type of
// file: .air if it has any, and tables in place of networks only if one is a timetable.
std::vector<std::string> files_in(const std::string& folder, const ReadOptions& options) {
  std::map<std::string, std::vector<std::string>> by_type;
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (entry.is_directory() || entry.path().filename().string().starts_with('.')) continue;
    std::string type = without_punctuation(entry.path().extension());
    if (type == "gz" || type == "bz2" || type == "xz" || type == "zst")
      type = "packed " + without_punctuation(entry.path().stem().extension());
    by_type[type.ends_with("tsv") ? type.substr(0, type.size() - 3) + "csv" : type].push_back(
        entry.path());
  }
  if (by_type["air"].empty() && by_type["csv"].empty() && by_type["max"].empty())
    return other_instances(folder, by_type);
  const auto is_timetable = [&](const std::string& path) {
    return reads_as_timetable(path, options);
  };
  const std::size_t networks = by_type["max"].size();
  const std::string of_networks = networks > 0 ? "max" : "packed max";
  const std::string type =
      !by_type["air"].empty() ? "air"
      : by_type[of_networks].empty() || std::ranges::any_of(by_type["csv"], is_timetable)
          ? "csv"
          : of_networks;
  std::vector<std::string> files = std::move(by_type[type]);
  if (type != "max" && networks > 0) {
    print_note(
        fmt::format("warning: {} holds timetables and networks. Its {} .max files are left out; "
                    "name them to run them",
                    folder, networks));
  }
  return in_course_order(std::move(files));
}

}  // namespace

std::vector<std::string> instance_files(const std::vector<std::string>& paths,
                                        const ReadOptions& options) {
  if (std::ranges::count(paths, "-") > 1) throw InputError("standard input can be read only once");
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    if (path != "-" && fs::is_directory(path)) {
      std::ranges::move(files_in(path, options), std::back_inserter(files));
    } else {
      files.push_back(path);
    }
  }
  return files;
}

std::vector<std::string> short_names(const std::vector<std::string>& files) {
  std::map<std::string, int> uses;
  for (const std::string& file : files) ++uses[fs::path(file).filename()];
  std::vector<std::string> names;
  for (const std::string& file : files) {
    const std::string name = fs::path(file).filename();
    names.push_back(uses[name] == 1 ? name : file);
  }
  return names;
}

std::unique_ptr<LineReader> open_input(const std::string& path, const ReadOptions& options) {
  protect_input(path);
  return std::make_unique<LineReader>(path, unpacking_for(options));
}

void print_warnings(const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) print_note("warning: " + warning);
}

FullReading load_reading(LineReader& lines, const ReadOptions& options) {
  protect_input(options.zones);
  FullReading reading = read_timetable_lines(lines, options);
  print_note(fmt::format("{}: {}", lines.name(), reading.understood));
  print_warnings(reading.warnings);
  return reading;
}

FullReading load_reading(const std::string& path, const ReadOptions& options) {
  const std::unique_ptr<LineReader> lines = open_input(path, options);
  refuse_network(*lines);
  return load_reading(*lines, options);
}

Timetable load_timetable(const std::string& path, const ReadOptions& options) {
  return load_reading(path, options).timetable;
}

Timetable load_timetable_quietly(const std::string& path, const ReadOptions& options) {
  const std::unique_ptr<LineReader> lines = open_input(path, options);
  refuse_network(*lines);
  protect_input(options.zones);
  FullReading reading = read_timetable_lines(*lines, options);
  print_warnings(reading.warnings);
  return std::move(reading.timetable);
}

Timetable load_timetables(const std::vector<std::string>& paths, const ReadOptions& options) {
  if (paths.size() == 1) return load_timetable(paths[0], options);
  for (const std::string& path : paths) {
    protect_input(path);
    // A pipe can be read only once, so it gets no look ahead.
    if (fs::is_regular_file(path)) refuse_network(*open_input(path, options));
  }
  protect_input(options.zones);
  FullReading reading = read_timetables_in_full(paths, options);
  print_note(fmt::format("{} files: {}", paths.size(), reading.understood));
  print_warnings(reading.warnings);
  return std::move(reading.timetable);
}

}  // namespace airsched
