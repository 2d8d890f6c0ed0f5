#include "bench/io/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace airsched {

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor closed_on_exec(int number) {
  fcntl(number, F_SETFD, FD_CLOEXEC);
  return Descriptor(number);
}

int or_throw(int result, const char* call) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), call);
  return result;
}

bool write_fully(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

std::string read_to_end(int descriptor) {
  std::string bytes;
  std::array<char, 1 << 16> chunk;
  while (true) {
    const auto count = static_cast<int>(read(descriptor, chunk.data(), chunk.size()));
    if (count < 0 && errno == EINTR) continue;
    if (or_throw(count, "read") == 0) return bytes;
    bytes.append(chunk.data(), count);
  }
}

}  // namespace airsched
