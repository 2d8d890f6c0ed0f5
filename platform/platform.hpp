#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

// GCC tells of a sanitizer through a macro, and Clang through a feature.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define AIRSCHED_UNDER_A_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define AIRSCHED_UNDER_A_SANITIZER
#endif
#endif

// All that we ask of the system beyond POSIX. The build takes linux.cpp or posix.cpp.
// Where plain POSIX can do less, the comment says so.
namespace airsched::platform {

/// "linux" or "posix".
std::string_view name();

/// POSIX: only the architecture.
std::string cpu_name();

// Three settings that move times. Tests give another `root` for /proc and /sys.

/// How the CPU's speed is chosen, such as "powersave". Empty if the system does not tell, as on
/// POSIX.
std::string cpu_governor(const std::filesystem::path& root = "/");

/// "always", "madvise" or "never". Empty if the system does not tell, as on POSIX.
std::string huge_page_mode(const std::filesystem::path& root = "/");

/// The cores that this process may run on, or its control group's share rounded up if that is less.
/// POSIX: 0, for unknown.
int usable_cores(const std::filesystem::path& root = "/");

/// A path that starts this program again. `started_as` is its argv[0].
std::string own_program(const std::string& started_as);

/// A descriptor of a nameless file that holds the text, and that cannot be written. -1 on failure.
int read_only_file(std::string_view text);

// Memory.

/// The machine's memory, or the limit of this process's control group if that is less.
/// Tests give another `root` for /proc and /sys. POSIX: always the machine's.
std::int64_t memory_limit_bytes(const std::filesystem::path& root = "/");

/// Asks for large pages. Requires a range that starts and ends on one. POSIX: does nothing.
void advise_large_pages(void* start, std::size_t bytes);

/// Gives freed memory back to the system, and forgets the peak so far. POSIX: does nothing.
void release_freed_memory();

/// Keeps freed memory in the process from now on. POSIX: does nothing.
void keep_freed_memory();

/// What a child of this process would start with. POSIX: this process's peak.
std::int64_t private_kib();

/// The most memory that this process has held.
std::int64_t peak_kib();

/// The peak in this record, whose unit differs from system to system.
std::int64_t peak_kib(const rusage& usage);

// Watching a child.

/// Makes this process the parent of any orphan among its descendants. POSIX: does nothing.
void adopt_orphans();

/// Makes this process die when its parent does. POSIX: does nothing.
void end_with_parent();

/// What a process holds now, and what it has used so far.
struct ProcessSample {
  pid_t id = 0;
  std::int64_t resident_kib = 0;
  double cpu_ms = 0;
  double reaped_cpu_ms = 0;  ///< That of the children for which it has waited.
  bool is_runnable = false;  ///< One of its threads is on a core, or in the queue for one.
};

/// All of this process's descendants, each before its children. POSIX: none.
std::vector<ProcessSample> sample_descendants();

/// Ends and reaps all descendants. Requires adopt_orphans(), and a child that leads the process
/// `group`. POSIX: only those that have stayed in that group.
void kill_descendants(pid_t group);

}  // namespace airsched::platform
