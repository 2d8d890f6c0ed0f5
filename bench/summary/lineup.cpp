#include "bench/summary/lineup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "solvers/algorithms.hpp"
#include "text/input_error.hpp"
#include "text/names.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

constexpr std::string StoredContender::*setting_parts[] = {
    &StoredContender::network, &StoredContender::method, &StoredContender::order};

bool is_same_algorithm(const StoredContender& one, const StoredContender& other) {
  return one.algo == other.algo && one.is_outside() == other.is_outside();
}

bool is_ours(const StoredContender& contender, std::string_view algo) {
  return contender.algo == algo && !contender.is_outside();
}

bool is_called(const StoredContender& contender, std::string_view name) {
  return name_key(contender.algo) ==
         (contender.is_outside() ? name_key(name) : algorithm_key(name));
}

Side side_for(const StoredContender& contender, const std::string& setting) {
  const std::string suffix = (setting.empty() ? "" : " (" + setting + ")");
  const std::string name = contender.algo + suffix;
  if (contender.is_outside()) return {name, name, name + " *"};
  const auto called = [&](std::string_view Algorithm::*field) {
    const Algorithm* row = algorithm_called(contender.algo);
    return row == nullptr || (row->*field).empty() ? name : std::string(row->*field) + suffix;
  };
  return {name, called(&Algorithm::title), called(&Algorithm::initials)};
}

}  // namespace

SeriesKey StoredContender::key() const {
  return {.network = network, .method = method, .algo = algo, .order = order_in_key(order)};
}

std::vector<StoredContender> contenders_of(const std::vector<StoredRow>& rows) {
  std::vector<StoredContender> contenders;
  std::map<SeriesKey, std::size_t> places;
  for (const StoredRow& row : rows) {
    const SeriesKey key = contender_of(row.key);
    const Measurement& run = row.measurement;
    const auto [place, is_new] = places.try_emplace(key, contenders.size());
    if (is_new) contenders.push_back({key.algo, key.network, key.method, row.order, run.timing});
    // A program that failed had no chance to report its time.
    if (run.status == Status::ok) contenders[place->second].timing = run.timing;
  }
  return contenders;
}

std::optional<std::size_t> find_contender(const std::string& name,
                                          const std::vector<StoredContender>& contenders) {
  std::string plain = name;
  std::ranges::replace_if(
      plain, [](char c) { return c == '(' || c == ')' || c == ','; }, ' ');
  const std::vector<std::string_view> words = split_words(plain);
  const auto is_exactly = [&](const StoredContender& each) { return each.algo == name; };
  const auto is_named = [&](const StoredContender& each) { return is_called(each, name); };
  const auto is_described = [&](const StoredContender& each) {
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

Lineup::Lineup(std::vector<StoredContender> contenders, const std::string& baseline)
    : contenders_(std::move(contenders)), is_baseline_chosen_(!baseline.empty()) {
  const auto edmonds = std::ranges::find_if(
      contenders_, [](const StoredContender& each) { return is_ours(each, "edmonds"); });
  if (edmonds != contenders_.end()) baseline_ = edmonds - contenders_.begin();
  if (is_baseline_chosen_) {
    const std::optional<std::size_t> found = find_contender(baseline, contenders_);
    if (!found) {
      std::vector<std::string> names;
      for (const StoredContender& each : contenders_) {
        if (std::ranges::count(names, each.algo) == 0) names.push_back(each.algo);
      }
      throw InputError(fmt::format("--baseline: {} is not among the contenders, which are {}{}",
                                   in_quotes(baseline), fmt::join(names, ", "),
                                   did_you_mean(baseline, names)));
    }
    baseline_ = *found;
  }

  const StoredContender& base = contenders_[baseline_];
  const bool each_alone = (is_baseline_chosen_ && !is_called(base, baseline)) ||
                          std::ranges::all_of(contenders_, [&](const auto& each) {
                            return is_same_algorithm(each, base);
                          });
  for (std::size_t index = 0; index < contenders_.size(); ++index) {
    auto side = std::ranges::find_if(sides_, [&](const Side& each) {
      return !each_alone && is_same_algorithm(contenders_[each.members[0]], contenders_[index]);
    });
    if (side == sides_.end())
      side =
          sides_.insert(side, side_for(contenders_[index], each_alone ? setting_name(index) : ""));
    side->members.push_back(index);
  }
  std::ranges::stable_sort(sides_, {}, [&](const Side& side) {
    const StoredContender& first = contenders_[side.members[0]];
    return std::pair(!is_ours(first, "ford"), !is_ours(first, "edmonds"));
  });
}

const Side& Lineup::side_of(std::size_t contender) const {
  return *std::ranges::find_if(
      sides_, [&](const Side& side) { return std::ranges::count(side.members, contender) > 0; });
}

std::size_t Lineup::nearest(const Side& side, std::size_t contender) const {
  const StoredContender& wanted = contenders_[contender];
  return std::ranges::min(side.members, {}, [&](std::size_t member) {
    const StoredContender& each = contenders_[member];
    return std::tuple(each.network != wanted.network,
                      order_in_key(each.order) != order_in_key(wanted.order),
                      !order_in_key(each.order).empty(), each.method != wanted.method);
  });
}

const std::vector<std::size_t>& Lineup::settings() const {
  return std::ranges::max_element(sides_, {}, [](const Side& side) { return side.members.size(); })
      ->members;
}

std::string Lineup::setting_name(std::size_t contender, bool with_order) const {
  const StoredContender& own = contenders_[contender];
  std::vector<std::string> words;
  for (const auto part : setting_parts) {
    const bool is_order = part == &StoredContender::order;
    const bool varies = std::ranges::any_of(contenders_, [&](const StoredContender& other) {
      return is_same_algorithm(own, other) && other.*part != own.*part &&
             (is_order || !(other.*part).empty());
    });
    if (is_order && varies && with_order)
      words.push_back((own.order.empty() ? "own" : own.order) + " order");
    // Bisecting is never left unsaid, since it is several solves and not the default.
    if (!is_order && !(own.*part).empty() && (varies || own.*part == "bisect"))
      words.push_back(own.*part);
  }
  return fmt::format("{}", fmt::join(words, ", "));
}

std::vector<std::string> Lineup::orders() const {
  std::vector<std::string> found;
  for (const StoredContender& each : contenders_) {
    if (!each.order.empty() && std::ranges::count(found, each.order) == 0)
      found.push_back(each.order);
  }
  return found;
}

bool Lineup::has_own_order(std::size_t contender) const {
  return contenders_[contender].order.empty() &&
         std::ranges::any_of(contenders_, [](const StoredContender& each) {
           return !order_in_key(each.order).empty();
         });
}

}  // namespace airsched
