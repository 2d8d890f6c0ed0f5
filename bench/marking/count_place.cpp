#include "bench/marking/count_place.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "text/input_error.hpp"

namespace airsched {
namespace {

/// What speaks for one place. The numbers count outputs.
struct PlaceEvidence {
  CountPlace place;
  int present = 0;
  int named = 0;    ///< A label or a format of `bench solve` says that it is the count.
  int right = 0;    ///< It is the fewest pilots.
  int fitting = 0;  ///< It is the fewest pilots, or the number of routes.
  int routed = 0;   ///< It is the number of routes.
  int in_series = 0;
  int as_alone = 0;  ///< It is the count that the output gives when it is read by itself.
  int in_range = 0;  ///< It is from 1 to the number of flights.
  int echoes = 0;    ///< It is the number of flights.
  std::set<std::int64_t> values;
};

class PlaceFinder {
 public:
  explicit PlaceFinder(const std::vector<Trial>& trials) {
    for (const Trial& trial : trials) {
      if (trial.ended_well && !(trial.printed && trial.printed->is_a_table)) add(trial);
    }
    // The last of "Duty 1" and "Duty 2" only looks like a count. And if every output alone gives
    // the right count, a place can only help us to tell that count from the routes.
    std::erase_if(places_, [&](const auto& each) {
      const PlaceEvidence& evidence = each.second;
      return !is_most(evidence.present) || is_most(evidence.in_series) ||
             (is_right_alone_ && evidence.right < outputs_);
    });
  }

  CountReading find() const {
    const PlaceEvidence* best = nullptr;
    for (const auto& [place, evidence] : places_) {
      if (merit(evidence) > (best != nullptr ? merit(*best) : Merit{})) best = &evidence;
    }
    if (is_right_alone_) return {best != nullptr ? std::optional(best->place) : std::nullopt};
    if (best == nullptr) {
      return {{},
              has_answer_ ? "We are not sure that we found its counts, since they have no fixed "
                            "place in its output. Print the count as in 'Pilots: 12'."
                          : ""};
    }
    CountReading reading{best->place};
    if (!is_certain(*best))
      reading.doubt = fmt::format(
          "We are not sure that we found its count, and took {}. Print the count once, as in "
          "'Pilots: 12'.",
          in_words(best->place));
    return reading;
  }

 private:
  using Merit = std::tuple<bool, int, bool, int, int>;

  void add(const Trial& trial) {
    const FlightId flights = trial.timetable.flight_count();
    std::map<CountPlace, PossibleCount> counts;
    try {
      counts = possible_counts(trial.output, flights);
    } catch (const InputError&) {
      return;  // It is not text, which the trial already says.
    }
    outputs_ += counts.empty() ? 0 : 1;
    has_answer_ |= trial.printed.has_value();
    is_right_alone_ &= counts.empty() || trial.has_right_count();
    const bool is_a_roster = trial.printed && trial.printed->is_exact &&
                             std::ssize(trial.printed->claim.roster.legs) == flights;
    for (const auto& [place, count] : counts) {
      PlaceEvidence& evidence = places_[place];
      evidence.place = place;
      ++evidence.present;
      evidence.named += count.is_named || (is_a_roster && place == CountPlace{"", "", 0}) ? 1 : 0;
      evidence.right += count.value == trial.fewest ? 1 : 0;
      evidence.fitting += count.value == trial.fewest || count.matches_routes ? 1 : 0;
      evidence.routed += count.matches_routes ? 1 : 0;
      evidence.in_series += count.is_in_a_series ? 1 : 0;
      evidence.as_alone += trial.printed && trial.printed->claim.pilots == count.value ? 1 : 0;
      evidence.in_range += count.value >= 1 && count.value <= flights ? 1 : 0;
      evidence.echoes += count.value == flights ? 1 : 0;
      evidence.values.insert(count.value);
    }
  }

  bool is_most(int outputs) const { return 2 * outputs > outputs_; }
  bool is_steady(const PlaceEvidence& each) const { return each.as_alone == outputs_; }
  /// A number that is not the count fits only by chance, and so in few cases.
  bool is_proved(const PlaceEvidence& each) const {
    return each.place.index && is_most(each.fitting);
  }

  /// A name comes first, so that a wrong count is not excused by a right number elsewhere. The last
  /// resort is any number that behaves as a count does.
  Merit merit(const PlaceEvidence& each) const {
    const bool may_be_a_count =
        each.in_range == outputs_ && each.echoes < outputs_ && each.values.size() > 1;
    return {is_most(each.named), is_proved(each) ? each.fitting : 0, is_steady(each),
            may_be_a_count ? 1 + each.fitting : 0, is_proved(each) ? each.routed : 0};
  }

  bool is_certain(const PlaceEvidence& best) const {
    const bool has_rival = std::ranges::any_of(places_, [&](const auto& each) {
      const PlaceEvidence& other = each.second;
      // A rival is right more often, or is what each output alone would give.
      return other.place.index &&
             ((is_proved(other) && other.right > best.right) ||
              (is_steady(other) && !is_steady(best) && (is_proved(other) || is_most(other.named))));
    });
    const bool has_no_label = best.place.before.empty() && best.place.after.empty();
    return !has_rival &&
           (is_most(best.named) || is_proved(best) || (is_steady(best) && has_no_label));
  }

  static std::string in_words(const CountPlace& place) {
    if (!place.index) return "the number of its routes";
    if (!place.before.empty()) return "a number after " + in_quotes(place.before);
    if (!place.after.empty()) return "a number before " + in_quotes(place.after);
    return "a number without a label";
  }

  std::map<CountPlace, PlaceEvidence> places_;
  int outputs_ = 0;
  bool has_answer_ = false;
  bool is_right_alone_ = true;
};

}  // namespace

CountReading find_count_place(const std::vector<Trial>& trials) {
  return PlaceFinder(trials).find();
}

}  // namespace airsched
