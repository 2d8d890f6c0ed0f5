#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/results/result_table.hpp"

namespace airsched {

/// A contender, as its rows show it. Its network, method and order are its setting.
struct StoredContender {
  std::string algo, network, method, order;
  Timing timing = Timing::in_process;

  bool is_outside() const { return timing != Timing::in_process; }
  SeriesKey key() const;
};

/// In the order in which they first appear.
std::vector<StoredContender> contenders_of(const std::vector<StoredRow>& rows);

/// The first that has this name. Words for its setting may follow, as in "dinic timeline".
std::optional<std::size_t> find_contender(const std::string& name,
                                          const std::vector<StoredContender>& contenders);

/// A time with start-up and reading says nothing about one without.
inline bool are_timed_alike(const StoredContender& one, const StoredContender& other) {
  return (one.timing == Timing::whole_process) == (other.timing == Timing::whole_process);
}

/// One party to the comparison: an algorithm in all its settings. But where only one algorithm ran,
/// or the baseline is named with its setting, each contender is a side of its own.
struct Side {
  std::string name;        ///< As in "ford", or "dinic (timeline)".
  std::string title;       ///< For sentences, as in "Ford-Fulkerson".
  std::string short_name;  ///< For headings, as in "FF".
  std::vector<std::size_t> members;
};

/// Who ran, and who is compared with whom. Contenders and sides go by their place here.
class Lineup {
 public:
  /// Requires a contender. Throws InputError if `baseline` is not empty and names none of them.
  Lineup(std::vector<StoredContender> contenders, const std::string& baseline);

  const StoredContender& operator[](std::size_t contender) const { return contenders_[contender]; }
  const std::vector<StoredContender>& contenders() const { return contenders_; }
  /// Ford-Fulkerson and Edmonds-Karp first, and the others as they were typed.
  const std::vector<Side>& sides() const { return sides_; }
  const Side& side_of(std::size_t contender) const;
  /// The side that was asked for, or else Edmonds-Karp, or else the first that was typed.
  const Side& baseline() const { return side_of(baseline_); }
  bool is_baseline_chosen() const { return is_baseline_chosen_; }

  /// The member of this side whose setting is most like that contender's.
  std::size_t nearest(const Side& side, std::size_t contender) const;
  /// A contender for each setting that the run has.
  const std::vector<std::size_t>& settings() const;
  /// What tells it from the other contenders of its algorithm, as in "timeline, reversed order".
  std::string setting_name(std::size_t contender, bool with_order = true) const;

  /// The arc orders that apply to any contender.
  std::vector<std::string> orders() const;
  /// Was another order than the default asked for, and is this contender without any?
  bool has_own_order(std::size_t contender) const;

 private:
  std::vector<StoredContender> contenders_;
  std::vector<Side> sides_;
  std::size_t baseline_ = 0;
  bool is_baseline_chosen_;
};

}  // namespace airsched
