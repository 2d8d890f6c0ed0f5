#include <airsched_core.hpp>
#include <iostream>

int main() {
  const airsched::FlowNetwork network{
      .nodes = 3, .arcs = {{0, 1, 5}, {1, 2, 2}}, .source = 0, .sink = 2};
  std::cout << airsched::solve_network(network).value << "\n";
}
