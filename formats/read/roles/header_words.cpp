#include "formats/read/roles/header_words.hpp"

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "text/folding.hpp"
#include "text/words.hpp"

namespace airsched {
namespace {

const std::unordered_map<std::string_view, HeaderWords>& vocabulary() {
  using namespace word;
  // Each list has its more usual words first.
  constexpr std::pair<Meanings, std::string_view> lists[] = {
      {departs,
       "departure dep departs depart departures departing departed dept dpt leave leaves "
       "leaving salida sale partida partenza abflug"},
      {arrives,
       "arrival arr arrives arrive arrivals arriving arrived arv arvl lands llegada llega "
       "chegada arrivo arrivee ankunft"},
      {starts, "start inicio begin starts debut"},
      {ends, "end fin fim finish ends"},
      {origin, "origin origen orig ori origem origine org orgn"},
      {destination, "destination dest destino des dstn"},
      {from, "from desde von"},
      {to, "to hasta hacia nach"},
      {source, "source src"},
      {target, "dst target"},
      {departs | place, "adep"},
      {arrives | place, "ades"},
      {place,
       "airport aeropuerto station stn apt arpt ap port aerodrome aeroporto aeroport location"},
      {place | code, "code iata codigo cd"},
      {place | icao, "icao oaci"},
      {place | id, "id"},
      {place | city, "city ciudad"},
      {place | name, "name nombre"},
      {time, "time hora tm tim heure zeit horario"},
      {time | hour, "hour hr"},
      {stamp, "at timestamp ts"},
      {scheduled,
       "scheduled sched schedule planned programada programado prevista previsto "
       "published sch schd skd plan"},
      {scheduled | hhmm, "crs"},
      {scheduled | departs | time, "std sobt"},
      {scheduled | arrives | time, "sta sibt"},
      {actual, "actual real act estimated est expected"},
      {actual | departs | time, "atd aobt etd"},
      {actual | arrives | time, "ata aibt eta"},
      {runway | departs, "takeoff despegue"},
      {runway | arrives, "landing aterrizaje"},
      {duration, "duration duracion block dur length"},
      {elapsed, "elapsed tiempo"},
      {minutes, "minutes minutos minute mins min"},
      {hhmm, "hhmm"},
      {utc, "utc gmt z zulu"},
      {offset, "offset off variation var diff"},
      {zone, "tz timezone zone tzone zona"},
      {date, "date fecha dt dte dates datum data"},
      {year, "year ano anio anyo yr yyyy yy jahr annee anno"},
      {month, "month mes mon mo mth mm monat mois mese"},
      {day, "day dia dd tag jour giorno"},
      {day | month, "dom"},
      {day | week, "dow"},
      {days | operating, "doop"},
      {days, "days dias pattern jours tage"},
      {days | frequency, "frequency freq frecuencia"},
      {week, "week semana wk weekly"},
      {season, "valid validity effective eff period season vigencia periodo valido"},
      {first, "first since"},
      {last, "last until till thru through"},
      {season | last, "discontinue discontinued disc expiry expires expiration"},
      {flight, "flight fl flt vuelo voo vol flug"},
      {operating,
       "op ops operation operations operating operated operates operacion operacao travel "
       "journey service trip leg"},
      {number, "number no num nr nb nbr numero"},
      {airline, "airline carrier operator aerolinea compania"},
      {gate, "gate"},
      {runway, "runway"},
      {local, "local loc lt"},
      {0, "of the de del on unix epoch in unique reporting"},
      {other | clerical,
       "booking booked purchase search scrape scraped crawl created updated modified loaded "
       "extracted issued built manufacture manufactured delivery birth"},
      {other,
       "delay delayed retraso terminal state country region continent lat lon latitude longitude "
       "wac fips blk group seq market taxi wheels air left next plus change seat seats crew "
       "position tail aircraft equipment registration price fare distance passengers pax stops "
       "class div cancelled diverted status hours weather"}};
  static const auto known = [&] {
    std::unordered_map<std::string_view, HeaderWords> words;
    for (const auto& [meanings, list] : lists) {
      int rarity = 0;
      for (const std::string_view text : split_words(list))
        words[text] = {meanings, meanings == 0 ? 0 : ++rarity};
    }
    return words;
  }();
  return known;
}

/// Parts a name at punctuation, at digits, and where its case changes: CRSDepTime has three.
std::vector<std::string> written_words(std::string_view name) {
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char c = name[at];
    const char before = at > 0 ? name[at - 1] : ' ';
    const bool before_lower = at + 1 < name.size() && is_lower(name[at + 1]);
    const bool is_mark = !is_upper(c) && !is_lower(c) && !is_digit(c) && (c & 0x80) == 0;
    if (is_mark || is_digit(c) != is_digit(before) ||
        (is_upper(c) && (is_lower(before) || (is_upper(before) && before_lower)))) {
      words.emplace_back();
    }
    words.back() += c;
  }
  for (std::string& text : words) text = column_key(text);
  std::erase(words, "");
  return words;
}

/// The fewest known words that the text is made of, as "deptime" is of two.
std::optional<HeaderWords> as_known_words(std::string_view text) {
  struct Reading {
    HeaderWords words;
    int count = 0;
  };
  std::vector<std::optional<Reading>> up_to(text.size() + 1);
  up_to[0].emplace();
  for (std::size_t start = 0; start < text.size(); ++start) {
    for (std::size_t end = start + 1; up_to[start] && end <= text.size(); ++end) {
      const auto known = vocabulary().find(text.substr(start, end - start));
      if (known == vocabulary().end() ||
          (up_to[end] && up_to[end]->count <= up_to[start]->count + 1))
        continue;
      const auto& [before, count] = *up_to[start];
      up_to[end] = {
          {before.meanings | known->second.meanings, before.rarity + known->second.rarity},
          count + 1};
    }
  }
  return up_to.back() ? std::optional(up_to.back()->words) : std::nullopt;
}

}  // namespace

HeaderWords header_words(std::string_view name) {
  constexpr std::size_t longest_name = 100;
  if (name.size() > longest_name) return {word::unknown};
  HeaderWords all;
  for (const std::string& text : written_words(name)) {
    const HeaderWords more = as_known_words(text).value_or(HeaderWords{word::unknown});
    all = {all.meanings | more.meanings, all.rarity + more.rarity};
  }
  // The case may have parted one word, as in DayofMonth or TakeOff.
  if (all.has_any(word::unknown)) all = as_known_words(column_key(name)).value_or(all);
  if (all.has_any(word::date) && all.has_any(word::time))
    all.meanings = (all.meanings & ~(word::date | word::time | word::hour)) | word::stamp;
  return all;
}

}  // namespace airsched
