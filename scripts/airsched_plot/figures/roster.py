"""A roster from `bench solve --format json`, as a Gantt chart."""

import math
import re
from pathlib import Path
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from airsched_plot import notation, panels
from airsched_plot.drawing import Drawing
from airsched_plot.reading import BadInput, read_json
from airsched_plot.style import Line
from airsched_plot.words import say

MOST_PILOTS = 40
FLOWN: Line = {"facecolor": "#BBDDF2", "edgecolor": "#0072B2"}
RIDDEN: Line = {"facecolor": "white", "edgecolor": "#D55E00", "hatch": "//////"}


class Leg(NamedTuple):
    name: str
    departure: float
    arrival: float
    passenger: bool
    origin: str
    date: str
    local_departure: str


class Roster(NamedTuple):
    reach: str
    routes: list[list[Leg]]


def read_leg(leg: dict[str, Any]) -> Leg:
    place = int(leg["flight"])
    return Leg(str(leg.get("flight_number", place)), float(leg["departure"]),
               float(leg["arrival"]), bool(leg["passenger"]), str(leg.get("origin", "")),
               str(leg.get("date", "")), str(leg.get("local_departure", "")))


def read_roster(path: Path) -> Roster:
    answer = read_json(path)
    try:
        routes = [[read_leg(leg) for leg in route] for route in answer["routes"]]
        roster = Roster(str(answer["reach"]), routes)
        if not all(math.isfinite(leg.arrival - leg.departure) for each in routes for leg in each):
            raise ValueError("a time is not finite")
    except (ValueError, KeyError, TypeError, OverflowError) as error:
        raise BadInput(f"{path}: not a roster from 'bench solve --format json'") from error
    if not routes or not all(routes):
        raise BadInput(f"{path}: the roster has no flights to draw")
    return roster


def local_midnight(legs: list[Leg]) -> tuple[float, bool] | None:
    """A minute that is midnight at most airports, and whether it is so at all of them."""
    clocks = [(leg, re.match(r"(\d\d):(\d\d)", leg.local_departure)) for leg in legs]
    midnights = [(leg.departure - 60 * int(clock[1]) - int(clock[2])) % 1440
                 for leg, clock in clocks if clock]
    if not midnights:
        return None
    return max(sorted(set(midnights)), key=midnights.count), len(set(midnights)) == 1


def mark_local_time(axes: Axes, legs: list[Leg], minutes: int) -> None:
    """Puts the user's own clock and dates on the time axis, if the roster has them."""
    clock = local_midnight(legs)
    if not clock:
        return
    midnight, is_shared = clock
    first, last = (minutes * end for end in axes.get_xlim())
    step = next((hours * 60 for hours in (1, 2, 3, 6, 12) if last - first <= 8 * 60 * hours),
                1440 * math.ceil((last - first) / 1440 / 7))
    on_that_clock = [leg for leg in legs if local_midnight([leg]) == (midnight, True)]
    dates = {(leg.departure - midnight) // 1440: leg.date for leg in on_that_clock}
    start = min(leg.departure for leg in legs)
    start -= (start - midnight) % 1440
    ticks = [tick for count in range(12 + 1440 // step)
             if first <= (tick := start + count * step) <= last]
    labels = []
    for tick in ticks:
        day, time = divmod(int(tick - midnight), 1440)
        date = dates.pop(day, "")
        labels.append(date if step >= 1440 and date else f"{time // 60:02}:00\n{date}".strip())
    axes.set_xticks([tick / minutes for tick in ticks], labels)
    axes.set_xlabel(say("axis.local_time") if is_shared
                    else say("axis.local_time_at", airport=on_that_clock[0].origin))


def gantt(roster: Roster) -> Drawing:
    routes = roster.routes[:MOST_PILOTS]
    span = (max(route[-1].arrival for route in routes)
            - min(route[0].departure for route in routes)) or 1
    unit, minutes = ("days", 1440) if span > 5 * 1440 else ("hours", 60)
    figure = panels.new_figure(0.6 + 0.19 * len(routes))
    axes = figure.subplots()
    for pilot, route in enumerate(routes, 1):
        axes.hlines(pilot, route[0].departure / minutes, route[-1].arrival / minutes,
                    color="#999999", linewidth=0.6, zorder=1)
        for leg in route:
            length = leg.arrival - leg.departure
            axes.barh(pilot, length / minutes, left=leg.departure / minutes, height=0.75,
                      linewidth=0.6, zorder=2, **(RIDDEN if leg.passenger else FLOWN))
            room = length / span / 0.013
            labels = (f"{leg.name} {leg.local_departure}".strip(), leg.name,
                      re.sub(r"^[A-Z]{2,3}", "", leg.name), "")
            if not leg.passenger:
                axes.text((leg.departure + length / 2) / minutes, pilot,
                          next(label for label in labels if len(label) <= room or not label),
                          ha="center", va="center_baseline", fontsize=7)
    axes.use_sticky_edges = False
    axes.margins(x=0.02)
    axes.set(xlabel=say(f"axis.{unit}"), ylabel=say("axis.pilot"), yticks=range(1, len(routes) + 1),
             ylim=(len(routes) + 0.6, 0.4))
    mark_local_time(axes, [leg for route in routes for leg in route], minutes)
    axes.grid(axis="y", visible=False)
    title = say("title.roster", count=notation.count(len(roster.routes)),
                version=say(f"version.{roster.reach}", fallback=roster.reach))
    legend = [(say("note.flown"), FLOWN), (say("note.ridden"), RIDDEN)]
    is_cut = len(roster.routes) > MOST_PILOTS
    return Drawing(figure, title, None, legend,
                   [say("note.first_pilots", count=MOST_PILOTS)] * is_cut)
