#include <fcntl.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <fstream>

#include "platform/platform.hpp"

namespace airsched::platform {

std::string_view name() {
  return "posix";
}

std::string cpu_name() {
  utsname system{};
  uname(&system);
  return system.machine;
}

std::string cpu_governor(const std::filesystem::path& /*root*/) {
  return "";
}

std::string huge_page_mode(const std::filesystem::path& /*root*/) {
  return "";
}

int usable_cores(const std::filesystem::path& /*root*/) {
  return 0;
}

std::string own_program(const std::string& started_as) {
  return started_as;
}

int read_only_file(std::string_view text) {
  std::string path = std::filesystem::temp_directory_path() / "airsched-XXXXXX";
  const int writable = mkstemp(path.data());
  if (writable < 0) return -1;
  close(writable);
  const bool written = (std::ofstream(path, std::ios::binary) << text << std::flush).good();
  const int file = written ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : -1;
  unlink(path.c_str());
  return file;
}

std::int64_t memory_limit_bytes(const std::filesystem::path& /*root*/) {
  return std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
}

void advise_large_pages(void* /*start*/, std::size_t /*bytes*/) {}

void release_freed_memory() {}

void keep_freed_memory() {}

std::int64_t private_kib() {
  return peak_kib();
}

std::int64_t peak_kib() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return peak_kib(usage);
}

std::int64_t peak_kib(const rusage& usage) {
#ifdef __APPLE__
  return usage.ru_maxrss / 1024;
#else
  return usage.ru_maxrss;
#endif
}

void adopt_orphans() {}

void end_with_parent() {}

std::vector<ProcessSample> sample_descendants() {
  return {};
}

void kill_descendants(pid_t group) {
  kill(-group, SIGKILL);
  // The child itself may have left the group.
  if (waitpid(group, nullptr, WNOHANG) != 0) return;
  kill(group, SIGKILL);
  waitpid(group, nullptr, 0);
}

}  // namespace airsched::platform
