#pragma once

#include "formats/read/judge/trial.hpp"

// What a correct reading looks like, whatever the language of the table. The same checks choose
// among readings, stop a wrong one, and test advice before the user sees it.
namespace airsched::judge {

/// A property that a reading lacks.
struct Doubt {
  /// What happens if no other columns remove the doubt. If some do, we stop and suggest them.
  enum class Weight {
    hint,     ///< Nothing is said.
    odd,      ///< A warning, since a correct table can look like this.
    useless,  ///< The rows fail later anyway, with an error of their own.
    grave     ///< The reading stops.
  };

  Part part;
  Weight weight;
  std::string text;
  /// If the user gives these in --columns, the reading is meant, and gets only a warning.
  RoleChoices confirmation;
  /// False if there are too few rows to tell. The doubt then only helps to choose a reading.
  bool is_sure = true;
  /// A fix must then keep one of the two columns, or it could replace both airports by cities.
  bool blames_one_column = false;
  bool is_worth_confirming = true;  ///< False if the rows would be refused even then.
  std::int64_t line = 0;            ///< 0 stands for the line of the header.
  std::string remedy;               ///< What to do if no columns mend it.
  std::optional<UnusedColumn> unused;
};

/// The doubts about one part, or about all. The most serious comes first.
std::vector<Doubt> doubts_about(const Trial& trial, const Sample& sample,
                                std::optional<Part> part = {});

/// The number of routes between two columns, if they look like origins and destinations: flights
/// leave from where others land, seldom land where they left, and mostly share their route.
std::optional<std::int64_t> routes_of_network(const Sample& sample, int first, int second);

/// Tells the user how to keep the reading. It failed a check, so this is not a line to paste.
std::string confirmation_in_words(const Columns& columns, const Doubt& doubt);
/// The remedy, followed by the confirmation.
std::string advice_in_words(const Columns& columns, const Doubt& doubt);

}  // namespace airsched::judge
