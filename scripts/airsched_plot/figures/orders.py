"""Ford-Fulkerson's time over Edmonds-Karp's, for each arc order and stopping rule."""

import math

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from airsched_plot import analysis, drawing, style
from airsched_plot.summary import (FEWEST_FOR_AN_INTERVAL, Estimate, Failure, Unsupported,
                                   orders_in, summarise)

# Which of the two looks ahead, and the algorithms that this makes.
STOPPING_RULES = {
    "neither": ("ford", "edmonds"),
    "FF only": ("ford-lookahead", "edmonds"),
    "EK only": ("ford", "edmonds-lookahead"),
    "both": ("ford-lookahead", "edmonds-lookahead"),
}

Cells = dict[tuple[str, str], Estimate | Failure | None]


def rules_in(runs: pd.DataFrame) -> list[str]:
    """The stopping rules that these runs can compare. Requires several orders."""
    rules = [rule for rule, pair in STOPPING_RULES.items() if set(pair) <= set(runs.algo)]
    if not rules or len(orders_in(runs)) < 2:
        raise Unsupported("ford and edmonds in two or more arc orders (--order all)")
    return rules


def time_ratios(version: pd.DataFrame, rules: list[str]) -> Cells:
    """FF's time over EK's in one version, by order and rule."""
    cells: Cells = {}
    for rule in rules:
        if not set(STOPPING_RULES[rule]) <= set(version.algo):
            continue
        pairs = analysis.ratio_of(version, *STOPPING_RULES[rule], "time_ms")
        for order, group in pairs.groupby("order"):
            cells[order, rule] = summarise(group, "ratio")
    return cells


def _shade(algo: str, lead: float) -> tuple[float, float, float, float]:
    colour: tuple[float, float, float, float] = to_rgba(
        style.look(algo).colour, 0.2 + 0.1 * min(math.log2(lead), 4.5))
    return colour


def _draw_cell(axes: Axes, x: int, y: int, ratio: Estimate | Failure | None) -> None:
    colour, text = to_rgba("#F4F4F4"), ""
    if isinstance(ratio, Failure):
        text = ratio.status
    elif ratio:
        text = drawing.factor(ratio.median)
        if ratio.is_below(1):
            colour = _shade("ford", 1 / ratio.median)
        elif ratio.is_above(1):
            colour = _shade("edmonds", ratio.median)
    axes.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, facecolor=colour, edgecolor="white",
                             linewidth=1.5))
    axes.text(x, y, text, ha="center", va="center")


def by_order_and_rule(runs: pd.DataFrame) -> Figure:
    rules, orders = rules_in(runs), orders_in(runs)
    figure = style.new_figure(1.35 + 0.28 * len(orders))
    enough = True
    for version, (axes,) in drawing.version_panels(figure, runs, sharey=True):
        for (order, rule), ratio in time_ratios(version, rules).items():
            _draw_cell(axes, rules.index(rule), orders.index(order), ratio)
            enough &= not isinstance(ratio, Estimate) or ratio.count >= FEWEST_FOR_AN_INTERVAL
        axes.set_xticks(range(len(rules)), rules)
        axes.set_yticks(range(len(orders)), orders)
        axes.set(xlim=(-0.5, len(rules) - 0.5), ylim=(len(orders) - 0.5, -0.5),
                 xlabel="which search looks ahead", ylabel="arc order")
        axes.tick_params(length=0)
        axes.spines[:].set_visible(False)
        axes.grid(False)
        axes.label_outer()
    drawing.add_legend(figure, [
        ("under 1: FF is faster", {"facecolor": _shade("ford", 4)}),
        ("over 1: EK is faster", {"facecolor": _shade("edmonds", 4)}),
        ("no clear difference" if enough else "unclear, or under 3 values",
         {"facecolor": "#F4F4F4", "edgecolor": "#BBBBBB"})])
    figure.suptitle("Ford-Fulkerson's time over Edmonds-Karp's\n" + drawing.describe(runs))
    return figure
