#pragma once

#include "formats/read/judge/properties.hpp"

namespace airsched::judge {

/// The reading that the column names suggest, or a less likely one if its doubts are less serious.
Columns choose_reading(const Sample& sample, Columns columns);

/// Whether a reading is accepted, and which choices would fix it if not.
struct Verdict {
  std::vector<Doubt> warnings;
  std::optional<Doubt> stop;  ///< Why it is refused. Empty also if it only lacks a role.
  /// Choices that were tried and passed, with their trial.
  RoleChoices choices;
  std::optional<Trial> mended;
  /// Why no choices pass. Empty if `stop` already says it all.
  std::string obstacle;
};

/// `facts` describe the whole table. They are empty if only the sample has been read.
Verdict judge_reading(const Sample& sample, const Columns& columns,
                      const std::optional<RowFacts>& facts);

/// A refusal that suggests a --columns option which was tried and works.
class MendableReading : public InputError {
 public:
  using InputError::InputError;
};

/// Throws InputError, which says why the reading stops. Only choices that have passed are given as
/// a line to paste, beside the first flights that they make.
[[noreturn]] void refuse(const Verdict& verdict, const Sample& sample, const Columns& columns);

}  // namespace airsched::judge
