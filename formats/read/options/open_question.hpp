#pragma once

#include "formats/read/options/read_options.hpp"
#include "text/input_error.hpp"

namespace airsched {

/// A refusal that an option settles, such as whether 3/4 is in March. It is no sign of a wrong
/// choice of columns, so a trial of them answers it and goes on.
class OpenQuestion : public InputError {
 public:
  using Answer = void (*)(ReadOptions&);

  OpenQuestion(const InputError& question, Answer likeliest)
      : InputError(question), answer(likeliest) {}

  Answer answer;
};

/// The answer where a table lacks a year or an end of its season.
inline void take_any_days(ReadOptions& options) {
  options.from = "2000-01-01";
  options.to = "2099-12-31";
}

}  // namespace airsched
