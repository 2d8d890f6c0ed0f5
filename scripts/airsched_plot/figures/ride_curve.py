"""The least rides for each number of pilots, from `bench curve`."""

import re
from pathlib import Path
from typing import NamedTuple, Optional

from matplotlib.ticker import FuncFormatter, MaxNLocator

from airsched_plot import notation, panels
from airsched_plot.drawing import Drawing
from airsched_plot.reading import BadInput, read_rows
from airsched_plot.words import capitalised, say

UNITS = ["legs", "minutes"]
COLOUR = "#0072B2"


class Curve(NamedTuple):
    unit: str
    pilots: list[int]
    costs: list[int]


def count_in(cell: str, place: str) -> int:
    """A spreadsheet may add two decimals. Three could be thousands, so they are refused."""
    found = re.fullmatch(r"(\d{1,18})([.,]00?)?", cell.strip())
    if not found:
        raise BadInput(f"{place} is {cell!r}, and must be a whole number without separators")
    return int(found[1])


def read_curve(path: Path) -> Optional[Curve]:
    """None if the file is another kind of table."""
    rows = read_rows(path)
    header = [name.strip().lower() for name in rows.pop(min(rows))] if rows else []
    units = [unit for unit in UNITS if unit in header]
    if "next_pilot_saves" not in header or "pilots" not in header or not units:
        return None
    points = {}
    for line, row in rows.items():
        cells = dict(zip(header, row))
        pilots, cost = (count_in(cells.get(name, ""), f"{path}: line {line}: {name}")
                        for name in ("pilots", units[0]))
        points[pilots] = cost
    if not points:
        raise BadInput(f"{path}: the curve has no points")
    if missing := [pilots + 1 for pilots in sorted(points)[:-1] if pilots + 1 not in points]:
        raise BadInput(f"{path}: the row for {missing[0]} pilots is missing")
    return Curve(units[0], sorted(points), [points[pilots] for pilots in sorted(points)])


def rides_against_pilots(curve: Curve) -> Drawing:
    unit, pilots, costs = curve
    figure = panels.new_figure(2.2)
    total, saving = figure.subplots(1, 2, sharex=True)
    marker = "o" if len(pilots) <= 60 else ""
    total.plot(pilots, costs, color=COLOUR, marker=marker, markersize=3, clip_on=False)
    # An empty line that is not clipped would take the room of both panels.
    saving.plot(pilots[:-1], [cost - after for cost, after in zip(costs, costs[1:])], color=COLOUR,
                marker=marker, markersize=3, drawstyle="steps-post", clip_on=len(pilots) == 1)
    for axes, label in ((total, say(f"axis.{unit}")), (saving, say("axis.next_pilot_saves"))):
        axes.set(xlabel=say("axis.pilots"), ylabel=label, ylim=(0, max(1, axes.get_ylim()[1])))
        if len(pilots) == 1:
            axes.set_xlim(pilots[0] - 1, pilots[0] + 1)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
            axis.set_major_formatter(FuncFormatter(lambda value, _: notation.count(value)))
    fewest, most, first, last = map(notation.count, (pilots[0], pilots[-1], costs[0], costs[-1]))
    return Drawing(figure, capitalised(say(
        "title.rides-vs-pilots" if costs[0] else "title.no_rides", rides=say(f"axis.{unit}"),
        fewest=fewest, most=most, first=first, last=last)))
