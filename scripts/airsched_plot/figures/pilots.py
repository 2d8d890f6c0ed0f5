"""What passengers save, and what a single max flow misses."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from airsched_plot import drawing, style
from airsched_plot.summary import PROBLEM, Unsupported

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


def _draw_savings(axes: Axes, saved: pd.DataFrame) -> None:
    for family, group in saved.groupby("family"):
        axes.plot(group.density, group.saved, linestyle="none", color="#333333", markersize=4,
                  marker=FAMILY_MARKERS.get(family, "+"), markerfacecolor="none",
                  markeredgewidth=0.6, clip_on=False)
    drawing.log_scale(axes, "x")
    axes.set(xlabel=drawing.AXIS_LABELS["density"], ylabel="pilots that v2 saves (%)")
    axes.set_ylim(bottom=0)


def _draw_excess(axes: Axes, passes: pd.DataFrame) -> None:
    passes = passes[passes.reach == passes.reach.max()]
    algos = [algo for algo in style.LOOKS if algo in set(passes.algo)]
    algos += sorted(set(passes.algo) - set(algos))
    for row, algo in enumerate(algos):
        excess = passes.excess[passes.algo == algo]
        _, colour, marker = style.look(algo)
        axes.plot(excess, row + np.linspace(-0.25, 0.25, len(excess) + 2)[1:-1], linestyle="none",
                  color=colour, marker=marker, markersize=2.5, alpha=0.7, clip_on=False)
        axes.vlines(excess.median(), row - 0.4, row + 0.4, color="black", zorder=3)
    axes.set_yticks(range(len(algos)), [style.look(algo).label for algo in algos])
    axes.set(xlabel=f"first pass above the {passes.reach.iloc[0]} optimum (%)",
             ylim=(len(algos) - 0.5, -0.5))
    axes.grid(axis="y", visible=False)


def pilots_saved(runs: pd.DataFrame) -> Figure:
    saved = savings(runs).query("density > 0")
    parts = [(draw, data) for draw, data in
             ((_draw_savings, saved), (_draw_excess, first_pass_excess(runs))) if not data.empty]
    if not parts:
        raise Unsupported("both versions of an instance, or runs with --method reduce")
    figure = style.new_figure(2.5)
    for axes, (draw, data) in zip(figure.subplots(1, len(parts), squeeze=False)[0], parts):
        draw(axes, data)
    drawing.add_legend(figure, [
        (family or "files", {"marker": FAMILY_MARKERS.get(family, "+"), "color": "#333333",
                             "markerfacecolor": "none", "linestyle": "none"})
        for family in sorted(set(saved.family))
    ] + [("median", {"marker": "|", "markersize": 9, "color": "black", "linestyle": "none"})])
    return figure
