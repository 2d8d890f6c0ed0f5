"""Axes that a reader can follow: a label in words, and ticks in the quantity's own unit."""

import math
from typing import Any, Callable, Iterable, Sequence

import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes

from airsched_plot import factors, notation
from airsched_plot.words import say

SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
POINTS_PER_DIGIT = 5.1
TickText = Callable[[float], str]


def is_time(column: str) -> bool:
    return column.endswith("_ms")


def axis_label(column: str, runs: pd.DataFrame) -> str:
    return say(f"axis.{factors.size_unit(runs) if column == 'size_class' else column}")


def value_text(column: str, value: float) -> str:
    """A measured value, with its unit where that changes with the size."""
    if is_time(column):
        return notation.duration(value)
    if column.endswith("ratio"):
        return notation.factor(value)
    return notation.count(value) if value >= 100 or value % 1 == 0 else notation.number(value)


def _count_tick(value: float, first_power: float) -> str:
    if value < first_power:
        return notation.exact(value)
    digits, _, power = f"{value:.2e}".partition("e+")
    times = "" if float(digits) == 1 else notation.exact(float(digits)) + "×"
    return f"{times}10{str(int(power)).translate(SUPERSCRIPTS)}"


def tick_text(column: str, largest: float = 0) -> TickText:
    """An axis whose `largest` count is in the millions has powers of ten nearly throughout."""
    if is_time(column):
        return lambda ms: notation.duration(ms, notation.exact) if ms else "0"
    return lambda value: _count_tick(value, 1000 if largest >= 1e6 else 1e6)


class _RoomyLocator(ticker.Locator):  # type: ignore[misc]
    """The first of several sets of ticks whose labels do not touch, at the axis's final length."""

    def __init__(self, text: TickText, choices: Callable[[float, float], Iterable[Any]]) -> None:
        self._text, self._choices = text, choices

    def _has_room(self, ticks: Sequence[float]) -> bool:
        is_x = self.axis.axis_name == "x"
        places = self.axis.axes.transData.transform(np.column_stack([ticks, ticks]))[:, 1 - is_x]
        gaps = np.abs(np.diff(places)) * 72 / self.axis.figure.dpi
        widths = np.array([POINTS_PER_DIGIT * len(self._text(tick)) for tick in ticks])
        return bool((gaps >= ((widths[1:] + widths[:-1]) / 2 + 2 if is_x else 13)).all())

    def __call__(self) -> Sequence[float]:
        low, high = sorted(self.axis.get_view_interval())
        sets = ([tick for tick in each if low <= tick <= high] for each in self._choices(low, high))
        usable = [ticks for ticks in sets if ticks]
        return next((ticks for ticks in usable if len(ticks) > 1 and self._has_room(ticks)),
                    usable[-1] if usable else [])


def _round_steps(low: float, high: float) -> list[Any]:
    return [ticker.MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
            for most in (5, 4, 3, 2, 1)]


def _log_steps(low: float, high: float) -> list[Any]:
    """From the closest steps to the widest."""
    if high < 5 * low:
        return _round_steps(low, high)
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    close = [[step * 10.0**power for power in decades for step in steps]
             for steps, widest in (((1, 2, 5), 150), ((1, 3), 1000)) if high < widest * low]
    return close + [[10.0**power for power in decades if power % every == 0]
                    for every in (1, 2, 3, 4) if high >= 10**every * low]


def log_scale(axes: Axes, name: str, text: TickText, preferred: Iterable[float] = ()) -> None:
    """`name` is x or y. The ticks stand at the `preferred` values if their labels fit."""
    low, high = getattr(axes.dataLim, f"interval{name}")
    if 0 < low <= high < 1.001 * low and getattr(axes, f"get_autoscale{name}_on")():
        axes.set(**{f"{name}lim": (low / 2, high * 2)})  # One value alone gives no range.
    axes.set(**{f"{name}scale": "log"})
    _set_ticks(axes, name, text, lambda low, high: [sorted(preferred), *_log_steps(low, high)])


def linear_scale(axes: Axes, name: str, text: TickText) -> None:
    _set_ticks(axes, name, text, _round_steps)


def _set_ticks(axes: Axes, name: str, text: TickText,
               choices: Callable[[float, float], Iterable[Any]]) -> None:
    axis = getattr(axes, f"{name}axis")
    axis.set_major_locator(_RoomyLocator(text, choices))
    axis.set_major_formatter(ticker.FuncFormatter(lambda value, _: text(value)))
    axis.set_minor_locator(ticker.NullLocator())


def fit_log_limits(group: Sequence[Axes], name: str) -> None:
    """Gives these panels one range that holds all their data."""
    ends = [end for axes in group for end in getattr(axes.dataLim, f"interval{name}")
            if np.isfinite(end) and end > 0]
    low, high = min(ends, default=1), max(ends, default=10)  # Every run may have failed.
    margin = max((high / low) ** 0.06, 1.1)
    has_failures = any(mark.get_gid() for axes in group for mark in axes.lines)
    for axes in group:  # The marks of failure stand on the far edge, clear of the data.
        axes.set(**{f"{name}lim": (low / margin, high * margin ** (1 + 1.5 * has_failures))})


def speed_scale(axes: Axes) -> None:
    """A log y axis that counts outwards from "equal", so that 2× reads alike on both sides."""
    def text(value: float) -> str:
        times = max(value, 1 / value)
        return say("axis.equal") if times == 1 else notation.exact(round(times, 2)) + "×"

    def choices(low: float, high: float) -> list[Any]:
        decades = [10**power for power in range(10)]
        sides = [[step * decade for decade in decades for step in steps]
                 for steps in ((1, 1.5, 2, 3, 5), (1, 2, 5), (1, 3), (1,))] + [decades[::2]]
        if high < 2.5 * low:
            sides.insert(0, [1, 1.1, 1.25, 1.5, 2])
        return [sorted({*side, *(1 / each for each in side)}) for side in sides]

    axes.set_yscale("log")
    _set_ticks(axes, "y", text, choices)
