"""Ways to draw that several figures share."""

import math
import re
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.transforms import ScaledTranslation

from airsched_plot import analysis, style
from airsched_plot.results import CLOCKS, are_networks
from airsched_plot.summary import (Contender, Estimate, Failure, by_contender, failure, orders_in,
                                   summarise)

AXIS_LABELS = {
    "n": "flights",
    "density": "density (share of flight pairs)",
    "arcs": "arcs",
    "peak_mib": "peak memory (MiB)",
    "time_ms": "solve time (ms)",
    "total_ms": "build and solve (ms)",
    "augmentations": "steps (augmentations)",
    "arc_scans": "arc scans",
    "scans_a_step": "arc scans a step",
}
FAILURE_WORDS = {"timeout": "timeout", "memory": "out of memory", "crash": "crash",
                 "wrong": "wrong"}
FAILURE_SPACING_INCHES = 0.075
FAILURE_MARKERS = {"timeout": "x", "memory": "+", "crash": "|", "wrong": "_"}


def number(value: float) -> str:
    """Three significant digits, or all of a whole part."""
    if value == 0:
        return "0"
    return f"{value:,.{max(0, 2 - math.floor(math.log10(abs(value))))}f}"


def factor(value: float) -> str:
    """Two significant digits, or all of a whole part."""
    return f"{value:.0f}" if value >= 9.95 else f"{value:#.2g}"


def by_numbers(name: str) -> list[str]:
    """A key that sorts hub_500 before hub_1000."""
    return [part.zfill(20) if part.isdigit() else part
            for part in re.split(r"(?<![.\d])(\d+)", name)]


def short_number(value: float, _position: object = None) -> str:
    for size, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"


class _ReadableLogLocator(ticker.LogLocator):  # type: ignore[misc]
    """Labels 1, 2 and 5 too, where the axis spans too little for powers of ten alone."""

    def tick_values(self, low: float, high: float) -> Any:
        decades = math.log10(high / low)
        if decades < 0.7:
            return ticker.MaxNLocator(4).tick_values(low, high)
        subs = (1, 2, 5) if decades < 1.8 else (1, 3) if decades < 2.6 else (1,)
        return ticker.LogLocator(subs=subs, numticks=8).tick_values(low, high)


def log_scale(axes: Axes, which: str) -> None:
    for name in which:
        if not np.isfinite(getattr(axes.dataLim, f"interval{name}")).all():
            axes.set(**{f"{name}lim": (1, 10)})  # Every run failed, so there is nothing to scale.
        axes.set(**{f"{name}scale": "log"})
        axis: Axis = getattr(axes, f"{name}axis")
        axis.set_major_locator(_ReadableLogLocator())
        axis.set_major_formatter(ticker.FuncFormatter(short_number))
        axis.set_minor_locator(ticker.NullLocator())


def draw_estimates(axes: Axes, points: dict[float, Estimate], **line: Any) -> None:
    values = points.values()
    axes.plot(list(points), [each.median for each in values], **line)
    axes.vlines(list(points), [each.low for each in values], [each.high for each in values],
                color=line["color"], linewidth=0.9)


def draw_failure(axes: Axes, at: float, failed: Failure, contender: Contender, timed: bool,
                 sideways: bool = False, at_left_end: bool = False) -> None:
    """A timeout stands at its limit on an axis of time. Anything else goes on the far edge.

    `at` is its x, or its y where the measured axis runs `sideways`.
    """
    at_limit = timed and failed.status == "timeout" and failed.limit_ms > 0
    on_edge = axes.get_yaxis_transform() if sideways else axes.get_xaxis_transform()
    value = failed.limit_ms if at_limit else 1
    x, y = (value, at) if sideways else (at, value)
    # Several often fail at one point, so each stands a little beside the one before.
    earlier = sum(bool(line.get_gid()) and line.get_xydata().tolist() == [[x, y]]
                  for line in axes.lines)
    inwards = FAILURE_SPACING_INCHES if at_left_end else -FAILURE_SPACING_INCHES
    aside = ScaledTranslation(earlier * inwards, 0, axes.figure.dpi_scale_trans)
    axes.update_datalim([(x, y)], updatex=at_limit or not sideways, updatey=at_limit or sideways)
    place = {"transform": (axes.transData if at_limit else on_edge) + aside,
             "clip_on": False, "linestyle": "none"}
    line: dict[str, Any] = {**style.line_style(contender), **place, "markersize": 9}
    if line["markerfacecolor"] != "none":
        line["markerfacecolor"] = to_rgba(line["color"], 0.5)
    axes.plot([x], [y], **line)
    axes.plot([x], [y], marker=FAILURE_MARKERS[failed.status], markersize=6, color="black",
              gid=failed.status, **place)


def draw_curve(axes: Axes, runs: pd.DataFrame, x: str, y: str, contender: Contender) -> None:
    """A line through the points where all runs finished, and a mark where any did not."""
    draw_estimates(axes, analysis.curve(runs, x, y), **style.line_style(contender))
    for at, group in runs.groupby(x):
        failed = failure(group)
        if failed:
            draw_failure(axes, at, failed, contender, timed=y.endswith("_ms"),
                         at_left_end=at == runs[x].min())


def draw_curves(axes: Axes, runs: pd.DataFrame, x: str, y: str) -> None:
    groups = by_contender(runs[runs[x] > 0])
    for contender in style.in_order(groups):
        draw_curve(axes, groups[contender], x, y, contender)
    log_scale(axes, "xy")
    axes.set(xlabel=AXIS_LABELS[x], ylabel=AXIS_LABELS[y])


