"""Ford-Fulkerson's time over Edmonds-Karp's, for each arc order and stopping rule."""

from typing import Sequence

import pandas as pd

from airsched_plot import captions, factors, notation, panels, slices, style
from airsched_plot.analysis import Analysis, with_bases
from airsched_plot.captions import Reading
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Estimate, Failure, Unsupported, estimate
from airsched_plot.figures import cells
from airsched_plot.measures import measure_of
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


def rules_in(pairs: pd.DataFrame) -> list[str]:
    return [rule for rule in STOPPING_RULES if rule in set(pairs.rule)]


def order_slices(analysis: Analysis) -> list[Slice]:
    """Those that compare the two in several orders. A cell spans all sizes and densities."""
    pairs, rules = analysis.pairs("series"), {pair: rule for rule, pair in STOPPING_RULES.items()}
    pairs = pairs.assign(rule=[rules.get(pair, "") for pair in zip(pairs.algo, pairs.baseline)])
    parts = [each for each in slices.split(pairs[(pairs.rule != "") & (pairs.order != "")],
                                           ["algo", "order", "size_class", "density_class", "name"])
             if each.runs.order.nunique() > 1]
    if not parts:
        raise Unsupported("ford and edmonds in two or more arc orders (--order all)")
    return parts


def pooling_notes(parts: Sequence[Slice]) -> list[str]:
    return [say("note.pooled")] * any((each.runs.sizes > 1).any() for each in parts)


def _cell(ratio: Estimate | Failure | None) -> cells.Cell:
    if not isinstance(ratio, Estimate):
        return cells.Cell(say(f"status.{ratio.status}") if ratio else "")
    if ratio.verdict == "faster":
        return cells.Cell(notation.factor(ratio.median), "ford", 1 / ratio.median)
    if ratio.verdict == "slower":
        return cells.Cell(notation.factor(ratio.median), "edmonds", ratio.median)
    return cells.Cell(notation.factor(ratio.median) + "?")


def _draw(sheet: Sheet) -> Drawing:
    measure = measure_of(sheet.runs)
    rules, orders = rules_in(sheet.runs), factors.in_order("order", sheet.runs.order)
    across = min(len(sheet.slices), 2)
    grid = panels.grid(sheet.titles(across), across, 0.28 * len(orders), sharex=True, sharey=True)
    readings = []
    for place, (axes, part) in enumerate(zip(grid, sheet.slices)):
        ratios = {(row.order, row.rule): estimate(row, measure.ratio)
                  for row in part.runs.itertuples()}
        cells.draw(axes, {(rules.index(rule), orders.index(order)): _cell(ratio)
                          for (order, rule), ratio in ratios.items()},
                   [panels.wrapped([say(f"rule.{rule}")], 36 // len(rules)) for rule in rules],
                   [say(f"order_in_full.{order}") for order in orders])
        if panels.is_lowest(grid, place, across):
            axes.set_xlabel(say("axis.rule"))
        if place % across == 0:
            axes.set_ylabel(say("axis.order"))
        readings += [Reading(ratio.median, notation.factor(ratio.median), [
            factors.label("order", order, part.runs),
            say("label.rule", value=say(f"rule.{rule}")) if len(rules) > 1 else "",
            *part.labels(slices.varying(sheet.slices))])
            for (order, rule), ratio in ratios.items() if isinstance(ratio, Estimate)]
    names = {"subject": name("ford"), "other": name("edmonds")}
    legend = [(measure.say(key, name=name(algo)), {"facecolor": style.tint(algo, 4)})
              for key, algo in (("note.under_one", "ford"), ("note.over_one", "edmonds"))]
    return Drawing(grid[0].figure, measure.say("title.ff-vs-ek-by-order", **names),
                   with_bases(sheet.runs), legend,
                   [say("note.look_ahead"), *pooling_notes(sheet.slices), *cells.doubt_notes(grid)],
                   captions.extremes(say(f"quantity.{measure.ratio}"), readings),
                   sheet.own_labels)


def by_order_and_rule(analysis: Analysis) -> list[Drawing]:
    return [_draw(sheet) for sheet in panels.sheets(order_slices(analysis), 6)]
