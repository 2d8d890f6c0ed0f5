#include "bench/process/outcome.hpp"

#include <fmt/format.h>

#include <cstring>

#include "formats/text/encoding.hpp"
#include "text/input_error.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

std::string timeout_cause(const Ending& ending, const Limits& limits) {
  if (!limits.is_cpu_time) return fmt::format("it ran past {} s", limits.seconds);
  if (ending.cpu_ms > 1000 * limits.seconds)
    return fmt::format("it used more than {} s of CPU time", limits.seconds);
  return fmt::format("it slept or waited for more than {} s on the wall clock",
                     limits.idle_seconds());
}

}  // namespace

Outcome failure(Status status, std::string cause) {
  Outcome outcome{{}, std::move(cause), std::string(name_of(status))};
  outcome.measurement.status = status;
  return outcome;
}

std::optional<Outcome> bad_ending(const ChildReport& report, const Limits& limits) {
  const Ending& ending = report.ending;
  if (ending.cause == Ending::Cause::exited && ending.code == 0) return {};
  Outcome outcome;
  if (ending.cause == Ending::Cause::timeout) {
    outcome = failure(Status::timeout, timeout_cause(ending, limits));
  } else if (ending.cause == Ending::Cause::memory) {
    outcome = failure(Status::memory, fmt::format("it outgrew {} MiB", limits.memory_bytes >> 20));
  } else {
    outcome = failure(Status::crash, ending.cause == Ending::Cause::exited
                                         ? fmt::format("it exited with status {}", ending.code)
                                         : fmt::format("it died of signal {} ({})", ending.code,
                                                       strsignal(ending.code)));
    outcome.symptom = outcome.cause;
    const std::string_view errors = trimmed(report.last_errors);
    if (!errors.empty())
      outcome.cause +=
          "; its last message: " + in_quotes(as_utf8(errors.substr(errors.rfind('\n') + 1)), 300);
  }
  if (ending.peak_kib > 0) outcome.measurement.peak_kib = ending.peak_kib;
  return outcome;
}

}  // namespace airsched
