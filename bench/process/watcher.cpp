#include "bench/process/watcher.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <map>

#include "bench/io/descriptor.hpp"
#include "platform/platform.hpp"
#include "solvers/flow/stopwatch.hpp"

namespace airsched {
namespace {

constexpr int sample_every_ms = 10;
/// A gap this long between two samples means that the job was frozen.
constexpr double frozen_ms = 1000;
constexpr std::size_t error_bytes = 1 << 20;

struct Pipe {
  Pipe() {
    int ends[2];
    or_throw(pipe(ends), "pipe");
    reader = closed_on_exec(ends[0]);
    writer = closed_on_exec(ends[1]);
    fcntl(reader.number(), F_SETFL, O_NONBLOCK);
  }

  /// Reads once. At the end of the data it closes the pipe, which poll then skips.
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

int signal_pipe = -1;
volatile std::sig_atomic_t was_continued = 0;

/// Wakes the watcher's poll.
void wake_watcher(int signal) {
  const int saved = errno;
  if (signal == SIGCONT) was_continued = 1;
  [[maybe_unused]] const ssize_t written = write(signal_pipe, "!", 1);
  errno = saved;
}

double milliseconds(timeval time) {
  return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_usec) / 1e3;
}

/// The CPU time of the children that we have reaped, with those that they had reaped.
double reaped_cpu_ms() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime);
}

/// The CPU time of all our descendants. The system adds a child's time to its parent's, but drops
/// it if the parent ignores SIGCHLD. Samples keep that time, but miss a child with a short life. So
/// neither total is ever too high, and we take the higher.
class CpuMeter {
 public:
  void add(const std::vector<platform::ProcessSample>& processes) {
    double kept_ms = reaped_cpu_ms();
    for (const platform::ProcessSample& process : processes) {
      kept_ms += process.cpu_ms + process.reaped_cpu_ms;
      double& last_ms = last_sample_ms_[process.id];
      sampled_ms_ += std::max(0.0, process.cpu_ms - last_ms);
      last_ms = std::max(last_ms, process.cpu_ms);
    }
    total_ms_ = std::max({total_ms_, kept_ms, sampled_ms_});
  }

  double total_ms() const { return total_ms_; }

 private:
  std::map<pid_t, double> last_sample_ms_;
  double sampled_ms_ = 0;
  double total_ms_ = 0;
};

