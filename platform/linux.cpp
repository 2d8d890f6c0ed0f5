#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <sstream>
#include <vector>

#include "platform/platform.hpp"

namespace airsched::platform {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(pid_t process) {
  return "/proc/" + std::to_string(process);
}

/// What follows the colon, in the first line that starts with `field`.
std::string field_text(const fs::path& file, std::string_view field) {
  std::ifstream lines(file);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with(field)) continue;
    return line.substr(std::min(line.find_first_not_of(" \t", line.find(':') + 1), line.size()));
  }
  return "";
}

/// Such as "VmRSS:", in KiB; 0 if the process is gone.
std::int64_t status_field(pid_t process, std::string_view field) {
  return std::atoll(field_text(folder_of(process) / "status", field).c_str());
}

/// The numbered entries of a folder in /proc, which may vanish at any time.
std::vector<pid_t> numbered_entries(const fs::path& folder) {
  std::vector<pid_t> numbers;
  std::error_code gone;
  for (fs::directory_iterator entry(folder, gone), end; !gone && entry != end;
       entry.increment(gone)) {
    if (const pid_t number = std::atoi(entry->path().filename().c_str())) numbers.push_back(number);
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
  const fs::path threads = folder_of(parent) / "task";
  for (const pid_t thread : numbered_entries(threads)) {
    std::ifstream children(threads / std::to_string(thread) / "children");
    for (pid_t child = 0; children >> child;) found.push_back(child);
  }
}

std::vector<pid_t> descendants() {
  std::vector<pid_t> found;
  add_children(getpid(), found);
  for (std::size_t next = 0; next < found.size(); ++next) add_children(found[next], found);
  return found;
}

/// A field of a `stat` file, counted from 1 as in proc(5). Empty if the process is gone. Requires a
/// field after the second, which is a name that may hold blanks and brackets.
std::string stat_field(const fs::path& folder, int number) {
  std::string text;
  std::getline(std::ifstream(folder / "stat"), text, '\0');
  std::istringstream fields(text.substr(text.rfind(')') + 1));
  std::string field;
  for (int at = 2; at < number; ++at) fields >> field;
  return field;
}

ProcessSample sample_of(pid_t process) {
  constexpr int state = 3;
  constexpr int reaped_user_ticks = 16;
  constexpr int reaped_system_ticks = 17;
  const fs::path folder = folder_of(process);
  ProcessSample sample{process, status_field(process, "VmRSS:")};
  clockid_t clock{};
  timespec time{};
  if (clock_getcpuclockid(process, &clock) == 0 && clock_gettime(clock, &time) == 0)
    sample.cpu_ms =
        static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
  for (const int field : {reaped_user_ticks, reaped_system_ticks})
    sample.reaped_cpu_ms += std::atof(stat_field(folder, field).c_str()) * 1e3 /
                            static_cast<double>(sysconf(_SC_CLK_TCK));
  sample.is_runnable = std::ranges::any_of(numbered_entries(folder / "task"), [&](pid_t thread) {
    return stat_field(folder / "task" / std::to_string(thread), state) == "R";
  });
  return sample;
}

/// The folders of this process's control groups that can have this controller, and of those above.
std::vector<fs::path> control_groups(const fs::path& root, const std::string& controller) {
  std::vector<fs::path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is NUMBER:CONTROLLERS:GROUP. Version 2 of control groups names no controllers.
  for (std::string number, controllers, name; std::getline(groups, number, ':') &&
                                              std::getline(groups, controllers, ':') &&
                                              std::getline(groups, name);) {
    if (!controllers.empty() && controllers.find(controller) == std::string::npos) continue;
    for (fs::path group = fs::path(name).relative_path();; group = group.parent_path()) {
      folders.push_back(root / "sys/fs/cgroup" / controllers / group);
      if (group.empty()) break;
    }
  }
  return folders;
}

}  // namespace

std::string_view name() {
  return "linux";
}

std::string cpu_name() {
  utsname system{};
  uname(&system);
  const std::string model = field_text("/proc/cpuinfo", "model name");
  return model.empty() ? system.machine : model.substr(0, model.find_last_not_of(' ') + 1);
}

std::string cpu_governor(const fs::path& root) {
  std::string governor;
  std::ifstream(root / "sys/devices/system/cpu/cpu0/cpufreq/scaling_governor") >> governor;
  return governor;
}

// The file lists all modes, with the chosen one in brackets.
std::string huge_page_mode(const fs::path& root) {
  std::ifstream modes(root / "sys/kernel/mm/transparent_hugepage/enabled");
  for (std::string mode; modes >> mode;) {
    if (mode.starts_with('[') && mode.ends_with(']')) return mode.substr(1, mode.size() - 2);
  }
  return "";
}

int usable_cores(const fs::path& root) {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return 0;
  std::int64_t cores = CPU_COUNT(&allowed);
  for (const fs::path& group : control_groups(root, "cpu")) {
    std::int64_t quota = 0;  // A group without one says "max" or -1.
    std::int64_t period = 0;
    std::ifstream(group / "cpu.max") >> quota >> period;
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
    if (quota > 0 && period > 0) cores = std::min(cores, (quota + period - 1) / period);
  }
  return static_cast<int>(cores);
}

// This one still works after a new build has replaced the file.
std::string own_program(const std::string& /*started_as*/) {
  return "/proc/self/exe";
}

int read_only_file(std::string_view text) {
  const int file = memfd_create("timetable", MFD_CLOEXEC | MFD_ALLOW_SEALING);
  if (file < 0) return -1;
  for (ssize_t written = 0;
       !text.empty() && (written = write(file, text.data(), text.size())) > 0;) {
    text.remove_prefix(written);
  }
  if (text.empty() && fcntl(file, F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK) == 0)
    return file;
  close(file);
  return -1;
}

std::int64_t memory_limit_bytes(const fs::path& root) {
  std::int64_t limit = std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  for (const fs::path& group : control_groups(root, "memory")) {
    for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
      std::int64_t bytes = 0;  // A group without a limit says "max".
      if (std::ifstream(group / file) >> bytes && bytes > 0) limit = std::min(limit, bytes);
    }
  }
  return limit;
}

void advise_large_pages(void* start, std::size_t bytes) {
  madvise(start, bytes, MADV_HUGEPAGE);
}

void release_freed_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
  std::ofstream("/proc/self/clear_refs") << "5";
}

void keep_freed_memory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

std::int64_t private_kib() {
  return status_field(getpid(), "RssAnon:");
}

std::int64_t peak_kib() {
  return status_field(getpid(), "VmHWM:");
}

std::int64_t peak_kib(const rusage& usage) {
  return usage.ru_maxrss;
}

void adopt_orphans() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_NAME, "airsched-watch");  // So that a signal sent to bench by name spares us.
}

void end_with_parent() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
}

std::vector<ProcessSample> sample_descendants() {
  std::vector<ProcessSample> samples;
  for (const pid_t process : descendants()) samples.push_back(sample_of(process));
  return samples;
}

void kill_descendants(pid_t /*group*/) {
  // Until wait says that there is no child: one may be born while the list is being read.
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped > 0) continue;
    for (const pid_t process : descendants()) kill(process, SIGKILL);
    usleep(200);
  }
}

}  // namespace airsched::platform
