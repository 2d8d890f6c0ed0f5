#include "timetable/checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <numeric>

#include "timetable/pilot_lines.hpp"

namespace airsched {
namespace {

constexpr FlightId no_flight = -1;

/// A change of airport for which the roster names no passenger legs.
struct Transfer {
  int pilot;
  FlightId from;
  FlightId to;
};

struct Moment {
  Minutes time;
  bool departs : 1;  // Otherwise its pilots are ready again, which goes first on a tie.
  FlightId flight : 31;
};

// A radix sort, since std::sort would take longer than the solver whose answer is checked.
constexpr int digit_bits = 11;

/// `each_moment` shows all the moments to a function. Equal digits keep their order.
std::vector<Moment> sorted_by_digit(std::size_t count, int shift, auto each_moment) {
  const auto digit = [=](Moment moment) { return (moment.time >> shift) % (1 << digit_bits); };
  std::vector<std::size_t> place(1 << digit_bits);
  each_moment([&](Moment moment) { ++place[digit(moment)]; });
  std::exclusive_scan(place.begin(), place.end(), place.begin(), std::size_t{0});
  std::vector<Moment> sorted(count);
  each_moment([&](Moment moment) { sorted[place[digit(moment)]++] = moment; });
  return sorted;
}

/// Equal times keep their order. No moment is later than the last landing and its turnaround.
std::vector<Moment> sorted_by_time(const Timetable& timetable, Minutes turnaround,
                                   std::size_t count, auto each_moment) {
  std::vector<Moment> moments = sorted_by_digit(count, 0, each_moment);
  std::int64_t last = 0;
  for (const Flight& flight : timetable.flights)
    last = std::max<std::int64_t>(last, flight.arrival + turnaround);
  for (int shift = digit_bits; last >> shift != 0; shift += digit_bits) {
    moments =
        sorted_by_digit(count, shift, [&](auto visit) { std::ranges::for_each(moments, visit); });
  }
  return moments;
}

void for_each_departure(const Timetable& timetable, auto visit) {
  for (FlightId id = 0; id < timetable.flight_count(); ++id)
    visit({timetable.flights[id].departure, true, id});
}

std::vector<Moment> moments_in_order(const Timetable& timetable, Minutes turnaround) {
  return sorted_by_time(timetable, turnaround, 2 * timetable.flights.size(), [&](auto visit) {
    for (FlightId id = 0; id < timetable.flight_count(); ++id)
      visit({timetable.flights[id].arrival + turnaround, false, id});
    for_each_departure(timetable, visit);
  });
}

/// Flights are met in an order that is random in memory. So a loop asks for the one that it will
/// need in a few steps.
template <class Item>
FlightId upcoming_flight(const std::vector<Item>& items, const Item& now) {
  constexpr std::ptrdiff_t steps = 32;
  return (&now)[std::min(steps, &items.back() - &now)].flight;
}

std::string connection_fault(const Timetable& timetable, const Transfer& transfer,
                             std::string_view cause) {
  const Flight& from = timetable.flights[transfer.from];
  const Flight& to = timetable.flights[transfer.to];
  return fmt::format(
      "pilot {} cannot take flight {} (leaves {} at minute {}) after flight {} "
      "(lands at {} at minute {}): {}",
      transfer.pilot + 1, transfer.to + 1, timetable.airports[to.origin], to.departure,
      transfer.from + 1, timetable.airports[from.destination], from.arrival, cause);
}

// Follows 64 pilots at once, one bit each, onto every flight that they could board.
Fault transfers_fault(const Timetable& timetable, Minutes turnaround,
                      std::vector<Transfer> transfers) {
  if (transfers.empty()) return {};
  const auto& flights = timetable.flights;
  const std::vector<Moment> moments = moments_in_order(timetable, turnaround);
  std::ranges::stable_sort(transfers, {},
                           [&](const Transfer& t) { return flights[t.from].arrival; });
  std::vector<std::uint64_t> on_board(flights.size());
  std::vector<std::uint64_t> waiting(timetable.airports.size());
  for (std::size_t first = 0; first < transfers.size(); first += 64) {
    const auto group = std::span(transfers).subspan(first).first(
        std::min<std::size_t>(64, transfers.size() - first));
    Minutes last = 0;
    for (std::size_t bit = 0; bit < group.size(); ++bit) {
      on_board[group[bit].from] |= std::uint64_t{1} << bit;
      last = std::max(last, flights[group[bit].to].departure);
    }
    const std::span window(
        std::ranges::lower_bound(moments, flights[group[0].from].arrival, {}, &Moment::time),
        std::ranges::upper_bound(moments, last, {}, &Moment::time));
    for (const Moment& moment : window) {
      const Flight& flight = flights[moment.flight];
      if (moment.departs) {
        on_board[moment.flight] |= waiting[flight.origin];
      } else {
        waiting[flight.destination] |= on_board[moment.flight];
      }
    }
    for (std::size_t bit = 0; bit < group.size(); ++bit) {
      if ((on_board[group[bit].to] >> bit & 1) == 0) {
        return connection_fault(timetable, group[bit], "no flights get there in time");
      }
    }
    for (const Moment& moment : window) {
      on_board[moment.flight] = waiting[flights[moment.flight].destination] = 0;
    }
  }
  return {};
}

// Moves the pilots as Roster::riders says, and sees that each transfer is made.
Fault riders_fault(const Timetable& timetable, Minutes turnaround, const std::vector<int>& riders,
                   const std::vector<Transfer>& transfers) {
  const auto is_possible = [&](int count) {
    return count >= 0 && count < timetable.flight_count();
  };
  if (riders.size() != timetable.flights.size() || !std::ranges::all_of(riders, is_possible))
    return "the numbers of riders do not fit the flights";
  PilotLines lines;
  std::vector<int> waiting(timetable.airports.size(), PilotLines::empty);
  std::vector<int> on_board(timetable.flights.size());
  std::vector<FlightId> last_flown(timetable.flights.size() + 1, no_flight);  // By pilot.
  std::vector<FlightId> flown_before(timetable.flights.size());               // By flight.
  for (const Moment& moment : moments_in_order(timetable, turnaround)) {
    const Flight& flight = timetable.flights[moment.flight];
    int& here = waiting[moment.departs ? flight.origin : flight.destination];
    if (!moment.departs) {
      here = lines.join(here, on_board[moment.flight]);
      continue;
    }
    while (lines.size(here) <= riders[moment.flight]) here = lines.join(lines.add_pilot(), here);
    if (lines.pilots() > timetable.flight_count()) return "more pilots ride than there are flights";
    const auto [others, pilot] = lines.cut_off_last(here, 1);
    const auto [staying, riding] = lines.cut_off_last(others, riders[moment.flight]);
    flown_before[moment.flight] = std::exchange(last_flown[pilot], FlightId{moment.flight});
    on_board[moment.flight] = lines.join(riding, pilot);
    here = staying;
  }
  for (const Transfer& transfer : transfers) {
    if (flown_before[transfer.to] != transfer.from)
      return connection_fault(timetable, transfer, "the riders do not bring this pilot there");
  }
  return {};
}

Fault coverage_fault(const Timetable& timetable, const Rules& rules, const Roster& roster) {
  std::vector<int> pilot_of(timetable.flights.size(), -1);
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    for (const Leg leg : roster.route(pilot)) {
      if (leg.flight < 0 || leg.flight >= timetable.flight_count()) {
        return fmt::format("pilot {} has flight {}, but the flights are numbered 1 to {}",
                           pilot + 1, leg.flight + 1, timetable.flight_count());
      }
      if (leg.passenger && rules.reach == Reach::v1) {
        return fmt::format("pilot {} rides flight {}, which v1 does not allow", pilot + 1,
                           leg.flight + 1);
      }
      if (leg.passenger && !roster.riders.empty())
        return "it has both passenger legs and numbers of riders";
      if (leg.passenger) continue;
      if (pilot_of[leg.flight] >= 0) {
        return fmt::format("flight {} is flown twice, by pilot {} and pilot {}", leg.flight + 1,
                           pilot_of[leg.flight] + 1, pilot + 1);
      }
      pilot_of[leg.flight] = pilot;
    }
  }
  const auto unflown = std::ranges::find(pilot_of, -1);
  if (unflown == pilot_of.end()) return {};
  return fmt::format("flight {} has no pilot", unflown - pilot_of.begin() + 1);
}

Fault deficits_fault(const Timetable& timetable, Minutes turnaround,
                     const std::vector<Minutes>& moments, int pilots) {
  if (moments.size() != timetable.airports.size()) {
    return fmt::format("the certificate has {} moments for {} airports", moments.size(),
                       timetable.airports.size());
  }
  std::int64_t deficit = 0;
  for (const Flight& flight : timetable.flights) {
    if (flight.departure <= moments[flight.origin]) ++deficit;
    if (flight.arrival + turnaround <= moments[flight.destination]) --deficit;
  }
  if (deficit == pilots) return {};
  return fmt::format("the certificate's deficits add up to {}, not {}", deficit, pilots);
}

Fault antichain_fault(const Timetable& timetable, Minutes turnaround,
                      const std::vector<FlightId>& antichain, int pilots) {
  if (std::ssize(antichain) != pilots) {
    return fmt::format("the certificate has {} flights, not {}", antichain.size(), pilots);
  }
  std::vector<bool> is_listed(timetable.flights.size());
  for (const FlightId id : antichain) {
    if (id < 0 || id >= timetable.flight_count() || is_listed[id]) {
      return fmt::format("the certificate's flight {} is unknown or listed twice", id + 1);
    }
    is_listed[id] = true;
  }
  // For each airport, the soonest that the pilot of a listed flight could be ready there. A pilot
  // is ready only after leaving, so the flights can be taken by their departures.
  struct Soonest {
    Minutes ready = std::numeric_limits<Minutes>::max();
    FlightId after = no_flight;
  };
  std::vector<Soonest> soonest(timetable.airports.size());
  const std::vector<Moment> departures =
      sorted_by_time(timetable, 0, timetable.flights.size(),
                     [&](auto visit) { for_each_departure(timetable, visit); });
  for (const Moment& moment : departures) {
    __builtin_prefetch(&timetable.flights[upcoming_flight(departures, moment)]);
    const Flight& flight = timetable.flights[moment.flight];
    const Soonest& here = soonest[flight.origin];
    const bool is_boarded = here.ready <= flight.departure;
    if (is_boarded && is_listed[moment.flight]) {
      return fmt::format("one pilot could fly the certificate's flights {} and {}", here.after + 1,
                         moment.flight + 1);
    }
    if (!is_boarded && !is_listed[moment.flight]) continue;
    const Minutes ready = flight.arrival + turnaround;
    if (ready <= flight.departure)
      return fmt::format("flight {} and its turnaround take no time", moment.flight + 1);
    if (ready < soonest[flight.destination].ready)
      soonest[flight.destination] = {ready, is_boarded ? here.after : FlightId{moment.flight}};
  }
  return {};
}

}  // namespace

