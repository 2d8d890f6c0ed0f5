#include "bench/analysis/contenders.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "solvers/algorithms.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr SettingPart setting_parts[] = {SettingPart::network, SettingPart::method,
                                         SettingPart::order};

bool is_same_algorithm(const Contender& one, const Contender& other) {
  return one.algo == other.algo && one.is_outside() == other.is_outside();
}

/// How many letters the two have in common at their starts and at their ends.
std::ptrdiff_t shared_ends(const std::string& one, const std::string& other) {
  return (std::ranges::mismatch(one, other).in1 - one.begin()) +
         (std::mismatch(one.rbegin(), one.rend(), other.rbegin(), other.rend()).first -
          one.rbegin());
}

bool is_called(const Contender& contender, std::string_view name) {
  return name_key(contender.algo) ==
         (contender.is_outside() ? name_key(name) : algorithm_key(name));
}

/// Does `base` differ from `own` in this part alone, and come before it there?
bool is_base_for(const Contender& base, const Contender& own, SettingPart part) {
  if (!is_same_algorithm(base, own)) return false;
  const bool same_order = order_rank(base.order) == order_rank(own.order);
  if (part == SettingPart::network) {
    // The timeline has no method, and its default order stands in for spare-last.
    return base.network == "textbook" && own.network == "timeline" &&
           (same_order || (base.order == "spare-last" && order_rank(own.order) == 0));
  }
  if (base.network != own.network) return false;
  if (part == SettingPart::method)
    return same_order && base.method == "reduce" && own.method == "bisect";
  return base.method == own.method && order_rank(base.order) < order_rank(own.order);
}

}  // namespace

std::string_view name_of(SettingPart part) {
  constexpr std::string_view names[] = {"network", "method", "order"};
  return names[static_cast<int>(part)];
}

std::string value_of(SettingPart part, const Contender& contender) {
  if (part == SettingPart::order) return contender.order.empty() ? "own" : contender.order;
  return part == SettingPart::network ? contender.network : contender.method;
}

std::vector<Contender> contenders_of(const std::vector<StoredRow>& rows) {
  std::vector<Contender> contenders;
  std::map<SeriesKey, std::size_t> places;
  for (const StoredRow& row : rows) {
    const SeriesKey key = contender_of(row.key);
    const Measurement& run = row.measurement;
    const auto [place, is_new] = places.try_emplace(key, contenders.size());
    if (is_new)
      contenders.push_back({key.algo, key.network, key.method, "", row.order, run.timing});
    if (!row.like.empty()) contenders[place->second].like = row.like;
    // A program that failed had no chance to report its time.
    if (run.status == Status::ok) contenders[place->second].timing = run.timing;
  }
  return contenders;
}

bool is_a_class(const std::vector<Contender>& contenders) {
  constexpr int most_in_a_table = 5;
  return std::ranges::count_if(contenders, &Contender::is_outside) > most_in_a_table;
}

std::string liked_algorithm(std::string_view typed) {
  try {
    return std::string(find_algorithm(typed).name);
  } catch (const InputError& error) {
    throw InputError(fmt::format("--like: {}", error.what()));
  }
}

void apply_likes(const std::vector<std::string>& likes, std::vector<Contender>& contenders) {
  std::vector<std::string> programs;
  for (const Contender& each : contenders) {
    if (each.is_outside()) programs.push_back(each.algo);
  }
  for (const std::string& typed : likes) {
    const std::size_t equals = typed.rfind('=');
    if (equals == std::string::npos)
      throw InputError(
          fmt::format("--like: {} is not NAME=ALGO, as in mine=ford", in_quotes(typed)));
    const std::string name = typed.substr(0, equals);
    const auto program = std::ranges::find_if(
        contenders, [&](const Contender& each) { return each.is_outside() && each.algo == name; });
    if (program == contenders.end()) {
      throw InputError(fmt::format(
          "--like: there is no outside program {}; its NAME comes first, as in mine=ford{}",
          in_quotes(name), did_you_mean(name, programs)));
    }
    program->like = liked_algorithm(typed.substr(equals + 1));
  }
}

std::optional<std::size_t> find_contender(const std::string& name,
                                          const std::vector<Contender>& contenders) {
  std::string plain = name;
  std::ranges::replace_if(
      plain, [](char c) { return c == '(' || c == ')' || c == ','; }, ' ');
  const std::vector<std::string_view> words = split_words(plain);
  const auto is_exactly = [&](const Contender& each) { return each.algo == name; };
  const auto is_named = [&](const Contender& each) { return is_called(each, name); };
  const auto is_described = [&](const Contender& each) {
    return !words.empty() && is_called(each, words[0]) &&
           std::all_of(words.begin() + 1, words.end(), [&](std::string_view word) {
             return find_name(word, {each.network, each.method, each.order, "order"}).has_value();
           });
  };
  auto found = std::ranges::find_if(contenders, is_exactly);
  if (found == contenders.end()) found = std::ranges::find_if(contenders, is_named);
  if (found == contenders.end()) found = std::ranges::find_if(contenders, is_described);
  if (found == contenders.end()) return {};
  return found - contenders.begin();
}

