#include "formats/read/printed_lines.hpp"

#include <algorithm>
#include <span>

#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

using Sureness = PrintedLine::Sureness;

// A word that ends in * stands for all that start so.
constexpr std::string_view pilot_words = "pilot* crew* tripula* npilots numpilots";
constexpr std::string_view fewest_words = "min* fewest least optim* need* neces* requir* final";
constexpr std::string_view answer_words = "answer result* solu* respuesta resposta k output total";
constexpr std::string_view route_words = "pilot* crew route ruta path camino cami recorrido p";
constexpr std::string_view flight_words = "flight* vuelo* vol vols f trayecto* flies then and y";
constexpr std::string_view prompt_words =
    "enter introdu* choose select* elig* escog* escull* type ingres* input";
constexpr std::string_view timing_words = "time* tiempo temps elapsed took tarda* runtime cpu ms s";
constexpr std::string_view trial_words = "try* prob* test* max* initial* inici* availab* disponib*";
constexpr std::string_view time_units =
    "ms s us ns µs μs sec* seg* mil* micro* nano* min mins minut* ticks clicks";
constexpr std::string_view other_words =
    "flight* vuelo* vol vols airport* aeropuerto* aeroport* node* nodo* vert* edge* arc* arist* "
    "flow flujo flux maxflow "
    "match* version versio v algori* iter* augment* path* step* try* prob* test* instanc* case "
    "read leid* load* entr* turnaround escala espera wait* n";

bool is_among(std::string_view word, std::string_view list) {
  if (word.ends_with(".air")) return false;  // The name of a file says nothing of what follows.
  return std::ranges::any_of(split_words(list), [&](std::string_view known) {
    return known.ends_with('*') ? word.starts_with(known.substr(0, known.size() - 1))
                                : word == known;
  });
}

struct PrintedToken {
  enum class Kind { word, whole, mark };

  Kind kind;
  std::string text;
  std::int64_t value = 0;
};

using TokenKind = PrintedToken::Kind;
using PrintedTokens = std::span<const PrintedToken>;

/// In lower case, without accents or a terminal's colour codes.
std::string plain_text(std::string_view line) {
  const std::string lower = folded(line);
  std::string text;
  for (std::size_t at = 0; at < lower.size(); ++at) {
    if (lower[at] == '\x1B') {
      at = std::min(lower.find_first_not_of("[0123456789;", at + 1), lower.size());
    } else if (lower[at] == '\xCC') {
      ++at;
    } else if (lower[at] == '\xE2') {  // An arrow or a dash.
      text += '>';
      at += 2;
    } else {
      text += lower[at];
    }
  }
  return text;
}

/// A fraction, a timing or a name such as instance_100_2.air is one word, and so no number.
std::vector<PrintedToken> printed_tokens(const std::string& text) {
  const auto has_digit_at = [&](std::size_t at) { return at < text.size() && is_digit(text[at]); };
  const auto is_part = [&](std::size_t at) {
    return has_digit_at(at) || (at < text.size() && ((text[at] >= 'a' && text[at] <= 'z') ||
                                                     text[at] == '_' || (text[at] & 0x80) != 0));
  };
  std::vector<PrintedToken> tokens;
  for (std::size_t at = 0, end = 0; at < text.size(); at = std::max(end, at + 1)) {
    for (end = at; is_part(end) || (end > at && text[end] == '.' && is_part(end + 1));) ++end;
    if (end > at && text[end - 1] == 'e' && has_digit_at(at) &&
        text[end] == '-') {  // As in 1.2e-05.
      for (++end; has_digit_at(end);) ++end;
    }
    std::string word = text.substr(at, std::max<std::size_t>(end - at, 1));
    if (const std::optional<std::int64_t> value = parse_whole(word); value && word.size() < 10) {
      tokens.push_back({TokenKind::whole, word, *value});
    } else if (const std::size_t digit = word.find_first_of("0123456789");
               digit != std::string::npos && digit > 0 && word.size() - digit < 9 &&
               all_digits(word.substr(digit)) &&
               (is_among(word.substr(0, digit), route_words) || word[digit - 1] == 'f')) {
      tokens.push_back({TokenKind::word, word.substr(0, digit)});  // As in P1 or F12.
      tokens.push_back(
          {TokenKind::whole, word.substr(digit), parse_integer(word.substr(digit)).value_or(0)});
    } else if (word != " ") {
      if (!tokens.empty() && tokens.back().kind == TokenKind::whole && is_among(word, time_units))
        tokens.back().kind = TokenKind::word;
      tokens.push_back({end > at ? TokenKind::word : TokenKind::mark, std::move(word)});
    }
  }
  return tokens;
}

