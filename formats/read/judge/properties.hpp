#pragma once

#include "formats/read/judge/trial.hpp"

// The properties that a right reading has in any language. They choose among readings, stop a
// wrong one, and test each piece of advice.
namespace airsched::judge {

/// A property that a reading lacks.
struct Doubt {
  /// What follows if no other columns mend it. If some do, the reading stops and names them.
  enum class Weight {
    hint,     ///< Nothing is said.
    odd,      ///< A warning, since some tables are rightly so.
    useless,  ///< The reader refuses the rows by itself.
    grave     ///< The reading stops.
  };

  Part part;
  Weight weight;
  std::string text;
  /// The choices by which a user says that the reading is meant. It then gets only a warning.
  RoleChoices confirmation;
  /// If not, there are too few rows to tell, and it only chooses among readings.
  bool is_sure = true;
  /// Then a mend keeps one of the two columns, or cities would replace their airports.
  bool blames_one_column = false;
  bool is_worth_confirming = true;  ///< If not, the rows would be refused all the same.
  std::int64_t line = 0;            ///< 0 for the header's.
  std::string remedy;               ///< What to do if no columns mend it.
  std::optional<UnusedColumn> unused;
};

/// The doubts about one part, or about all. The most serious comes first.
std::vector<Doubt> doubts_about(const Trial& trial, const Sample& sample,
                                std::optional<Part> part = {});

/// The number of routes between two columns, if they look like origins and destinations: flights
/// leave from where others land, seldom land where they left, and mostly share their route.
std::optional<std::int64_t> routes_of_network(const Sample& sample, int first, int second);

/// How to say that the reading is meant. It is no line to paste, since the reading has failed.
std::string confirmation_in_words(const Columns& columns, const Doubt& doubt);
/// The remedy, and then that.
std::string advice_in_words(const Columns& columns, const Doubt& doubt);

}  // namespace airsched::judge