Contenders::Contenders(std::vector<Contender> list, const std::string& baseline)
    : list_(std::move(list)), is_baseline_chosen_(!baseline.empty()) {
  baseline_ =
      std::ranges::min_element(list_, {},
                               [](const Contender& each) {
                                 return each.role() != "edmonds" ? 2 : each.is_outside() ? 1 : 0;
                               }) -
      list_.begin();
  if (is_baseline_chosen_) {
    const std::optional<std::size_t> found = find_contender(baseline, list_);
    if (!found) {
      std::vector<std::string> names;
      for (const Contender& each : list_) {
        if (std::ranges::count(names, each.algo) == 0) names.push_back(each.algo);
      }
      throw InputError(fmt::format("--baseline: {} is not among the contenders, which are {}{}",
                                   in_quotes(baseline), fmt::join(names, ", "),
                                   did_you_mean(baseline, names)));
    }
    baseline_ = *found;
  }

  const Contender& base = list_[baseline_];
  const bool each_alone =
      (is_baseline_chosen_ && !is_called(base, baseline)) ||
      std::ranges::all_of(list_, [&](const auto& each) { return is_same_algorithm(each, base); });
  for (std::size_t index = 0; index < list_.size(); ++index) {
    auto group = std::ranges::find_if(groups_, [&](const ContenderGroup& each) {
      return !each_alone && is_same_algorithm(list_[each.members[0]], list_[index]);
    });
    if (group == groups_.end()) {
      group = groups_.insert(group, {list_[index].algo, each_alone ? setting_of(index) : Setting(),
                                     list_[index].is_outside()});
      group->role = list_[index].role();
      group->has_namesake =
          group->is_outside && std::ranges::any_of(list_, [&](const Contender& ours) {
            return !ours.is_outside() && is_called(ours, group->algo);
          });
    }
    group->members.push_back(index);
  }
  std::ranges::stable_sort(groups_, {}, [](const ContenderGroup& group) {
    return std::pair(group.role != "ford", group.role != "edmonds");
  });
}

const ContenderGroup& Contenders::group_of(std::size_t contender) const {
  return *std::ranges::find_if(groups_, [&](const ContenderGroup& group) {
    return std::ranges::count(group.members, contender) > 0;
  });
}

std::vector<std::pair<std::size_t, std::size_t>> Contenders::pairs_of(std::string_view name,
                                                                      std::string_view base) const {
  const auto is_meant = [](const Contender& each, std::string_view typed) {
    return is_called(each, typed) ||
           (!each.like.empty() && name_key(each.like) == algorithm_key(typed));
  };
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t own = 0; own < size(); ++own) {
    if (!is_meant(list_[own], name)) continue;
    // One student's two programs, such as ana-ff and ana-ek, have the most alike names.
    const auto kinship = [&](std::size_t other) {
      const bool are_of_a_kind = list_[own].is_outside() == list_[other].is_outside();
      return std::pair(are_of_a_kind, list_[other].is_outside()
                                          ? shared_ends(list_[own].algo, list_[other].algo)
                                          : 0);
    };
    ContenderGroup closest;
    for (std::size_t other = 0; other < size(); ++other) {
      if (!is_meant(list_[other], base)) continue;
      if (!closest.members.empty() && kinship(other) > kinship(closest.members[0])) closest = {};
      if (closest.members.empty() || kinship(other) == kinship(closest.members[0]))
        closest.members.push_back(other);
    }
    if (!closest.members.empty()) pairs.emplace_back(own, nearest(closest, own));
  }
  return pairs;
}

std::size_t Contenders::nearest(const ContenderGroup& group, std::size_t contender) const {
  const Contender& wanted = list_[contender];
  return std::ranges::min(group.members, {}, [&](std::size_t member) {
    const Contender& each = list_[member];
    return std::tuple(each.network != wanted.network,
                      order_in_key(each.order) != order_in_key(wanted.order),
                      !order_in_key(each.order).empty(), each.method != wanted.method);
  });
}

const std::vector<std::size_t>& Contenders::settings() const {
  return std::ranges::max_element(groups_, {},
                                  [](const ContenderGroup& group) { return group.members.size(); })
      ->members;
}

Setting Contenders::setting_of(std::size_t contender) const {
  const Contender& own = list_[contender];
  Setting setting;
  for (const SettingPart part : setting_parts) {
    const std::string value = value_of(part, own);
    const bool varies = std::ranges::any_of(list_, [&](const Contender& other) {
      const std::string others = value_of(part, other);
      return is_same_algorithm(own, other) && !others.empty() && others != value;
    });
    // Bisecting is never left unsaid, since it is several solves and not the default.
    if (!value.empty() && (varies || value == "bisect")) setting[part] = value;
  }
  return setting;
}

std::vector<SettingPair> Contenders::setting_pairs() const {
  std::vector<SettingPair> pairs;
  for (const SettingPart part : setting_parts) {
    for (const ContenderGroup& group : groups_) {
      for (const std::size_t own : group.members) {
        std::vector<std::size_t> bases;
        for (std::size_t base = 0; base < size(); ++base) {
          if (is_base_for(list_[base], list_[own], part)) bases.push_back(base);
        }
        if (bases.empty()) continue;
        pairs.push_back({part, own, std::ranges::min(bases, {}, [&](std::size_t base) {
                           return std::pair(order_rank(list_[base].order),
                                            list_[base].method == "bisect");
                         })});
      }
    }
  }
  const auto is_against_baseline = [&](const SettingPair& pair) {
    return baseline().members == std::vector{pair.base};
  };
  if (std::ranges::all_of(pairs, is_against_baseline)) pairs.clear();
  return pairs;
}

std::vector<std::string> Contenders::orders() const {
  std::vector<std::string> found;
  for (const Contender& each : list_) {
    if (!each.order.empty() && std::ranges::count(found, each.order) == 0)
      found.push_back(each.order);
  }
  return found;
}

bool Contenders::has_own_order(std::size_t contender) const {
  return list_[contender].order.empty() && std::ranges::any_of(list_, [](const Contender& each) {
           return !order_in_key(each.order).empty();
         });
}

}  // namespace airsched