bool has_word(PrintedTokens tokens, std::string_view list) {
  return std::ranges::any_of(tokens, [&](const PrintedToken& token) {
    return token.kind == TokenKind::word && is_among(token.text, list);
  });
}

bool is_number(const PrintedToken& token) {
  return token.kind == TokenKind::whole;
}

/// The tokens after a label such as "Pilot 2:", "Route #2 (3 flights):" or "2)". Nothing if there
/// is none.
std::optional<PrintedTokens> after_route_label(PrintedTokens tokens) {
  const std::size_t number = std::ranges::find_if(tokens, is_number) - tokens.begin();
  const auto colon = std::ranges::find(tokens, ":", &PrintedToken::text);
  if (colon == tokens.begin() + 1 && number > 1 &&
      is_among(tokens[0].text, "route ruta path camino cami recorrido"))
    return tokens.subspan(2);
  if (number + 1 >= tokens.size()) return {};
  const PrintedTokens before = tokens.first(number);
  const PrintedTokens after = tokens.subspan(number + 1);
  if (number == 0)
    return is_among(after[0].text, ": ) .") ? std::optional(after.subspan(1)) : std::nullopt;
  const PrintedToken& name = before[number - (before.back().text == "#" && number > 1 ? 2 : 1)];
  if (name.kind != TokenKind::word || !is_among(name.text, route_words) || name.text.ends_with('s'))
    return {};
  const auto label_end = std::ranges::find(after, ":", &PrintedToken::text);
  return label_end == after.end() ? after : after.subspan(label_end - after.begin() + 1);
}

std::vector<std::vector<std::int64_t>> routes_in(PrintedTokens tokens, bool may_have_words) {
  std::vector<std::vector<std::int64_t>> routes(1);
  // A remark at the end, such as "(3 flights)", is no part of the route.
  const auto remark = std::ranges::find(tokens, "(", &PrintedToken::text);
  if (tokens.end() - remark == 4 && remark[2].kind == TokenKind::word)
    tokens = tokens.first(remark - tokens.begin());
  for (const PrintedToken& token : tokens) {
    if (token.kind == TokenKind::word && !may_have_words && !is_among(token.text, flight_words))
      return {};
    if (token.text == ":" && routes.size() == 1 && routes[0].empty())
      return {};  // As in "Flights: 12".
    if (token.kind == TokenKind::whole) routes.back().push_back(token.value);
    if (token.text == "]") routes.emplace_back();
  }
  std::erase_if(routes, [](const std::vector<std::int64_t>& route) { return route.empty(); });
  return routes;
}

/// A number that stands in a menu or a choice, as in "1) Edmonds-Karp" or "(1 or 2)".
bool is_in_a_choice(PrintedTokens tokens, std::size_t place) {
  const auto is_at = [&](std::size_t at, std::string_view list) {
    return at < tokens.size() && is_among(tokens[at].text, list);
  };
  const bool starts_an_item = is_at(place + 1, ") . ] - =") && place + 2 < tokens.size() &&
                              tokens[place + 2].kind == TokenKind::word &&
                              !is_at(place + 2, timing_words);
  const auto is_number_at = [&](std::size_t at) {
    return at < tokens.size() && is_number(tokens[at]);
  };
  const bool is_offered = is_at(place + 1, "for para per") && !has_word(tokens, pilot_words) &&
                          !has_word(tokens, fewest_words);
  return starts_an_item || is_offered ||
         (is_at(place + 1, "/ or o |") && is_number_at(place + 2)) ||
         (is_at(place - 1, "/ or o |") && is_number_at(place - 2));
}

