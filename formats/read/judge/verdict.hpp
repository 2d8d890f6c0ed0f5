#pragma once

#include "formats/read/judge/properties.hpp"

namespace airsched::judge {

/// Of the readings that the names allow, the likeliest among those that are least in doubt.
Columns choose_reading(const Sample& sample, Columns columns);

/// Whether a reading stands, and what would mend it.
struct Verdict {
  std::vector<Doubt> warnings;
  std::optional<Doubt> stop;  ///< A reading that lacks a role stops without one.
  /// Choices that were tried and passed, with their trial.
  RoleChoices choices;
  std::optional<Trial> mended;
  /// Why no choices pass. It is empty if that is `stop` itself.
  std::string obstacle;
};

/// `facts` are those of the whole table, where it has been read.
Verdict judge_reading(const Sample& sample, const Columns& columns,
                      const std::optional<RowFacts>& facts);

/// A refusal that ends in choices which have passed.
class MendableReading : public InputError {
 public:
  using InputError::InputError;
};

/// Throws InputError, which says why the reading stops. Only choices that have passed are given as
/// a line to paste, beside the first flights that they make.
[[noreturn]] void refuse(const Verdict& verdict, const Sample& sample, const Columns& columns);

}  // namespace airsched::judge
