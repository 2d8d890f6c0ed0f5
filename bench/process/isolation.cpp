#include "bench/process/isolation.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <mutex>
#include <optional>

#include "bench/process/run_files.hpp"
#include "bench/process/stop_signals.hpp"
#include "platform/platform.hpp"

namespace airsched {
namespace {

/// The watcher reports on its standard output, a socket whose other end bench holds.
constexpr int channel = STDOUT_FILENO;

const char* started_as = "";

constexpr std::string_view watcher_flag = "--as-watcher";

constexpr std::string ChildReport::*report_texts[] = {
    &ChildReport::output, &ChildReport::last_errors, &ChildReport::printed};

/// Sends the Ending as raw bytes, and then each text with its length before it.
void send_report(const ChildReport& report) {
  std::string message(bytes_of(report.ending));
  for (const auto text : report_texts)
    message.append(bytes_of((report.*text).size())).append(report.*text);
  write_fully(channel, message);
}

std::optional<ChildReport> parse_report(std::string_view message) {
  ChildReport report;
  if (!take_bytes(message, report.ending)) return {};
  for (const auto text : report_texts) {
    std::size_t length = 0;
    if (!take_bytes(message, length) || length > message.size()) return {};
    report.*text = message.substr(0, length);
    message.remove_prefix(length);
  }
  return report;
}

/// Reads the watcher's whole report. Closing the socket ends the run, so no run outlives this call,
/// even if it throws.
std::string await_message(pid_t watcher, Descriptor socket, const WhileWaiting& while_waiting) {
  constexpr int interval_ms = 250;
  const auto end_watcher = [&] {
    socket = {};
    waitpid(watcher, nullptr, 0);
  };
  try {
    for (pollfd event{socket.number(), POLLIN, 0}; poll(&event, 1, interval_ms) <= 0;) {
      throw_if_stopped();
      if (while_waiting) while_waiting();
    }
    std::string message = read_to_end(socket.number());
    end_watcher();
    return message;
  } catch (...) {
    end_watcher();
    throw;
  }
}

ChildReport watch_once(const std::function<void()>& watcher, const WhileWaiting& while_waiting) {
  throw_if_stopped();
  std::signal(SIGCHLD, SIG_DFL);  // If our parent left it ignored, no child could be waited for.
                                  // Another thread's watcher must not inherit these two ends.
  static std::mutex starting;
  std::unique_lock lock(starting);
  int ends[2];
  or_throw(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), "socketpair");
  Descriptor ours = closed_on_exec(ends[0]);
  Descriptor theirs = closed_on_exec(ends[1]);
  const pid_t process = or_throw(fork(), "fork");
  if (process == 0) {
    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
    ours = {};
    dup2(theirs.number(), channel);
    theirs = {};
    try {
      watcher();
    } catch (const std::exception& error) {
      write_fully(STDERR_FILENO, fmt::format("watcher: {}\n", error.what()));
    }
    _exit(0);
  }
  theirs = {};
  lock.unlock();
  if (auto report = parse_report(await_message(process, std::move(ours), while_waiting)))
    return std::move(*report);
  throw_if_stopped();  // Ctrl-C can kill a watcher before it has left our session.
  throw std::runtime_error("the process that watched a run ended without a report");
}

/// A suspended run has a wrong time, so it is made again. The tries are limited, since a batch
/// system may suspend every one.
ChildReport with_watcher(const std::function<void()>& watcher, const WhileWaiting& while_waiting) {
  constexpr int most_tries = 3;
  for (int tries = 1;; ++tries) {
    ChildReport report = watch_once(watcher, while_waiting);
    if (!report.ending.was_suspended || tries == most_tries) return report;
  }
}

[[noreturn]] void execute(const std::string& program, std::vector<std::string> words) {
  const int cause = become_program(program, std::move(words));
  write_fully(STDERR_FILENO, fmt::format("cannot start {}: {}\n", program, std::strerror(cause)));
  _exit(cause == ENOENT ? exit_not_found : exit_cannot_run);
}

}  // namespace

ChildReport run_isolated(const std::function<void()>& job, const Watch& watch,
                         const WhileWaiting& while_waiting) {
  return with_watcher([&] { send_report(watch_child(job, watch, channel)); }, while_waiting);
}

Descriptor sealed_text(std::string_view text) {
  return Descriptor(or_throw(platform::read_only_file(text), "writing the instance for a solver"));
}

// The watcher is a new start of bench, and not just a fork. This process may hold a large instance,
// and a program forked from it would be charged for that memory and start more slowly.
ChildReport run_program(const Program& program, const Descriptor& input, std::string_view extension,
                        const Watch& watch, const WhileWaiting& while_waiting) {
  std::vector<std::string> arguments{"airsched-watch",
                                     std::string(watcher_flag),
                                     fmt::format("{}", watch.limits.seconds),
                                     std::to_string(watch.limits.memory_bytes),
                                     std::to_string(watch.output_bytes),
                                     std::string(extension),
                                     program.has_own_folder ? "own" : "shared",
                                     program.input_file,
                                     program.output_file,
                                     watch.limits.is_cpu_time ? "cpu" : "wall"};
  arguments.insert(arguments.end(), program.words.begin(), program.words.end());
  return with_watcher(
      [&] {
        or_throw(dup2(input.number(), STDIN_FILENO), "dup2");
        lseek(STDIN_FILENO, 0, SEEK_SET);
        execute(platform::own_program(started_as), arguments);
      },
      while_waiting);
}

bool serve_as_watcher(int argc, char** argv) {
  started_as = argv[0];
  constexpr int settings = 8;
  if (argc < 3 + settings || argv[1] != watcher_flag) return false;
  const std::vector<std::string> arguments(argv + 2, argv + argc);
  const Watch watch{{std::stod(arguments[0]), std::stoll(arguments[1]), arguments[7] == "cpu"},
                    std::stoull(arguments[2])};
  const Program program{{arguments.begin() + settings, arguments.end()},
                        arguments[4] == "own",
                        arguments[5],
                        arguments[6]};
  ChildReport report;
  {
    const RunFiles files(program, arguments[3]);
    report = watch_child([&] { execute(files.words()[0], files.words()); }, watch, channel);
    if (!program.output_file.empty()) {
      std::optional<std::string> written = files.output(watch.output_bytes);
      report.ending.lacks_output_file = !written;
      if (written) report.printed = std::exchange(report.output, std::move(*written));
    }
  }
  send_report(report);
  return true;
}

}  // namespace airsched
