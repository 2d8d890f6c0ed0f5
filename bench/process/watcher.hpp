#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace airsched {

struct Limits {
  double seconds;
  std::int64_t memory_bytes;
  /// Then `seconds` is the CPU time of the child with all its descendants, and not the wall clock.
  bool is_cpu_time = false;

  /// A sleeper uses no CPU time, so under `is_cpu_time` the wall clock has this wider limit. It
  /// runs only while no process is runnable, since a wait for a core is the fault of the machine.
  double idle_seconds() const { return 4 * seconds; }
};

/// How a child process ended.
struct Ending {
  enum class Cause { exited, signalled, timeout, memory };

  Cause cause = Cause::exited;
  int code = 0;        ///< The exit status, or the signal.
  double wall_ms = 0;  ///< Without the time for which it was suspended.
  double cpu_ms = 0;   ///< With all its descendants, whether it waited for them or not.
  std::int64_t peak_kib = 0;
  bool was_suspended = false;
  /// The program did not write its output file. The report then holds its standard output.
  bool lacks_output_file = false;
};

struct ChildReport {
  Ending ending;
  std::string output;       ///< The start of its standard output.
  std::string last_errors;  ///< The end of its standard error.
  std::string printed;      ///< Its standard output, where `output` is a file that it wrote.
};

/// Called a few times a second while a run goes on. If it throws, the run is ended.
using WhileWaiting = std::function<void()>;

struct Watch {
  Limits limits;
  std::size_t output_bytes;        ///< Output past this is read and thrown away.
  std::int64_t inherited_kib = 0;  ///< Memory that the child has from us, and is not charged for.
  bool limits_end_at_output = false;  ///< The child's first byte lifts the limits.
};

/// Runs `child` in a new process, holds it and all its descendants to the limits, and leaves none
/// of them alive. It stops early if the other end of `bench_socket` closes.
/// It changes the calling process for good, so call it in one that is made for the purpose.
ChildReport watch_child(const std::function<void()>& child, const Watch& watch, int bench_socket);

}  // namespace airsched
