#include <airsched.hpp>
#include <iostream>

int main() {
  const airsched::Timetable timetable = airsched::read_timetable("-");
  const airsched::Solution solution = airsched::solve(timetable, {airsched::Reach::v2});
  std::cout << airsched::format_roster(solution.roster);
}
