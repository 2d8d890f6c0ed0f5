"""The fewest pilots, by Ford-Fulkerson or Edmonds-Karp.

Usage: python3 main.py ff|ek 1|2 < timetable.air
"""

import sys
import time
from collections import Counter, deque

counts: Counter[str] = Counter()


def network(flights: list[list[int]], may_ride: bool) -> list[set[int]]:
    """The arcs with room, from each node. Node i is the landing of flight i, and n + i its
    take-off. A unit of flow from one to the other saves a pilot. The source and sink come last."""
    n = len(flights)
    follows = [{n + j for j, (origin, _, departure, _) in enumerate(flights)
                if origin == destination and arrival + 15 <= departure}
               for _, destination, _, arrival in flights]
    if may_ride:
        for i in sorted(range(n), key=lambda i: -flights[i][2]):  # The latest flight first.
            follows[i] = follows[i].union(*(follows[j - n] for j in follows[i]))
    return [*follows, *({2 * n + 1} for _ in flights), set(range(n)), set()]


def augment(residual: list[set[int]], breadth_first: bool) -> bool:
    """The two algorithms differ only in which waiting node they look at next."""
    source, sink = len(residual) - 2, len(residual) - 1
    parent, waiting = {source: source}, deque([source])
    while waiting and sink not in parent:
        node = waiting.popleft() if breadth_first else waiting.pop()
        counts["arc_scans"] += len(residual[node])
        for head in residual[node]:
            if head not in parent:
                parent[head] = node
                waiting.append(head)
    node = sink
    while sink in parent and node != source:
        residual[parent[node]].remove(node)
        residual[node].add(parent[node])
        node = parent[node]
    return sink in parent


def main() -> None:
    algorithm, version = sys.argv[1:]
    flights = [list(map(int, line.split())) for line in sys.stdin if line.strip()]
    residual = network(flights, version == "2")

    # Only the solve is timed, and on both clocks.
    wall_start, cpu_start = time.perf_counter(), time.process_time()
    while augment(residual, algorithm == "ek"):
        counts["augmentations"] += 1
    cpu, wall = time.process_time() - cpu_start, time.perf_counter() - wall_start

    print(len(flights) - counts["augmentations"])
    print("c time_ms", 1000 * wall)
    print("c cpu_ms", 1000 * cpu)
    print("c augmentations", counts["augmentations"])
    print("c arc_scans", counts["arc_scans"])


if __name__ == "__main__":
    main()