Fault roster_fault(const Timetable& timetable, const Rules& rules, const Roster& roster) {
  if (Fault fault = coverage_fault(timetable, rules, roster)) return fault;
  std::vector<Transfer> transfers;
  for (int pilot = 0; pilot < roster.pilots(); ++pilot) {
    const auto route = roster.route(pilot);
    for (std::size_t next = 1; next < route.size(); ++next) {
      __builtin_prefetch(&timetable.flights[upcoming_flight(roster.legs, route[next])]);
      const Transfer step{pilot, route[next - 1].flight, route[next].flight};
      const Flight& from = timetable.flights[step.from];
      const Flight& to = timetable.flights[step.to];
      if (from.arrival + rules.turnaround > to.departure) {
        return connection_fault(timetable, step,
                                fmt::format("the turnaround is {} minutes", rules.turnaround));
      }
      if (from.destination == to.origin) continue;
      if (rules.reach == Reach::v1 || route[next - 1].passenger || route[next].passenger) {
        return connection_fault(timetable, step, "it leaves from another airport");
      }
      transfers.push_back(step);
    }
  }
  if (!roster.riders.empty())
    return riders_fault(timetable, rules.turnaround, roster.riders, transfers);
  return transfers_fault(timetable, rules.turnaround, std::move(transfers));
}

Fault certificate_fault(const Timetable& timetable, const Rules& rules,
                        const Certificate& certificate, int pilots) {
  return rules.reach == Reach::v1
             ? deficits_fault(timetable, rules.turnaround, certificate.moments, pilots)
             : antichain_fault(timetable, rules.turnaround, certificate.antichain, pilots);
}

Fault proof_fault(const Timetable& timetable, const Rules& rules, const Roster& roster,
                  const Certificate& certificate) {
  if (Fault fault = roster_fault(timetable, rules, roster)) return fault;
  return certificate_fault(timetable, rules, certificate, roster.pilots());
}

}  // namespace airsched
