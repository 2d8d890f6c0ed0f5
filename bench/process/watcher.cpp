#include "bench/process/watcher.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "bench/process/descriptor.hpp"
#include "bench/process/process_tree.hpp"
#include "solvers/flow/stopwatch.hpp"

namespace airsched {
namespace {

constexpr int sample_every_ms = 10;
constexpr std::size_t error_bytes = 2000;

struct Pipe {
  Pipe() {
    int ends[2];
    or_throw(pipe2(ends, O_CLOEXEC), "pipe");
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
  }

  /// One read's worth. At the end of the data it closes the pipe, which poll then skips.
  std::string take() {
    std::array<char, 1 << 16> chunk;
    const ssize_t count = read(reader.number(), chunk.data(), chunk.size());
    if (count > 0) return {chunk.data(), static_cast<std::size_t>(count)};
    reader = {};
    return {};
  }

  Descriptor reader;
  Descriptor writer;
};

double milliseconds(timeval time) {
  return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_usec) / 1e3;
}

class Watcher {
 public:
  Watcher(const Watch& watch, int lifeline) : watch_(watch), lifeline_(lifeline) {
    // Whatever ends bench must not end us before we have cleaned up: not a signal to its
    // process group, nor one sent by name.
    setsid();
    prctl(PR_SET_NAME, "airsched-watch");
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGCHLD);
    child_signals_ =
        Descriptor(or_throw(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK), "signalfd"));
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) sigaddset(&signals, signal);
    sigprocmask(SIG_BLOCK, &signals, nullptr);
  }

  ChildReport run(const std::function<void()>& child) {
    clock_.restart();
    child_ = or_throw(fork(), "fork");
    if (child_ == 0) become(child);
    output_.writer = {};
    errors_.writer = {};
    while (keep_watching()) {
    }
    kill_descendants();
    while (output_.reader.number() >= 0) take_output();
    while (errors_.reader.number() >= 0) take_errors();
    return std::move(report_);
  }

 private:
  [[noreturn]] void become(const std::function<void()>& child) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setpgid(0, 0);  // A script that signals its own group then spares us.
    for (const int signal : {SIGINT, SIGTERM, SIGXFSZ}) std::signal(signal, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    close(lifeline_);
    dup2(output_.writer.number(), STDOUT_FILENO);
    dup2(errors_.writer.number(), STDERR_FILENO);
    try {
      child();
    } catch (const std::exception& error) {
      write_fully(STDERR_FILENO, error.what());
      _exit(1);
    }
    _exit(0);
  }

  bool keep_watching() {
    pollfd events[] = {{child_signals_.number(), POLLIN, 0},
                       {lifeline_, POLLIN, 0},
                       {output_.reader.number(), POLLIN, 0},
                       {errors_.reader.number(), POLLIN, 0}};
    poll(events, std::size(events), sample_every_ms);
    const double now = clock_.elapsed().wall_ms;
    if (events[1].revents != 0) return false;
    if (events[2].revents != 0) take_output();
    if (events[3].revents != 0) take_errors();
    const bool running = events[0].revents == 0 || !reap(now);
    if (watch_.limits_end_at_output && !report_.output.empty()) return running;

    Ending& ending = report_.ending;
    if (running && now >= next_sample_ms_) {
      next_sample_ms_ = now + sample_every_ms;
      std::int64_t resident = -watch_.inherited_kib;
      for (const pid_t process : descendants()) resident += status_field(process, "VmRSS:");
      ending.peak_kib = std::max(ending.peak_kib, resident);
    }
    const bool too_large = 1024 * ending.peak_kib > watch_.limits.memory_bytes;
    if (!too_large && now <= 1000 * watch_.limits.seconds) return running;
    ending.cause = too_large ? Ending::Cause::memory : Ending::Cause::timeout;
    return false;
  }

  /// True if the child itself has ended, and not just an orphan that came to us.
  bool reap(double now) {
    signalfd_siginfo signal{};
    while (read(child_signals_.number(), &signal, sizeof signal) > 0) {
    }
    int status = 0;
    rusage usage{};
    for (pid_t ended = 0; ended != child_;) {
      ended = wait4(-1, &status, WNOHANG, &usage);
      if (ended <= 0) return false;
    }
    report_.ending = {WIFEXITED(status) ? Ending::Cause::exited : Ending::Cause::signalled,
                      WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status), now,
                      milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime),
                      std::max(report_.ending.peak_kib, usage.ru_maxrss - watch_.inherited_kib)};
    return true;
  }

  void take_output() {
    report_.output.append(output_.take(), 0, watch_.output_bytes - report_.output.size());
  }

  void take_errors() {
    std::string& errors = report_.last_errors;
    errors += errors_.take();
    errors.erase(0, errors.size() - std::min(errors.size(), error_bytes));
  }

  Watch watch_;
  int lifeline_;
  Descriptor child_signals_;
  Pipe output_;
  Pipe errors_;
  Stopwatch clock_;
  double next_sample_ms_ = sample_every_ms;
  pid_t child_ = 0;
  ChildReport report_;
};

}  // namespace

ChildReport watch_child(const std::function<void()>& child, const Watch& watch, int lifeline) {
  return Watcher(watch, lifeline).run(child);
}

}  // namespace airsched
