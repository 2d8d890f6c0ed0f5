#include "bench/output.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>

#include "solvers/solve.hpp"
#include "timetable/input_error.hpp"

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

void write_file(const std::filesystem::path& path, std::string_view text) {
  const std::string draft = fmt::format("{}.{}.part", path.string(), getpid());
  std::FILE* file = std::fopen(draft.c_str(), "wb");
  const bool written = file != nullptr && write_all(file, text) && fdatasync(fileno(file)) == 0 &&
                       std::rename(draft.c_str(), path.c_str()) == 0;
  const int cause = errno;
  if (file != nullptr) std::fclose(file);
  if (written) return;
  std::remove(draft.c_str());
  throw InputError(fmt::format("{}: cannot write: {}", path.string(), std::strerror(cause)));
}

int report_errors(std::string_view program, const std::function<int()>& job) {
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
