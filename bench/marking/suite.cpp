#include "bench/marking/suite.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generators/generate.hpp"
#include "generators/random.hpp"

namespace airsched {
namespace {

class SuiteMaker {
 public:
  explicit SuiteMaker(Minutes turnaround) : turnaround_(turnaround), step_(60 + 2 * turnaround) {}

  std::vector<MarkingCase> make() {
    add("a single flight", {hop(0, 1, 0)});
    add("a plain connection", {hop(0, 1, 0), hop(1, 0, 1)});
    add_connections();
    add_odd_flights();
    add_rides();
    add_choices();
    add_seeded();
    return std::move(cases_);
  }

 private:
  /// A flight of one hour. A flight in the next slot leaves well after this one lands.
  Flight hop(AirportId origin, AirportId destination, int slot) const {
    return {origin, destination, 400 + slot * step_, 460 + slot * step_};
  }

  static Flight after(const Flight& before, Minutes gap, AirportId destination,
                      Minutes length = 60) {
    return {before.destination, destination, before.arrival + gap, before.arrival + gap + length};
  }

  void add(std::string about, std::vector<Flight> flights) {
    Timetable timetable{std::move(flights), {}};
    for (const Flight& flight : timetable.flights) {
      while (timetable.airport_count() <= std::max(flight.origin, flight.destination))
        timetable.airports.push_back(std::to_string(timetable.airport_count()));
    }
    cases_.push_back({std::move(about), std::move(timetable)});
  }

  /// In order of departure, from last to first, and shuffled.
  void add_in_three_orders(const std::string& about, std::vector<Flight> flights) {
    std::ranges::stable_sort(flights, {}, &Flight::departure);
    add(about, flights);
    add(about + ", listed from last to first", {flights.rbegin(), flights.rend()});
    random_.shuffle(flights);
    add(about + ", in no order", flights);
  }

  void add_connections() {
    const Flight first = hop(0, 1, 0);
    for (const Minutes gap : {turnaround_ - 1, turnaround_, turnaround_ + 1, 1, 0, -10, 1400})
      add(fmt::format("a departure {} minutes after a landing", gap),
          {first, after(first, gap, 2)});
    add("a departure from another airport", {first, hop(2, 0, 3)});
    add("a connection listed from last to first", {hop(1, 0, 1), first});
    add("one pilot's day in no order",
        {hop(2, 3, 2), first, hop(4, 5, 4), hop(1, 2, 1), hop(5, 6, 5), hop(3, 4, 3)});
  }

  void add_odd_flights() {
    add("equal flights", {hop(0, 1, 0), hop(0, 1, 0), hop(1, 0, 1), hop(1, 0, 1), hop(0, 1, 0)});
    const Flight instant = after(hop(0, 1, 0), turnaround_ + 5, 2, 0);
    add("a flight of 0 minutes", {hop(0, 1, 0), instant, after(instant, turnaround_ + 5, 0)});
    add("flights of 0 minutes at one moment", {{0, 1, 500, 500}, {1, 0, 500, 500}});
    const Flight overnight{0, 1, 1400, 1470};
    add("a connection past midnight", {overnight, after(overnight, turnaround_ + 5, 0)});
    add("a landing past midnight, and a morning flight", {{1, 0, 100, 160}, {2, 1, 1400, 1470}});
    add("a flight at minute 0", {{0, 1, 0, 40}, {1, 0, 45 + turnaround_, 100 + turnaround_}});
  }

  /// Pilots land at one airport, and are all needed at another that is `legs` flights away. With
  /// more pilots than legs, one of them must ride all the way.
  std::vector<Flight> journey(int legs, int pilots, Minutes gap_before, Minutes gap_after) const {
    std::vector<Flight> flights(pilots, hop(0, 1, 0));
    for (int leg = 0; leg < legs; ++leg)
      flights.push_back(after(flights.back(), gap_before, leg + 2));
    const Flight onward = after(flights.back(), gap_after, legs + 2);
    flights.insert(flights.end(), pilots, onward);
    return flights;
  }

  void add_rides() {
    const Minutes ample = turnaround_ + 10;
    add_in_three_orders("a ride of one leg", journey(1, 2, ample, ample));
    for (const Minutes gap : {turnaround_ - 1, turnaround_}) {
      add(fmt::format("a ride {} minutes after a landing", gap), journey(1, 2, gap, ample));
      add(fmt::format("a departure {} minutes after a ride", gap), journey(1, 2, ample, gap));
    }
    add("two pilots on one ride", journey(1, 3, ample, ample));
    add("three pilots on one ride", journey(1, 4, ample, ample));
    add_in_three_orders("a ride of two legs", journey(2, 3, ample, ample));
    add_in_three_orders("a ride of three legs", journey(3, 4, ample, ample));
    add("a ride of four legs", journey(4, 5, ample, ample));
    // The course has no more airports than this, and a program may count on that.
    constexpr AirportId most_airports = 30;
    // A faulty search for chains of rides may fail only in some orders of the flights, so each case
    // holds many copies of the journey, shuffled.
    for (const int legs : {2, 2, 2, 3, 3, 3}) {
      std::vector<Flight> copies;
      for (AirportId first = 0; first + legs + 3 <= most_airports; first += legs + 3) {
        for (const Flight& flight : journey(legs, legs + 1, ample, ample))
          copies.push_back({first + flight.origin, first + flight.destination, flight.departure,
                            flight.arrival});
      }
      random_.shuffle(copies);
      add(fmt::format("rides of {} legs in many orders", legs), copies);
    }
    std::vector<Flight> broken = journey(2, 3, ample, ample);
    broken[4] = after(broken[3], turnaround_ - 1, 3);
    add("a ride whose second leg leaves too soon", broken);
  }

  void add_choices() {
    const std::vector<Flight> early_and_late{hop(0, 1, 0), hop(2, 1, 2), hop(1, 0, 1),
                                             hop(1, 2, 3)};
    add("a choice between an early and a late departure",
        {early_and_late[0], early_and_late[3], early_and_late[1], early_and_late[2]});
    add_in_three_orders("a choice between an early and a late pilot", early_and_late);
    add_in_three_orders("connections that must be undone",
                        generate({"trap", 10, 10, 1440, 1, 0, turnaround_}).flights);
  }

  void add_seeded() {
    for (const Recipe& recipe : {Recipe{"uniform", 24, 4},
                                 {"hub", 24, 5},
                                 {"uniform", 40, 6},
                                 {"trap", 40, 10},
                                 {"rotations", 60, 8},
                                 {"hub", 100, 10},
                                 {"rotations", 211, 2},
                                 {"uniform", 250, 20},
                                 {"rotations", 300, 10},
                                 {"rotations", 330, 30}}) {
      Recipe seeded = recipe;
      seeded.seed = cases_.size();
      seeded.turnaround = turnaround_;
      std::vector<Flight> flights = generate(seeded).flights;
      random_.shuffle(flights);
      add(fmt::format("{} seeded flights", recipe.flights), flights);
    }
  }

  Minutes turnaround_;
  Minutes step_;
  Random random_{1};
  std::vector<MarkingCase> cases_;
};

}  // namespace

std::vector<MarkingCase> marking_suite(Minutes turnaround) {
  return SuiteMaker(turnaround).make();
}

}  // namespace airsched
