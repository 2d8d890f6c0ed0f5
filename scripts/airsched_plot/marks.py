"""The marks within a panel: curves and their labels, bars, dots, and runs that failed."""

import math
from typing import Iterable, NamedTuple, Optional, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.transforms import ScaledTranslation

from airsched_plot import scales, style
from airsched_plot.estimates import Estimate, Failure
from airsched_plot.growth import CurvePoint
from airsched_plot.style import Line
from airsched_plot.words import say

FAILURE_SPACING_INCHES = 0.075
FAILURE_MARKERS = {"timeout": "x", "memory": "+", "crash": "|", "wrong": "$!$", "skipped": "_"}
LINE_OF_TEXT_INCHES = 0.135
MATH = "math"  # Marks a text in which a dollar sign starts a formula.


class Curve(NamedTuple):
    points: list[CurvePoint]
    line: Line
    label: str = ""  # It may hold formulas, so all other text in it has been through `literal`.
    edge: float = 1  # Where its label goes if all its runs failed: 0 is the bottom of the panel.


def literal(text: str) -> str:
    """Text that stays as it is beside a formula."""
    return text.replace("$", r"\$")


def draw_failure(axes: Axes, at: float, failed: Failure, line: Line, timed: bool,
                 sideways: bool = False, at_left_end: bool = False, edge: float = 1) -> None:
    """A timeout stands at its limit on an axis of time. Anything else goes on an edge.

    `at` is its x, or its y where the measured axis runs `sideways`. The far `edge` is 1.
    """
    at_limit = timed and failed.status == "timeout" and failed.limit_ms > 0
    on_edge = axes.get_yaxis_transform() if sideways else axes.get_xaxis_transform()
    value = failed.limit_ms if at_limit else edge
    x, y = (value, at) if sideways else (at, value)
    # Several often fail at one point, so each stands a little beside the one before.
    earlier = sum(bool(mark.get_gid()) and mark.get_xydata().tolist() == [[x, y]]
                  for mark in axes.lines)
    inwards = FAILURE_SPACING_INCHES if at_left_end else -FAILURE_SPACING_INCHES
    aside = ScaledTranslation(earlier * inwards, 0, axes.figure.dpi_scale_trans)
    axes.update_datalim([(x, y)], updatex=at_limit or not sideways, updatey=at_limit or sideways)
    place = {"transform": (axes.transData if at_limit else on_edge) + aside,
             "clip_on": False, "linestyle": "none"}
    line = {**line, **place, "markersize": 9}
    if line["markerfacecolor"] != "none":
        line["markerfacecolor"] = to_rgba(line["color"], 0.5)
    axes.plot([x], [y], **line)
    axes.plot([x], [y], marker=FAILURE_MARKERS[failed.status], markersize=6, color="black",
              gid=failed.status, **place)


def failure_legend(panels: Iterable[Axes]) -> list[tuple[str, Line]]:
    drawn = {mark.get_gid() for axes in panels for mark in axes.lines}
    return [(say(f"status.{status}"), {"marker": marker, "color": "black", "linestyle": "none"})
            for status, marker in FAILURE_MARKERS.items() if status in drawn]


def measured(points: Iterable[CurvePoint]) -> list[tuple[float, Estimate]]:
    return [(at, each) for at, each in points if isinstance(each, Estimate)]


def draw_curve(axes: Axes, curve: Curve, timed: bool) -> None:
    """A line through the points where all runs finished, and a mark where any did not."""
    points = measured(curve.points)
    places = [at for at, _ in points]
    axes.plot(places, [each.median for _, each in points], **curve.line)
    axes.vlines(places, [each.low for _, each in points], [each.high for _, each in points],
                color=curve.line["color"], linewidth=0.9)
    for place, (at, each) in enumerate(curve.points):
        if isinstance(each, Failure):
            draw_failure(axes, at, each, curve.line, timed, at_left_end=place == 0)


def _covers(upper: Curve, lower: Curve) -> bool:
    above, below = dict(measured(upper.points)), measured(lower.points)
    return bool(below) and all(at in above
                               and math.isclose(above[at].median, each.median, rel_tol=0.03)
                               for at, each in below)


def draw_curves(axes: Axes, curves: Sequence[Curve], timed: bool) -> None:
    """One that a later curve would hide is drawn wider, so that it shows on both sides."""
    for place, curve in enumerate(curves):
        layers = min(sum(_covers(later, curve) for later in curves[place + 1:]), 2)
        wider = {"markersize": curve.line["markersize"] + 2 * layers, "linewidth": 1.2
                 + 1.2 * layers}
        draw_curve(axes, curve._replace(line={**curve.line, **wider}), timed)


def spread_out(wanted: Sequence[float], gap: float) -> list[float]:
    """Heights from 0 to 1 that are near these rising ones, and at least `gap` apart."""
    gap = min(gap, 1 / max(len(wanted) - 1, 1))
    # With the gaps taken out the heights must only not fall, so we pool each run that does.
    pools: list[list[float]] = []
    for place, height in enumerate(wanted):
        pools.append([height - place * gap])
        while len(pools) > 1 and np.mean(pools[-2]) > np.mean(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    levels = [np.mean(pool) for pool in pools for _ in pool]
    return [float(np.clip(level, 0, 1 - (len(wanted) - 1) * gap)) + place * gap
            for place, level in enumerate(levels)]


def label_curves(axes: Axes, curves: Iterable[Curve], height_inches: float) -> None:
    """Right of the panel, each by the end of its line. Requires the panel's final limits."""
    to_panel = axes.transData + axes.transAxes.inverted()
    ends = []
    for curve in curves:
        last = [(at, each.median) for at, each in measured(curve.points)][-1:]
        if curve.label:
            ends.append((to_panel.transform(last[0]) if last else (1, curve.edge), curve))
    ends.sort(key=lambda end: float(end[0][1]))
    lines = max((curve.label.count("\n") + 1 for _, curve in ends), default=1)
    gap = (lines + 0.3 * (lines > 1)) * LINE_OF_TEXT_INCHES / height_inches
    for ((x, y), curve), height in zip(ends, spread_out([end[1] for end, _ in ends], gap)):
        colour = curve.line["color"]
        axes.plot([x, 1, 1.035], [y, y, height], transform=axes.transAxes, clip_on=False,
                  color=colour, linewidth=0.5, linestyle=":", in_layout=False)
        axes.text(1.045, height, curve.label, transform=axes.transAxes, va="center", gid=MATH,
                  color=style.darker(colour), fontsize=style.SMALL, linespacing=1)


def draw_row(axes: Axes, row: int, found: Optional[Estimate | Failure], column: str, line: Line,
             as_bar: bool) -> None:
    """One contender's value along the x axis, with its interval and its number."""
    if isinstance(found, Estimate):
        if as_bar:
            axes.barh(row, found.median, height=0.6, color=line["color"])
        else:
            axes.plot([found.median], [row], **{**line, "linestyle": "none", "markersize": 5})
        axes.hlines(row, found.low, found.high, color="#444444", linewidth=1)
        axes.annotate(scales.value_text(column, found.median), (found.high, row), xytext=(5, 0),
                      textcoords="offset points", va="center", fontsize=style.SMALL)
    elif found:
        axes.text(0.03, row, say(f"status.{found.status}"), transform=axes.get_yaxis_transform(),
                  va="center", fontsize=style.SMALL, fontstyle="italic")


def name_rows(axes: Axes, names: Sequence[str]) -> None:
    axes.set_yticks(range(len(names)), names)
    axes.set_ylim(len(names) - 0.5, -0.5)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="y", visible=False)
