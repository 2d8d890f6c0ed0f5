"""What passengers save, and what a single max flow misses."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from airsched_plot import captions, factors, marks, notation, panels, scales, slices, style
from airsched_plot.analysis import Analysis
from airsched_plot.captions import Reading
from airsched_plot.drawing import Drawing, Legend
from airsched_plot.estimates import PROBLEM, Unsupported
from airsched_plot.style import Line
from airsched_plot.words import name, say

FAMILY_MARKERS = {"rotations": "o", "uniform": "s", "hub": "^", "planted": "D", "trap": "x"}


def savings(runs: pd.DataFrame) -> pd.DataFrame:
    """For each instance solved in both versions, the percentage of v1's pilots that v2 saves."""
    solved = runs[(runs.status == "ok") & (runs.pilots > 0)].drop_duplicates(PROBLEM)
    both = solved[solved.reach == "v1"].merge(solved[solved.reach == "v2"],
                                              on=["instance", "turnaround"], suffixes=("", "_v2"))
    return both.assign(saved=100 * (1 - both.pilots_v2 / both.pilots))


def first_pass_excess(runs: pd.DataFrame) -> pd.DataFrame:
    """For each problem and algorithm, the percentage by which its first pass is too high."""
    passes = runs[(runs.status == "ok") & (runs.first_pass_pilots > 0)]
    passes = passes.drop_duplicates([*PROBLEM, "algo"])
    return passes.assign(excess=100 * (passes.first_pass_pilots / passes.pilots - 1))


def _family_look(family: str) -> Line:
    return {"marker": FAMILY_MARKERS.get(family, "+"), "color": "#333333", "markersize": 4,
            "markerfacecolor": "none", "linestyle": "none", "markeredgewidth": 0.6}


def _percentages(quantity: str, values: pd.Series) -> str:
    return captions.extremes(say(f"quantity.{quantity}"), (
        Reading(value, say("notation.percent", value=notation.count(value)), [])
        for value in values))


def _draw_savings(axes: Axes, saved: pd.DataFrame) -> tuple[Legend, str]:
    for family, group in saved.groupby("family"):
        axes.plot(group.density, group.saved, clip_on=False, **_family_look(family))
    scales.log_scale(axes, "x", scales.tick_text("density"))
    scales.fit_log_limits([axes], "x")
    scales.linear_scale(axes, "y", notation.exact)
    axes.set(xlabel=panels.wrapped([say("axis.density_level")], 36), ylabel=say("axis.saved"),
             ylim=(0, max(1, 1.1 * saved.saved.max())))
    return ([(say("note.family", name=factors.value_text("series", family)), _family_look(family))
             for family in sorted(set(saved.family))], _percentages("saved", saved.saved))


def _draw_excess(axes: Axes, passes: pd.DataFrame) -> tuple[Legend, str]:
    algos = factors.in_order("algo", passes.algo)
    for row, algo in enumerate(algos):
        excess = passes.excess[passes.algo == algo]
        colour, marker = style.look(algo)
        axes.plot(excess, row + np.linspace(-0.25, 0.25, len(excess) + 2)[1:-1], linestyle="none",
                  color=colour, marker=marker, markersize=2.5, alpha=0.7, clip_on=False)
        axes.vlines(excess.median(), row - 0.4, row + 0.4, color="black", zorder=3, clip_on=False)
    marks.name_rows(axes, [captions.shortened(name(algo), 28) for algo in algos])
    scales.linear_scale(axes, "x", notation.exact)
    widest = max(1, passes.excess.max())
    axes.set(xlim=(-0.05 * widest, 1.05 * widest), xlabel=panels.wrapped(
        [say("axis.excess", version=passes.reach.iloc[0])], 34))
    median = {"marker": "|", "markersize": 9, "color": "black", "linestyle": "none"}
    return [(say("value.median"), median)], _percentages("excess", passes.excess)


def pilots_saved(analysis: Analysis) -> list[Drawing]:
    """In the first arc order only, since the order changes the first pass."""
    _, runs = slices.by_factor(analysis.runs, "order")[0]
    saved, passes = savings(runs).query("density > 0"), first_pass_excess(runs)
    passes = passes[passes.reach == passes.reach.max()]
    parts = [(draw, data) for draw, data in ((_draw_savings, saved), (_draw_excess, passes))
             if not data.empty]
    if not parts:
        raise Unsupported("both versions of an instance, or runs with --method reduce")
    grid = panels.grid([""] * len(parts), len(parts), max(1.8, 0.16 * passes.algo.nunique()))
    legends, findings = zip(*(draw(axes, data) for axes, (draw, data) in zip(grid, parts)))
    # All that solved an instance agree on its pilots, so its mark stands for each of them.
    drawn = pd.concat([runs[runs.instance.isin(saved.instance)], passes])
    return [Drawing(grid[0].figure, say("title.pilots-saved"), drawn, sum(legends, []),
                    [say("note.pilots")], " ".join(findings))]
