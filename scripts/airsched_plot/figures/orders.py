"""Ford-Fulkerson's time over Edmonds-Karp's, for each arc order and stopping rule."""

from typing import Sequence

import pandas as pd

from airsched_plot import analysis, captions, factors, notation, panels, slices, style
from airsched_plot.captions import Reading
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Estimate, Failure, Unsupported, summarise
from airsched_plot.figures import cells
from airsched_plot.panels import Sheet
from airsched_plot.slices import Slice
from airsched_plot.words import name, say

# Which of the two looks ahead, and the algorithms that this makes.
STOPPING_RULES = {
    "neither": ("ford", "edmonds"),
    "FF only": ("ford-lookahead", "edmonds"),
    "EK only": ("ford", "edmonds-lookahead"),
    "both": ("ford-lookahead", "edmonds-lookahead"),
}

Cells = dict[tuple[str, str], Estimate | Failure | None]


def rules_in(runs: pd.DataFrame) -> list[str]:
    return [rule for rule, pair in STOPPING_RULES.items() if set(pair) <= set(runs.algo)]


def order_slices(runs: pd.DataFrame) -> list[Slice]:
    """Those that compare the two in several orders. A cell spans all sizes and densities."""
    runs = runs[runs.algo.isin({algo for rule in rules_in(runs) for algo in STOPPING_RULES[rule]})
                & (runs.order != "")]
    parts = [each for each in slices.split(runs, ["algo", "order", "size_class", "density_class"])
             if rules_in(each.runs) and each.runs.order.nunique() > 1]
    if not parts:
        raise Unsupported("ford and edmonds in two or more arc orders (--order all)")
    return parts


def time_ratios(runs: pd.DataFrame) -> tuple[Cells, pd.DataFrame]:
    """FF's time over EK's by order and rule, and the runs behind these ratios."""
    found: Cells = {}
    behind = []
    for rule in rules_in(runs):
        pairs = analysis.ratio_of(runs, *STOPPING_RULES[rule], "time_ms")
        behind.append(analysis.with_base(pairs, STOPPING_RULES[rule][1]))
        for order, group in pairs.groupby("order"):
            found[order, rule] = summarise(group, "ratio")
    return found, pd.concat(behind)


def pooling_notes(parts: Sequence[Slice]) -> list[str]:
    return [say("note.pooled")] * any(each.runs.group.nunique() > 1 for each in parts)


def _cell(ratio: Estimate | Failure | None) -> cells.Cell:
    if not isinstance(ratio, Estimate):
        return cells.Cell(say(f"status.{ratio.status}") if ratio else "")
    if ratio.is_below(1):
        return cells.Cell(notation.factor(ratio.median), "ford", 1 / ratio.median)
    if ratio.is_above(1):
        return cells.Cell(notation.factor(ratio.median), "edmonds", ratio.median)
    return cells.Cell(notation.factor(ratio.median) + "?")


def _draw(sheet: Sheet) -> Drawing:
    rules, orders = rules_in(sheet.runs), factors.in_order("order", sheet.runs.order)
    across = min(len(sheet.slices), 2)
    grid = panels.grid(sheet.titles(across), across, 0.28 * len(orders), sharex=True, sharey=True)
    drawn, readings = [], []
    for place, (axes, part) in enumerate(zip(grid, sheet.slices)):
        ratios, behind = time_ratios(part.runs)
        drawn.append(behind)
        cells.draw(axes, {(rules.index(rule), orders.index(order)): _cell(ratio)
                          for (order, rule), ratio in ratios.items()},
                   [panels.wrapped([say(f"rule.{rule}")], 36 // len(rules)) for rule in rules],
                   [say(f"order_in_full.{order}") for order in orders])
        if panels.is_lowest(grid, place, across):
            axes.set_xlabel(say("axis.rule"))
        if place % across == 0:
            axes.set_ylabel(say("axis.order"))
        readings += [Reading(ratio.median, notation.factor(ratio.median), [
            factors.label("order", order, behind),
            say("label.rule", value=say(f"rule.{rule}")) if len(rules) > 1 else "",
            *part.labels(slices.varying(sheet.slices))])
            for (order, rule), ratio in ratios.items() if isinstance(ratio, Estimate)]
    names = {"subject": name("ford"), "other": name("edmonds")}
    legend = [(say(key, name=name(algo)), {"facecolor": style.tint(algo, 4)})
              for key, algo in (("note.under_one", "ford"), ("note.over_one", "edmonds"))]
    return Drawing(grid[0].figure, say("title.ff-vs-ek-by-order", **names), pd.concat(drawn),
                   legend,
                   [captions.clock(sheet.runs), say("note.look_ahead"),
                    *pooling_notes(sheet.slices), *cells.doubt_notes(grid)],
                   captions.extremes(say("quantity.ratio"), readings), sheet.own_labels)


def by_order_and_rule(runs: pd.DataFrame) -> list[Drawing]:
    return [_draw(sheet) for sheet in panels.sheets(order_slices(runs), 6)]