/// The parent of one run. It collects the output, samples the memory and keeps the time.
class Watcher {
 public:
  Watcher(const Watch& watch, int bench_socket) : watch_(watch), bench_socket_(bench_socket) {
    // Leave bench's session, so that a signal to bench cannot end us before we have cleaned up.
    setsid();
    platform::adopt_orphans();
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) sigaddset(&signals, signal);
    sigprocmask(SIG_SETMASK, &signals, nullptr);
    signal_pipe = signals_.writer.number();
    fcntl(signal_pipe, F_SETFL, O_NONBLOCK);
    for (const int signal : {SIGCHLD, SIGCONT}) std::signal(signal, wake_watcher);
  }

  ChildReport run(const std::function<void()>& child) {
    clock_.restart();
    child_ = or_throw(fork(), "fork");
    if (child_ == 0) run_as_child(child);
    setpgid(child_, child_);  // The child does this too, but we may have to kill it first.
    output_.writer = {};
    errors_.writer = {};
    while (keep_watching()) {
    }
    platform::kill_descendants(child_);
    cpu_.add({});  // Only now have we reaped the children that it did not wait for.
    Ending& ending = report_.ending;
    ending.cpu_ms = cpu_.total_ms();
    if (is_past_cpu_limit() && ending.cause != Ending::Cause::memory)
      ending.cause = Ending::Cause::timeout;
    while (output_.reader.number() >= 0) take_output();
    while (errors_.reader.number() >= 0) take_errors();
    // A pause spoils only a time on the wall clock.
    ending.was_suspended = suspended_ms_ > 0 && !watch_.limits.is_cpu_time;
    return std::move(report_);
  }

 private:
  /// Undoes what the watcher did to its own signals, and sends the output into the pipes.
  [[noreturn]] void run_as_child(const std::function<void()>& child) {
    platform::end_with_parent();
    setpgid(0, 0);  // A script that signals its own group then spares us.
    for (const int signal : {SIGINT, SIGTERM, SIGXFSZ, SIGCHLD, SIGCONT})
      std::signal(signal, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    const rlimit no_core_file{0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    close(bench_socket_);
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

  /// Waits for one event, or until a sample is due. False when the run is over: the child
  /// has ended or passed a limit, or bench has gone.
  bool keep_watching() {
    pollfd events[] = {{signals_.reader.number(), POLLIN, 0},
                       {bench_socket_, POLLIN, 0},
                       {output_.reader.number(), POLLIN, 0},
                       {errors_.reader.number(), POLLIN, 0}};
    poll(events, std::size(events), sample_every_ms);
    const double now = running_time();
    const auto& [signal, bench_closed, output, errors] = events;
    if (bench_closed.revents != 0) return false;
    if (output.revents != 0) take_output();
    if (errors.revents != 0) take_errors();
    const bool running = signal.revents == 0 || !reap(now);
    const bool limits_are_lifted = watch_.limits_end_at_output && !report_.output.empty();
    return (limits_are_lifted || is_within_limits(now, running)) && running;
  }

  /// If the run has passed a limit, this also records which.
  bool is_within_limits(double now, bool running) {
    Ending& ending = report_.ending;
    if (running && now >= last_sample_ms_ + sample_every_ms) take_sample(now);
    const bool too_large = 1024 * ending.peak_kib > watch_.limits.memory_bytes;
    const bool too_slow =
        watch_.limits.is_cpu_time
            ? is_past_cpu_limit() || idle_ms_ > 1000 * watch_.limits.idle_seconds()
            : now > 1000 * watch_.limits.seconds;
    if (!too_large && !too_slow) return true;
    ending.cause = too_large ? Ending::Cause::memory : Ending::Cause::timeout;
    return false;
  }

  bool is_past_cpu_limit() const {
    return watch_.limits.is_cpu_time && cpu_.total_ms() > 1000 * watch_.limits.seconds;
  }

  void take_sample(double now) {
    const std::vector<platform::ProcessSample> processes = platform::sample_descendants();
    std::int64_t kib = -watch_.inherited_kib;
    for (const platform::ProcessSample& process : processes) kib += process.resident_kib;
    report_.ending.peak_kib = std::max(report_.ending.peak_kib, kib);
    cpu_.add(processes);
    if (std::ranges::none_of(processes, &platform::ProcessSample::is_runnable))
      idle_ms_ += now - last_sample_ms_;
    last_sample_ms_ = now;
  }

  /// The time so far, less any pauses. A batch system may pause the whole job with SIGSTOP, or
  /// freeze it without a signal. We notice the first by SIGCONT, and the second by a long gap.
  double running_time() {
    const double now = clock_.elapsed().wall_ms;
    const double gap = now - std::exchange(last_look_ms_, now);
    if (was_continued != 0 || gap > frozen_ms) suspended_ms_ += gap;
    was_continued = 0;
    return now - suspended_ms_;
  }

  /// Collects the processes that have ended. True if the child is among them; the others are its
  /// orphans, which we inherit.
  bool reap(double now) {
    signals_.take();
    int status = 0;
    for (pid_t ended = 0; ended != child_;) {
      ended = waitpid(-1, &status, WNOHANG);
      if (ended <= 0) return false;
    }
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    Ending& ending = report_.ending;
    ending.cause = WIFEXITED(status) ? Ending::Cause::exited : Ending::Cause::signalled;
    ending.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    ending.wall_ms = now;
    ending.peak_kib = std::max(ending.peak_kib, platform::peak_kib(usage) - watch_.inherited_kib);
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
  int bench_socket_;
  Pipe signals_;
  Pipe output_;
  Pipe errors_;
  Stopwatch clock_;
  double last_look_ms_ = 0;
  double suspended_ms_ = 0;
  double last_sample_ms_ = 0;
  double idle_ms_ = 0;  ///< The time for which no process was runnable.
  CpuMeter cpu_;
  pid_t child_ = 0;
  ChildReport report_;
};

}  // namespace

ChildReport watch_child(const std::function<void()>& child, const Watch& watch, int bench_socket) {
  return Watcher(watch, bench_socket).run(child);
}

}  // namespace airsched
