#include "formats/read/roles/weekday_columns.hpp"

#include <algorithm>

#include "formats/read/cells/weekdays.hpp"
#include "text/folding.hpp"

namespace airsched {

std::vector<int> find_weekday_columns(const std::vector<std::string>& header) {
  std::vector<int> week(7, -1);
  std::string initials;
  for (int column = 0; column < std::ssize(header); ++column) {
    // The last word counts, as in is_monday.
    const std::string key =
        column_key(header[column].substr(header[column].find_last_of("_ ") + 1));
    const std::string whole = column_key(header[column]);
    const bool is_numbered =
        whole.size() == 4 && whole.starts_with("day") && whole[3] >= '1' && whole[3] <= '7';
    const int day = is_numbered ? whole[3] - '1' : weekday_named(key);
    if (day >= 0) week[day] = column;
    initials += key.empty() ? ' ' : key[0];
  }
  // English, Spanish, French, German, Portuguese and Italian.
  for (const std::string monday_first :
       {"mtwtfss", "lmxjvsd", "lmmjvsd", "mdmdfss", "stqqssd", "lmmgvsd"}) {
    for (const int shift : {0, 1}) {  // The week may start on Sunday.
      const std::size_t first =
          initials.find(monday_first.substr(7 - shift) + monday_first.substr(0, 7 - shift));
      if (first == std::string::npos) continue;
      for (int day = 0; day < 7; ++day) week[day] = static_cast<int>(first) + (day + shift) % 7;
      return week;
    }
  }
  return std::ranges::count(week, -1) <= 3 ? week : std::vector<int>{};
}

}  // namespace airsched
