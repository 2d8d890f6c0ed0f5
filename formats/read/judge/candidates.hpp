#pragma once

#include "formats/read/judge/properties.hpp"

// Columns that could fill a part of a reading, by what they hold. Each still has to be tried.
namespace airsched::judge {

struct Candidate {
  RoleChoices choices;
  /// Of those that pass, only the lowest counts. First comes the number of columns that it does not
  /// take from the names, and then how unusual its form is.
  std::vector<int> rank;
  /// Only the order of the columns says which airport is the origin.
  bool may_be_reversed = false;
  std::int64_t routes = 0;  ///< Columns that only look like airports make many.
};

/// The best first. The user's choices in `columns` are kept. `contents` is of the whole sample.
std::vector<Candidate> candidate_airports(const Columns& columns, const Sample& sample,
                                          const std::vector<ColumnContent>& contents);
std::vector<Candidate> candidate_times(const Columns& columns,
                                       const std::vector<ColumnContent>& contents);

/// For a doubt about the days or the offsets.
std::vector<Candidate> candidate_calendars(const Columns& columns, const Doubt& doubt,
                                           const Sample& sample,
                                           const std::vector<ColumnContent>& contents);

/// The table's only column of dates, if it holds one date and the reading could use it.
std::optional<int> constant_date(const Columns& columns,
                                 const std::vector<ColumnContent>& contents);

}  // namespace airsched::judge
