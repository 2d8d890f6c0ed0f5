#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bench/results/result_table.hpp"

namespace airsched {

enum class SettingPart { network, method, order };

std::string_view name_of(SettingPart part);

/// Some parts of a contender's setting. The order of one that takes none is "own".
using Setting = std::map<SettingPart, std::string>;

/// In the order in which they first appear.
std::vector<Contender> contenders_of(const std::vector<StoredRow>& rows);

/// The first that has this name. Words for its setting may follow, as in "dinic timeline".
std::optional<std::size_t> find_contender(const std::string& name,
                                          const std::vector<Contender>& contenders);

/// Are there more outside programs than a table has room for?
bool is_a_class(const std::vector<Contender>& contenders);

/// The name of that algorithm of ours. Throws InputError if there is none.
std::string liked_algorithm(std::string_view typed);

/// Sets the `like` of the outside programs that these name, as in "mine=ford". Throws InputError
/// for another form, or a name that is not a program's.
void apply_likes(const std::vector<std::string>& likes, std::vector<Contender>& contenders);

/// A time with start-up and reading says nothing about one without.
inline bool are_timed_alike(const Contender& one, const Contender& other) {
  return (one.timing == Timing::whole_process) == (other.timing == Timing::whole_process);
}

/// The contenders that a column or a sentence is about: one algorithm in all its settings. But
/// where only one algorithm ran, or the baseline is named with its setting, each is a group of its
/// own.
struct ContenderGroup {
  std::string algo;  ///< Empty if the group is all the algorithms in one setting.
  Setting setting;   ///< Empty if the group is all the settings of one algorithm.
  bool is_outside = false;
  std::vector<std::size_t> members;
  std::string role;           ///< That of its members.
  bool has_namesake = false;  ///< It is an outside program, and one of ours goes by its name too.

  bool operator==(const ContenderGroup&) const = default;
};

/// Two contenders of one algorithm that differ in one part of their setting.
struct SettingPair {
  SettingPart part;
  std::size_t contender;
  std::size_t base;  ///< It has the default of that part, or else the first value that ran.
};

/// Who ran, and who is compared with whom. A contender goes by its place here.
class Contenders {
 public:
  /// Requires a contender. Throws InputError if `baseline` is not empty and names none of them.
  Contenders(std::vector<Contender> list, const std::string& baseline);

  const Contender& operator[](std::size_t contender) const { return list_[contender]; }
  const std::vector<Contender>& list() const { return list_; }
  std::size_t size() const { return list_.size(); }
  /// Ford-Fulkerson and Edmonds-Karp first, and the others as they were typed.
  const std::vector<ContenderGroup>& groups() const { return groups_; }
  const ContenderGroup& group_of(std::size_t contender) const;
  /// The group that was asked for, or else Edmonds-Karp, ours before a program's, or else the first
  /// that was typed.
  const ContenderGroup& baseline() const { return group_of(baseline_); }
  bool is_baseline_chosen() const { return is_baseline_chosen_; }

  /// Each contender of the first algorithm or program, with the nearest of the second. A program
  /// that is like an algorithm counts as that too, and meets another program if it can.
  std::vector<std::pair<std::size_t, std::size_t>> pairs_of(std::string_view name,
                                                            std::string_view base) const;
  /// The member of this group whose setting is most like that contender's.
  std::size_t nearest(const ContenderGroup& group, std::size_t contender) const;
  /// A contender for each setting that the run has.
  const std::vector<std::size_t>& settings() const;
  /// What tells it from the other contenders of its algorithm.
  Setting setting_of(std::size_t contender) const;
  /// A pair for each setting that varies. Empty if all are comparisons with the baseline already.
  std::vector<SettingPair> setting_pairs() const;

  /// The arc orders that apply to any contender.
  std::vector<std::string> orders() const;
  /// Was another order than the default asked for, and is this contender without any?
  bool has_own_order(std::size_t contender) const;

 private:
  std::vector<Contender> list_;
  std::vector<ContenderGroup> groups_;
  std::size_t baseline_ = 0;
  bool is_baseline_chosen_;
};

/// As a Setting has it.
std::string value_of(SettingPart part, const Contender& contender);

}  // namespace airsched
