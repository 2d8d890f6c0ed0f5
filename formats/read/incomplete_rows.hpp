#pragma once

#include <fmt/format.h>

#include <optional>
#include <string>

#include "text/input_error.hpp"

namespace airsched {

/// Counts the rows that lack a time or an airport, or have an impossible duration.
class IncompleteRows {
 public:
  void add(const InputError& cause) {
    if (count_++ == 0) first_ = cause.what();
  }
  std::int64_t count() const { return count_; }

  /// Throws InputError with the first of them, if there are any.
  void refuse() const {
    if (count_ == 0) return;
    throw InputError(
        fmt::format("{}. Rows that lack a time or an airport, or have an impossible duration: {}. "
                    "To leave them "
                    "out, add --skip-incomplete",
                    first_, count_));
  }

 private:
  std::int64_t count_ = 0;
  std::string first_;
};

}  // namespace airsched
