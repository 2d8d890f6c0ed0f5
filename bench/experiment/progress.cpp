#include "bench/experiment/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "bench/io/descriptor.hpp"
#include "bench/io/output.hpp"

namespace airsched {
namespace {

constexpr std::string_view erase_line = "\r\x1B[K";

constexpr double worth_announcing_ms = 30'000;
constexpr double log_line_every_ms = 60'000;

std::string clock_text(double milliseconds) {
  const auto seconds = std::llround(milliseconds / 1000);
  return fmt::format("{}:{:02}", seconds / 60, seconds % 60);
}

}  // namespace

Progress::Progress(const Forecast& forecast)
    : forecast_(forecast), on_terminal_(isatty(STDERR_FILENO) != 0) {}

void Progress::start(std::string activity) {
  activity_ = std::move(activity);
  since_start_.restart();
  show();
}

void Progress::set_budget(double left_ms, double planned_ms) {
  budget_left_ms_ = left_ms;
  planned_ms_ = planned_ms;
  since_budget_.restart();
}

void Progress::show() {
  const double certain_ms = forecast_.left_ms();
  const double budget_ms = budget_left_ms_ - since_budget_.elapsed().wall_ms;
  const double left_ms = std::max(certain_ms, planned_ms_ - since_budget_.elapsed().wall_ms);
  // It is said again only if it proves far too low.
  if (certain_ms > std::max(std::max(budget_ms, 0.0) + worth_announcing_ms, 4 * announced_ms_)) {
    announced_ms_ = certain_ms;
    clear();
    print_note(forecast_.advice());
  }
  const double done_ms = whole_.elapsed().wall_ms;
  const double share = done_ms / (done_ms + left_ms + 1);
  const double activity_ms = since_start_.elapsed().wall_ms;
  std::string line =
      fmt::format("{:3.0f}%  {} left  {}{}", std::floor(100 * share), clock_text(left_ms),
                  activity_ms < 1000 ? "" : clock_text(activity_ms) + " into ", activity_);
  if (!on_terminal_) {
    if (since_log_line_.elapsed().wall_ms < log_line_every_ms) return;
    since_log_line_.restart();
    return print_note(line);
  }
  constexpr int width = 10;
  line = fmt::format("[{:.<{}}] {}", std::string(std::lround(width * share), '#'), width, line);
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