/// `label` is what stands between the number and the one before it.
std::optional<Sureness> sureness_of(PrintedTokens label, PrintedTokens after, bool says_fewest) {
  const PrintedTokens next =
      after.first(!after.empty() && after[0].kind == TokenKind::word ? 1 : 0);
  const Sureness of_pilots = has_word(label, trial_words) ? Sureness::doubtful
                             : says_fewest                ? Sureness::fewest_pilots
                                                          : Sureness::pilots;
  if (has_word(next, pilot_words)) return of_pilots;
  if (has_word(next, other_words) ||
      (has_word(label, timing_words) && !has_word(label, pilot_words)))
    return {};
  // A word after the number tells what else it is, as in "k = 7 feasible".
  const bool is_doubtful = has_word(label, trial_words) ||
                           (!next.empty() && !has_word(next, "for para per in en") &&
                            !next[0].text.ends_with(".air") && !parse_number(next[0].text));
  // The word nearest to the number decides, as in "Pilots for version 2".
  for (std::size_t at = label.size(); at-- > 0;) {
    const PrintedTokens word = label.subspan(at, 1);
    if (has_word(word, pilot_words)) return of_pilots;
    if (has_word(word, timing_words)) return {};
    if (has_word(word, answer_words) || has_word(word, fewest_words))
      return is_doubtful ? Sureness::doubtful : Sureness::answer;
    const bool follows_at_once = at + 1 == label.size();
    if (has_word(word, other_words) && follows_at_once) return {};
    if (has_word(word, other_words) && !has_word(label, pilot_words))
      return has_word(label, prompt_words) ? Sureness::plain : Sureness::doubtful;
  }
  return is_doubtful ? Sureness::doubtful : Sureness::plain;
}

std::optional<PrintedLine::Count> count_in(PrintedTokens tokens) {
  std::optional<PrintedLine::Count> best;
  const bool says_fewest = has_word(tokens, fewest_words);
  int plain_numbers = 0;
  std::size_t label_start = 0;
  for (std::size_t place = 0; place < tokens.size(); ++place) {
    if (!is_number(tokens[place]) || is_in_a_choice(tokens, place)) continue;
    const std::optional<Sureness> sureness = sureness_of(
        tokens.subspan(label_start, place - label_start), tokens.subspan(place + 1), says_fewest);
    // After "Pilots for version 2", the label still holds for the next number.
    if (sureness || !has_word(tokens.first(place), pilot_words)) label_start = place + 1;
    plain_numbers += sureness == Sureness::plain ? 1 : 0;
    if (sureness && (!best || *sureness > best->sureness)) best = {tokens[place].value, *sureness};
  }
  if (best && best->sureness == Sureness::plain && plain_numbers > 1) return {};
  return best;
}

}  // namespace

PrintedLine read_printed_line(std::string_view text) {
  const std::vector<PrintedToken> tokens = printed_tokens(plain_text(text));
  PrintedLine line{.text = std::string(text)};
  line.numbers = static_cast<int>(std::ranges::count_if(tokens, is_number));
  if (line.numbers == 0) return line;
  const std::optional<PrintedTokens> labelled = after_route_label(tokens);
  line.routes = routes_in(labelled.value_or(PrintedTokens(tokens)),
                          labelled && tokens[0].kind == TokenKind::word);
  line.has_route_label = labelled && (tokens[0].kind != TokenKind::whole || !line.routes.empty());
  constexpr std::size_t longest_sentence = 100;
  if (!line.has_route_label && tokens.size() <= longest_sentence) line.count = count_in(tokens);
  return line;
}

}  // namespace airsched
