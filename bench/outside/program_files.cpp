#include "bench/outside/program_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "bench/io/output_file.hpp"
#include "bench/outside/solver_command.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

namespace fs = std::filesystem;

bool is_code(const fs::path& path) {
  constexpr std::string_view endings[] = {".py", ".pyz", ".jar", ".java", ".class", ".js",  ".mjs",
                                          ".ts", ".rb",  ".sh",  ".pl",   ".php",   ".lua", ".jl",
                                          ".r",  ".R",   ".hs",  ".go",   ".dll",   ".exe"};
  std::error_code absent;
  if (!fs::is_regular_file(path, absent)) return false;
  // The executable bit is no guide, since on some disks every file has it.
  std::string start(4, ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return std::ranges::count(endings, path.extension().string()) > 0 || start.starts_with("#!") ||
         start == "\177ELF";
}

fs::file_time_type time_written(const fs::path& path) {
  std::error_code absent;
  return fs::last_write_time(path, absent);
}

std::string digest_of(const fs::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return digest(bytes.str());
}

}  // namespace

ProgramFiles::ProgramFiles(const std::vector<Contender>& contenders,
                           const std::vector<Version>& versions) {
  for (const Contender& solver : contenders) {
    if (!solver.is_outside()) continue;
    for (const Version& version : versions) {
      std::vector<std::string> words = program_of(solver, version).words;
      words[0] = find_program(words[0]).value_or("");
      for (const std::string& word : words) {
        if (&word != words.data() && !is_code(word)) continue;
        protect_input(word);
        files_.push_back({solver.algo, word, time_written(word), digest_of(word)});
      }
    }
  }
}

Json ProgramFiles::digests() const {
  std::map<std::string, std::string> joined;
  for (const File& file : files_) joined[file.solver] += file.digest;
  Json by_solver = Json::object();
  for (const auto& [solver, text] : joined) by_solver[solver] = digest(text);
  return by_solver;
}

void ProgramFiles::require_unchanged() {
  for (File& file : files_) {
    const fs::file_time_type written = time_written(file.path);
    if (written == std::exchange(file.written, written) || digest_of(file.path) == file.digest)
      continue;
    throw InputError(
        fmt::format("{} changed during the experiment, so later runs of {} would be of another "
                    "program. The rows so far are of the first, and are kept",
                    file.path.string(), in_quotes(file.solver)));
  }
}

}  // namespace airsched
