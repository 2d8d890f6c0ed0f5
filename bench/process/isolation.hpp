#pragma once

#include <cstring>
#include <type_traits>
#include <vector>

#include "bench/io/descriptor.hpp"
#include "bench/process/program.hpp"
#include "bench/process/watcher.hpp"

// Each run is a process of its own, under a watcher process of its own. The watcher outlives even
// a kill -9 of bench, just long enough to end the run.
//
//   bench <-- socket: a ChildReport -- watcher <-- pipes: output and errors -- the run
namespace airsched {

/// Runs a function in a copy of this process.
ChildReport run_isolated(const std::function<void()>& job, const Watch& watch,
                         const WhileWaiting& while_waiting);

/// Text in memory that programs can read as a file, and cannot change.
Descriptor sealed_text(std::string_view text);

/// Runs a program, without a shell, on this standard input. If it needs the input as a file, that
/// file gets this extension. Requires that main() has called serve_as_watcher.
ChildReport run_program(const Program& program, const Descriptor& input, std::string_view extension,
                        const Watch& watch, const WhileWaiting& while_waiting);

/// If this process was started to watch a program, does that and returns true.
bool serve_as_watcher(int argc, char** argv);

/// Plain structs travel between these processes as their bytes.
template <class Plain>
std::string_view bytes_of(const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <class Plain>
bool take_bytes(std::string_view& bytes, Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  if (bytes.size() < sizeof value) return false;
  std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return true;
}

}  // namespace airsched
