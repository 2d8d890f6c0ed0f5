// The fewest pilots, by Ford-Fulkerson or Edmonds-Karp on an adjacency matrix.
// Usage: ./a.out ff|ek 1|2 < timetable.air

#include <chrono>
#include <ctime>
#include <deque>
#include <iostream>
#include <string>
#include <vector>

struct Flight {
  long origin, destination, departure, arrival;
};

using Matrix = std::vector<std::vector<char>>;

long long augmentations = 0;
long long arc_scans = 0;

// Node i is the landing of flight i, and n + i its take-off. A unit of flow from one to the other
// means that a pilot flies both, which saves a pilot. The source and the sink come last.
Matrix network(const std::vector<Flight>& flights, bool may_ride) {
  const int n = static_cast<int>(flights.size());
  Matrix residual(2 * n + 2, std::vector<char>(2 * n + 2));
  for (int i = 0; i < n; ++i) {
    residual[2 * n][i] = residual[n + i][2 * n + 1] = 1;
    for (int j = 0; j < n; ++j) {
      if (flights[i].destination == flights[j].origin &&
          flights[i].arrival + 15 <= flights[j].departure)
        residual[i][n + j] = 1;
    }
  }
  for (int ridden = 0; may_ride && ridden < n; ++ridden) {
    for (int i = 0; i < n; ++i) {
      for (int j = 0; residual[i][n + ridden] != 0 && j < n; ++j) {
        if (residual[ridden][n + j] != 0) residual[i][n + j] = 1;
      }
    }
  }
  return residual;
}

// The two algorithms differ only in which waiting node they look at next.
bool augment(Matrix& residual, bool breadth_first) {
  const int sink = static_cast<int>(residual.size()) - 1;
  const int source = sink - 1;
  std::vector<int> parent(residual.size(), -1);
  std::deque<int> waiting{source};
  parent[source] = source;
  while (!waiting.empty() && parent[sink] < 0) {
    const int node = breadth_first ? waiting.front() : waiting.back();
    breadth_first ? waiting.pop_front() : waiting.pop_back();
    for (int next = 0; next <= sink; ++next) {
      ++arc_scans;
      if (residual[node][next] == 0 || parent[next] >= 0) continue;
      parent[next] = node;
      waiting.push_back(next);
    }
  }
  if (parent[sink] < 0) return false;
  for (int node = sink; node != source; node = parent[node]) {
    --residual[parent[node]][node];
    ++residual[node][parent[node]];
  }
  return true;
}

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "Usage: " << argv[0] << " ff|ek 1|2 < timetable.air\n";
    return 2;
  }
  std::vector<Flight> flights;
  for (Flight f{}; std::cin >> f.origin >> f.destination >> f.departure >> f.arrival;)
    flights.push_back(f);
  Matrix residual = network(flights, std::string(argv[2]) == "2");
  const bool breadth_first = std::string(argv[1]) == "ek";

  // Only the solve is timed, and on both clocks.
  const auto wall_start = std::chrono::steady_clock::now();
  const std::clock_t cpu_start = std::clock();
  while (augment(residual, breadth_first)) ++augmentations;
  const double cpu_ms = 1000.0 * static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC;
  const std::chrono::duration<double, std::milli> wall =
      std::chrono::steady_clock::now() - wall_start;

  std::cout << static_cast<long long>(flights.size()) - augmentations << '\n'
            << "c time_ms " << wall.count() << '\n'
            << "c cpu_ms " << cpu_ms << '\n'
            << "c augmentations " << augmentations << '\n'
            << "c arc_scans " << arc_scans << '\n';
}
