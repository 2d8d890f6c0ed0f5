#include "bench/process/stop_signals.hpp"

#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <initializer_list>

namespace airsched {
namespace {

std::atomic<int> first_signal = 0;
std::atomic<std::time_t> first_time = 0;

// One Ctrl-C can arrive twice: from the terminal, and from a parent that passes it on. So a second
// signal counts only after a pause.
void note_signal(int signal) {
  const std::time_t now = std::time(nullptr);
  if (first_signal == 0) {
    first_signal = signal;
    first_time = now;
  } else if (now > first_time + 1) {
    end_by({signal});
  }
}

}  // namespace

void defer_stop_signals() {
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, note_signal);
}

void throw_if_stopped() {
  if (first_signal != 0) throw Stopped{first_signal};
}

void end_by(Stopped stopped) {
  std::signal(stopped.signal, SIG_DFL);
  std::raise(stopped.signal);
  std::_Exit(128 + stopped.signal);  // Inside a handler, raise() returns: the signal is blocked.
}

}  // namespace airsched
