#include "bench/process/process_tree.hpp"

#include <fmt/core.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "timetable/text/words.hpp"

namespace airsched {
namespace {

/// The numbered entries of a folder in /proc, which may vanish at any time.
std::vector<pid_t> numbered_entries(const std::string& folder) {
  std::vector<pid_t> numbers;
  std::error_code gone;
  for (std::filesystem::directory_iterator entry(folder, gone), end; !gone && entry != end;
       entry.increment(gone)) {
    if (const auto number = parse_integer(entry->path().filename().string()))
      numbers.push_back(static_cast<pid_t>(*number));
  }
  return numbers;
}

void add_children(pid_t parent, std::vector<pid_t>& found) {
  static const bool kernel_lists_children = access("/proc/thread-self/children", R_OK) == 0;
  if (!kernel_lists_children) {
    for (const pid_t process : numbered_entries("/proc")) {
      if (status_field(process, "PPid:") == parent) found.push_back(process);
    }
    return;
  }
  for (const pid_t thread : numbered_entries(fmt::format("/proc/{}/task", parent))) {
    std::ifstream children(fmt::format("/proc/{}/task/{}/children", parent, thread));
    for (pid_t child = 0; children >> child;) found.push_back(child);
  }
}

}  // namespace

std::int64_t status_field(pid_t process, std::string_view field) {
  std::ifstream status(fmt::format("/proc/{}/status", process));
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return parse_integer(split_words(line).at(1)).value_or(0);
  }
  return 0;
}

std::vector<pid_t> descendants() {
  std::vector<pid_t> found;
  add_children(getpid(), found);
  for (std::size_t next = 0; next < found.size(); ++next) add_children(found[next], found);
  return found;
}

void kill_descendants() {
  // Until wait says that there is no child: one may be born while the list is being read.
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped > 0) continue;
    for (const pid_t process : descendants()) kill(process, SIGKILL);
    usleep(200);
  }
}

}  // namespace airsched
