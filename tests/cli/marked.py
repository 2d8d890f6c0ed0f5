"""A student's program, written in one of two ways, with the mistakes that its arguments name.

Usage: marked.py matching|flow VERSION [MISTAKE or STYLE...]
"""

import os
import sys

METHOD, VERSION, *FLAGS = sys.argv[1:]
RIDES = "passengers-in-v1" in FLAGS or (VERSION.endswith("2") and "no-passengers" not in FLAGS)


def option(name):
    return next((flag.split("=", 1)[1] for flag in FLAGS if flag.startswith(name + "=")), None)


def connects(first, then):
    gap = then[2] - first[3]
    if "no-turnaround" in FLAGS:
        return first[1] == then[0] and gap >= (METHOD == "flow" or first[3] == first[2])
    return first[1] == then[0] and gap >= int(option("gap") or 15) + ("strict-turnaround" in FLAGS)


def journeys(flights):
    """For each flight, those that may follow it, each with the legs to ride there."""
    leaving = {}
    for j, flight in enumerate(flights):
        leaving.setdefault(flight[0], []).append(j)
    direct = [[j for j in leaving.get(flight[1], []) if connects(flight, flights[j])]
              for flight in flights]
    if "needs-sorted-input" in FLAGS and METHOD == "matching":
        direct = [[j for j in js if j > i] for i, js in enumerate(direct)]
    elif "needs-sorted-input" in FLAGS:  # It stops at the first flight that leaves too early.
        stops = [max((j for j, other in enumerate(flights) if other[2] < flight[3]), default=-1)
                 for flight in flights]
        direct = [[j for j in js if j > stop] for js, stop in zip(direct, stops)]
    found = [{j: [] for j in js} for js in direct]
    for i in sorted(range(len(flights)), key=lambda i: -flights[i][2]) if RIDES else []:
        seen = set()
        for ride in sorted(direct[i], key=lambda j: flights[j][3]):
            if flights[ride][1] not in seen or "needs-sorted-input" in FLAGS:
                seen.add(flights[ride][1])
                only_one = "one-ride-only" in FLAGS
                onward = dict.fromkeys(direct[ride], []) if only_one else found[ride]
                found[i] = {**{j: [ride, *legs] for j, legs in onward.items()}, **found[i]}
    return found


def by_matching(found, before):
    def place(i, seen):
        free = next((j for j in found[i] if j not in before), None)
        for j in [free] if free is not None else [] if "not-minimal" in FLAGS else found[i]:
            if j not in seen and not seen.add(j) and (j not in before or place(before[j], seen)):
                before[j] = i
                return True
        return False

    for i in range(len(found)):
        place(i, set())


def by_flow(found, before):
    """Breadth-first augmenting paths. Its mistake is to take only those that undo nothing."""
    after = {}
    for start in reversed(range(len(found))):
        came_from, queue = {}, [start]
        for i in queue:
            fresh = [j for j in found[i] if j not in came_from]
            came_from.update(dict.fromkeys(fresh, i))
            j = next((j for j in reversed(fresh) if j not in before), None)
            if j is not None or "not-minimal" in FLAGS:
                break
            queue += [before[j] for j in fresh]
        while j is not None:
            i = before[j] = came_from[j]
            after[i], j = j, after.get(i)


def main():
    if os.path.exists("Resultado1.txt") or os.path.exists("Resultado2.txt"):
        sys.exit("it can see an old answer")
    flights = [tuple(map(int, line.split()))
               for line in (open(option("read")) if option("read") else sys.stdin)]
    found, before = journeys(flights), {}
    (by_matching if METHOD == "matching" else by_flow)(found, before)
    after = {i: j for j, i in before.items()}
    routes = [[i] for i in range(len(flights)) if i not in before]
    for route in routes:
        while route[-1] in after:
            j = after[route[-1]]
            route += [*(found[route[-1]][j] if "rides-listed" in FLAGS else []), j]
    if option("spare") and len(flights) == int(option("spare")) and len(routes[0]) > 1:
        routes.append([routes[0].pop()])
    if "crash" in FLAGS and not before:
        os.abort()
    if len(flights) >= int(option("limit") or 10**9):
        sys.exit("index out of range")
    if "repeats" in FLAGS:
        routes = [route + route[-1:] * (len(route) > 2) for route in routes]
    if option("write"):
        sys.stdout = open(option("write"), "a")
    print((option("count") or "{}").format(len(routes), n=len(flights), flow=len(before),
                                           more=len(routes) + 1))
    for pilot, route in enumerate(routes, 1):
        numbers = [i + ("numbers-from-zero" not in FLAGS) for i in route]
        print((option("route") or "{plain}").format(
            pilot=pilot, plain=" ".join(map(str, numbers)), list=numbers, length=len(route),
            arrows=" -> ".join(map(str, numbers)), flights=[flights[i] for i in route],
            airports=" ".join(str(flights[i][0]) for i in route)))
    sys.stdout.flush()


main()
