#include "bench/io/output.hpp"

#include <fmt/format.h>

#include <csignal>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "solvers/solve.hpp"
#include "text/input_error.hpp"

namespace airsched {
namespace {

bool write_all(std::FILE* file, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
}

}  // namespace

void print_data(std::string_view text) {
  if (write_all(stdout, text)) return;
  throw InputError(fmt::format("standard output: cannot write: {}", std::strerror(errno)));
}

void print_note(std::string_view text) {
  write_all(stderr, fmt::format("{}\n", text));
}

void print_last_advice(std::string_view text) {
  std::signal(SIGPIPE, SIG_IGN);
  if (!text.empty()) print_note(text);
}

int report_errors(std::string_view program, const std::function<int()>& job) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file size limit then shows as an error, like a full disk.
  const auto fail = [&](std::string_view cause, ExitStatus status) {
    print_note(fmt::format("{}: {}", program, cause));
    return status;
  };
  try {
    return job();
  } catch (const InputError& error) {
    return fail(error.what(), exit_bad_input);
  } catch (const std::filesystem::filesystem_error& error) {
    return fail(fmt::format("{}: {}", error.path1().string(), error.code().message()),
                exit_bad_input);
  } catch (const std::bad_alloc&) {
    return fail("this input needs more memory than the machine will give", exit_bad_input);
  } catch (const std::exception& error) {
    return fail(error.what(), exit_failed);
  }
}

}  // namespace airsched