def curves_figure(runs: pd.DataFrame, x: str, columns: list[str]) -> Figure:
    """A row of panels for each column, and a column of panels for each version."""
    figure = style.new_figure(1.1 + 1.6 * len(columns) + 0.3 * (len(columns) == 1))
    for version, panels in version_panels(figure, runs, len(columns), sharex=True, sharey="row"):
        for axes, column in zip(panels, columns):
            draw_curves(axes, version, x, column)
            axes.label_outer()
    figure.suptitle(describe(runs))
    return figure


def draw_bars(axes: Axes, runs: pd.DataFrame, column: str, contenders: list[Contender]) -> None:
    groups = by_contender(runs)
    longest = 0.0
    for row, contender in enumerate(contenders):
        summary = summarise(groups[contender], column) if contender in groups else None
        end, text = 0.0, ""
        if isinstance(summary, Estimate):
            axes.barh(row, summary.median, height=0.6, color=style.look(contender.algo).colour)
            axes.hlines(row, summary.low, summary.high, color="#444444", linewidth=1)
            end = summary.high
            is_count = not column.endswith("_ms")
            text = f"{summary.median:,.0f}" if is_count else number(summary.median)
        elif isinstance(summary, Failure):
            text = FAILURE_WORDS[summary.status]
        axes.annotate(text, (end, row), xytext=(4, 0), textcoords="offset points", va="center")
        longest = max(longest, end)
    axes.set_yticks(range(len(contenders)), [style.label(each, contenders) for each in contenders])
    axes.set(xlim=(0, 1.3 * longest or 1), ylim=(len(contenders) - 0.5, -0.5))
    axes.xaxis.set_major_locator(ticker.MaxNLocator(5))
    axes.xaxis.set_major_formatter(ticker.FuncFormatter(short_number))
    axes.grid(axis="y", visible=False)


def add_legend(figure: Figure, entries: list[tuple[str, dict[str, Any]]]) -> None:
    """Below the panels, where it can cover no data. It explains any marks of failure too."""
    failures = {line.get_gid(): line.get_marker() for axes in figure.axes for line in axes.lines
                if line.get_gid()}
    entries = entries + [
        (FAILURE_WORDS[status], {"marker": marker, "color": "black", "linestyle": "none"})
        for status, marker in failures.items()]
    longest = max(len(text) for text, _ in entries)
    columns = max(1, min(len(entries), 102 // (longest + 8)))
    handles = [Patch(**look) if "facecolor" in look else Line2D([], [], **look)
               for _, look in entries]
    legend = figure.legend(handles, [""] * len(entries),
                           loc="lower center", ncol=columns, columnspacing=1.2)
    # Set afterwards, since matplotlib drops a label that starts with an underscore.
    for shown, (text, _) in zip(legend.get_texts(), entries):
        shown.set_text(text)
    # A blank label makes the layout leave room, in matplotlib 3.5 as in later ones.
    strip = 0.17 * math.ceil(len(entries) / columns) + 0.04
    figure.set_figheight(figure.get_figheight() + strip + 0.08)
    figure.supxlabel(" ", fontsize=72 * strip)


def legend_entries(runs: pd.DataFrame) -> list[tuple[str, dict[str, Any]]]:
    contenders = style.in_order(by_contender(runs))
    return [(style.label(each, contenders), style.line_style(each)) for each in contenders]


def version_panels(figure: Figure, runs: pd.DataFrame, rows: int = 1,
                   **sharing: Any) -> list[tuple[pd.DataFrame, list[Axes]]]:
    """A column of panels for each version that the runs have."""
    versions = list(runs.groupby("reach"))
    grid = figure.subplots(rows, len(versions), squeeze=False, **sharing)
    for axes, (reach, _) in zip(grid[0], versions):
        axes.set_title(style.VERSIONS.get(reach, ""))
    return [(group, list(column)) for (_, group), column in zip(versions, grid.T)]


def _describe_timetables(runs: pd.DataFrame) -> list[str]:
    count = runs.instance.nunique()
    families = sorted(set(runs.family.replace("", "files")))
    name = runs.instance.iloc[0]
    parts = [name[:50] if count == 1 and families == ["files"] else ", ".join(families)]
    for column, unit in (("n", "flights"), ("airports", "airports")):
        if runs[column].nunique() == 1 and (count == 1 or "files" not in families):
            parts.append(f"{runs[column].iloc[0]:,.0f} {unit}")
    if count > 1 and families == ["files"]:
        parts = [f"{count} timetables of {runs.n.min():,.0f} to {runs.n.max():,.0f} flights"]
    elif count > 1:
        parts.append(f"{count} instances")
    return parts


def _describe_networks(runs: pd.DataFrame) -> list[str]:
    count = runs.instance.nunique()
    if count == 1:
        return [runs.instance.iloc[0][:50], f"{runs.nodes.iloc[0]:,.0f} nodes"]
    least, most = runs.nodes.min(), runs.nodes.max()
    nodes = f"{least:,.0f}" + (f" to {most:,.0f}" if most > least else "")
    return [f"{count} networks of {nodes} nodes"]


def describe(runs: pd.DataFrame) -> str:
    """What these instances have in common, for a title."""
    parts = _describe_networks(runs) if are_networks(runs) else _describe_timetables(runs)
    parts.append(CLOCKS[runs.clock.iloc[0]])
    orders = orders_in(runs)
    if len(orders) == 1:
        parts.append(f"{orders[0]} order")
    return "; ".join(parts)
