#include "bench/experiment/progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "bench/process/descriptor.hpp"

namespace airsched {
namespace {

constexpr std::string_view erase_line = "\r\x1B[K";

double pace_ms(const Stopwatch& watch, std::int64_t runs) {
  return runs == 0 ? 0 : watch.elapsed().wall_ms / static_cast<double>(runs);
}

}  // namespace

Progress::Progress(std::int64_t runs) : on_terminal_(isatty(STDERR_FILENO) != 0), total_(runs) {}

void Progress::start_instance() {
  instance_.restart();
  done_before_instance_ = done_;
}

void Progress::show(const std::string& activity) {
  if (!on_terminal_ || total_ == 0) return;
  constexpr std::int64_t width = 20;
  // Sweeps grow, so the present instance is the better guide when it is the slower.
  const double pace =
      std::max(pace_ms(whole_, done_), pace_ms(instance_, done_ - done_before_instance_));
  const auto seconds = std::llround(pace * static_cast<double>(total_ - done_) / 1000);
  std::string line = fmt::format(
      "[{:.<{}}] {:3}%  {} left  {}", std::string(width * done_ / total_, '#'), width,
      100 * done_ / total_,
      done_ == 0 ? "-:--" : fmt::format("{}:{:02}", seconds / 60, seconds % 60), activity);
  std::ranges::replace_if(
      line, [](char c) { return c < ' ' || c > '~'; }, '?');
  winsize window{};
  ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
  line.resize(std::min<std::size_t>(line.size(), window.ws_col > 0 ? window.ws_col - 1 : 79));
  shown_ = write_fully(STDERR_FILENO, std::string(erase_line) + line);
}

void Progress::clear() {
  if (std::exchange(shown_, false)) write_fully(STDERR_FILENO, erase_line);
}

}  // namespace airsched
