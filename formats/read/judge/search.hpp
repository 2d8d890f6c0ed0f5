#pragma once

#include "formats/read/judge/candidates.hpp"

namespace airsched::judge {

/// Whether the reading has one of the two columns of this doubt, where it must.
bool heeds(const Columns& columns, const Doubt& doubt);

/// Looks for columns that pass, whatever their names. It finds none where two sets pass equally
/// well and give different flights.
class ColumnSearch {
 public:
  explicit ColumnSearch(const Sample& sample);

  /// For a reading that lacks a role, or has two columns for one.
  std::optional<RoleChoices> complete(const Columns& columns);
  std::optional<RoleChoices> mend(const Trial& trial, const Doubt& doubt);

  /// After a search that found nothing: what was lacking, if it can be said.
  std::string obstacle;

 private:
  struct Passed {
    Candidate candidate;
    Trial trial;
    double irregularity = 0;
  };

  Trial trial_of(const Columns& columns, Part part, const RoleChoices& choices) const;
  std::vector<Passed> passing(const Columns& columns, Part part,
                              const std::vector<Candidate>& candidates) const;
  std::optional<Passed> best(const Columns& columns, Part part, std::vector<Passed> passed);
  /// Those airports and the best times. Times that the names give stay if none pass.
  std::optional<RoleChoices> with_times(const Columns& columns, RoleChoices airports);
  std::optional<Passed> in_direction(const Columns& columns, Passed airports);

  const Sample sample_;
  const std::vector<ColumnContent> contents_;
};

}  // namespace airsched::judge
