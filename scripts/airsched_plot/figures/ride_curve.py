"""The least rides for each number of pilots, from `bench curve`."""

from pathlib import Path
from typing import NamedTuple, Optional

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from airsched_plot import style
from airsched_plot.results import BadInput, read_rows

UNITS = {"legs": "passenger legs", "minutes": "minutes ridden"}
COLOUR = "#0072B2"


class Curve(NamedTuple):
    unit: str
    pilots: list[int]
    costs: list[int]


def read_curve(path: Path) -> Optional[Curve]:
    """None if the file is another kind of table."""
    rows = read_rows(path)
    header = [name.strip().lower() for name in rows.pop(min(rows))] if rows else []
    units = [unit for unit in UNITS if unit in header]
    if "next_pilot_saves" not in header or "pilots" not in header or not units:
        return None
    points = {}
    for line, row in rows.items():
        try:
            pilots, cost = (round(float(row[header.index(name)].replace(",", ".")))
                            for name in ("pilots", units[0]))
        except (ValueError, IndexError, OverflowError) as error:
            raise BadInput(f"{path}: line {line}: pilots and {units[0]} must be numbers") from error
        points[pilots] = cost
    if not points:
        raise BadInput(f"{path}: the curve has no points")
    return Curve(units[0], sorted(points), [points[pilots] for pilots in sorted(points)])


def rides_against_pilots(curve: Curve) -> Figure:
    unit, pilots, costs = curve
    figure = style.new_figure(2.5)
    total, saving = figure.subplots(1, 2, sharex=True)
    marker = "o" if len(pilots) <= 60 else ""
    total.plot(pilots, costs, color=COLOUR, marker=marker, markersize=3, clip_on=False)
    saving.plot(pilots[:-1], [cost - after for cost, after in zip(costs, costs[1:])], color=COLOUR,
                marker=marker, markersize=3, drawstyle="steps-post", clip_on=False)
    for axes, label in ((total, UNITS[unit]), (saving, "saved by one more pilot")):
        axes.set(xlabel="pilots", ylabel=label, ylim=(0, max(1, axes.get_ylim()[1])))
        if len(pilots) == 1:
            axes.set_xlim(pilots[0] - 1, pilots[0] + 1)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
            axis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    figure.suptitle(f"The fewest pilots, {pilots[0]:,}, need no rides" if len(pilots) == 1 else
                    f"{UNITS[unit].capitalize()} fall from {costs[0]:,} with the fewest pilots, "
                    f"{pilots[0]:,}, to {costs[-1]:,} with {pilots[-1]:,}")
    return figure
