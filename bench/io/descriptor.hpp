#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace airsched {

/// Owns an open file, pipe or socket.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  int number() const { return number_; }

 private:
  int number_ = -1;
};

/// Owns the descriptor, and keeps it from the programs that we start.
Descriptor closed_on_exec(int number);

/// Passes on the result of a system call, and throws std::system_error if it failed.
int or_throw(int result, const char* call);

/// False, with errno set, if not all could be written.
bool write_fully(int descriptor, std::string_view bytes);

std::string read_to_end(int descriptor);

}  // namespace airsched
