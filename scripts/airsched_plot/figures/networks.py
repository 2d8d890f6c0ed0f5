"""Figures of runs on flow networks, where each family has a panel or a row of its own."""

import math

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from airsched_plot import drawing, style
from airsched_plot.figures.ff_against_ek import PATH_ALGORITHMS, ROWS
from airsched_plot.summary import Estimate, Failure, Unsupported, by_contender, summarise

# More would not fit on a page.
MOST_PANELS = 12
MOST_ROWS = 40
LONGEST_NAME = 28


def _short(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else "…" + name[1 - LONGEST_NAME:]


def _sweeps(runs: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The series that have several sizes."""
    return {name: group for name, group in runs.groupby("series", sort=False)
            if group.n.nunique() > 1}


def _draw_sweep(axes: Axes, sweep: pd.DataFrame, column: str) -> None:
    drawing.draw_curves(axes, sweep, "n", column)
    axes.set_xlabel("capacity" if (sweep.family == "diamond").all() else "nodes")


def _against_nodes(runs: pd.DataFrame, column: str) -> Figure:
    sweeps = _sweeps(runs)
    if not 0 < len(sweeps) <= MOST_PANELS:
        raise Unsupported(f"two or more sizes (--n) of a family, in up to {MOST_PANELS} families")
    columns = min(len(sweeps), 2 if len(sweeps) <= 4 else 3)
    rows = math.ceil(len(sweeps) / columns)
    figure = style.new_figure(0.9 + 1.9 * rows)
    for place, (name, sweep) in enumerate(sweeps.items()):
        axes = figure.add_subplot(rows, columns, place + 1)
        _draw_sweep(axes, sweep, column)
        axes.set_title(_short(name), pad=8)
        if place % columns > 0:
            axes.set_ylabel("")
    shown = pd.concat(sweeps.values())
    drawing.add_legend(figure, drawing.legend_entries(shown))
    figure.suptitle(drawing.describe(shown))
    return figure


def time_against_nodes(runs: pd.DataFrame) -> Figure:
    return _against_nodes(runs, "time_ms")


def work_against_nodes(runs: pd.DataFrame) -> Figure:
    counting = set(runs.algo[runs.arc_scans > 0])
    if not counting:
        raise Unsupported("runs of an algorithm that counts its work")
    return _against_nodes(runs[runs.algo.isin(counting)], "arc_scans")


def time_by_network(runs: pd.DataFrame) -> Figure:
    """A row for each type of network, and in it a mark for each contender."""
    types = sorted(set(runs.type), key=drawing.by_numbers)
    if len(types) > MOST_ROWS:
        raise Unsupported(f"at most {MOST_ROWS} types of network")
    contenders = style.in_order(by_contender(runs))
    figure = style.new_figure(1.1 + len(types) * min(0.12 + 0.04 * len(contenders), 8 / len(types)))
    axes = figure.subplots()
    for row, name in enumerate(types):
        if row % 2 == 0:
            axes.axhspan(row - 0.5, row + 0.5, color="#F4F4F4", zorder=0)
        for contender, group in by_contender(runs[runs.type == name]).items():
            # Each has a height of its own within the row, so that equal times do not hide it.
            y = row + 0.85 * ((contenders.index(contender) + 0.5) / len(contenders) - 0.5)
            line = {**style.line_style(contender), "linestyle": "none"}
            time = summarise(group, "time_ms")
            if isinstance(time, Estimate):
                axes.plot([time.median], [y], **line)
                axes.hlines(y, time.low, time.high, color=line["color"], linewidth=0.9)
            elif isinstance(time, Failure):
                drawing.draw_failure(axes, y, time, contender, timed=True, sideways=True)
    drawing.log_scale(axes, "x")
    axes.set_yticks(range(len(types)), [_short(name) for name in types])
    axes.set(ylim=(len(types) - 0.5, -0.5), xlabel=drawing.AXIS_LABELS["time_ms"])
    axes.grid(axis="y", visible=False)
    drawing.add_legend(figure, [(label, {**line, "linestyle": "none"})
                                for label, line in drawing.legend_entries(runs)])
    figure.suptitle(drawing.describe(runs))
    return figure


def ff_against_ek(runs: pd.DataFrame) -> Figure:
    """A row for each family: lines where it has several sizes, and otherwise bars."""
    runs = runs[runs.algo.isin(PATH_ALGORITHMS)]
    has_both = {algo.split("-")[0] for algo in runs.algo} == {"ford", "edmonds"}
    if not has_both or runs.series.nunique() > MOST_PANELS:
        raise Unsupported(f"runs of ford and edmonds, on up to {MOST_PANELS} families")
    sweeps = _sweeps(runs)
    contenders = style.in_order(by_contender(runs))
    figure = style.new_figure(0.6 + 1.7 * runs.series.nunique())
    grid = figure.subplots(runs.series.nunique(), len(ROWS), squeeze=False)
    for panels, (name, series) in zip(grid, runs.groupby("series", sort=False)):
        panels[1].set_title(_short(name), pad=8)
        for axes, column in zip(panels, ROWS):
            if name in sweeps:
                _draw_sweep(axes, series, column)
                continue
            drawing.draw_bars(axes, series, column, contenders)
            axes.set(xlabel=drawing.AXIS_LABELS[column], xlim=(0, 1.3 * axes.get_xlim()[1]))
            axes.locator_params(axis="x", nbins=3)
            axes.tick_params(labelleft=axes is panels[0])
    if sweeps:
        drawing.add_legend(figure, drawing.legend_entries(runs))
    figure.suptitle(drawing.describe(runs) + "\nWork is steps × arc scans a step")
    return figure
