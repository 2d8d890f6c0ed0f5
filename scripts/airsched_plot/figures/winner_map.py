"""Who is faster than whom, and by how much."""

import math

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from airsched_plot import analysis, drawing, style
from airsched_plot.results import CLOCKS, GIVEN_NETWORK
from airsched_plot.selection import widest_sweep, with_density_classes
from airsched_plot.summary import (FEWEST_FOR_AN_INTERVAL, Contender, Estimate, Unsupported,
                                   by_contender, failure, summarise)

SHORT_NAMES = {"ford": "FF", "edmonds": "EK", "ford-bottleneck": "FF-b", "ford-lookahead": "FF-la",
               "edmonds-lookahead": "EK-la"}


def with_spare_pilots(runs: pd.DataFrame) -> pd.DataFrame:
    """The planted instances, with flights - pilots. Their names give it even if no run ended."""
    runs = runs[runs.family == "planted"]
    pilots = runs.instance.str.extract(r"_p(\d+)_", expand=False).astype(float)
    return runs.assign(spare=runs.n - pilots.fillna(runs.pilots))


def ratio_against_spare_pilots(runs: pd.DataFrame) -> Figure:
    runs = with_spare_pilots(runs)
    if not runs.empty:
        runs = widest_sweep(runs, "spare", ["n", "airports", "turnaround"])
    algos = [algo for algo in ("ford", "ford-bottleneck") if algo in set(runs.algo)]
    if runs.spare.nunique() < 2 or not algos or "edmonds" not in set(runs.algo):
        raise Unsupported("ford and edmonds on --family planted with two or more --pilots")
    contenders = [analysis.first_contender(runs, "edmonds")._replace(algo=algo) for algo in algos]
    figure = style.new_figure(4.0)
    rows = {"time_ms": "time / EK's", "augmentations": "augmentations / EK's"}
    for version, panels in drawing.version_panels(figure, runs, 2, sharex=True, sharey="row"):
        for axes, (column, label) in zip(panels, rows.items()):
            axes.axhline(1, color="black", linewidth=0.8)
            for contender in contenders:
                edmonds = contender._replace(algo="edmonds")
                pairs = analysis.paired(version, contender, edmonds, column)
                drawing.draw_curve(axes, pairs, "spare", "ratio", contender)
            axes.set(xlabel="flights − pilots", ylabel=label)
            axes.label_outer()
    for axes in figure.axes:
        row = axes.get_shared_y_axes().get_siblings(axes)
        axes.set_ylim(0, 1.08 * max(each.dataLim.ymax for each in row))
    drawing.add_legend(figure, [(style.label(each, contenders), style.line_style(each))
                                for each in contenders])
    figure.suptitle(drawing.describe(runs) + "\nUnder 1, FF takes less")
    return figure


def winner(runs: pd.DataFrame) -> tuple[Contender | None, float, str]:
    """The fastest, its lead over the next, and the cell's text. No winner in a tie."""
    groups = by_contender(runs)
    summaries = {each: summarise(group, "time_ms") for each, group in groups.items()}
    medians = {each: summary.median for each, summary in summaries.items()
               if isinstance(summary, Estimate)}
    ranked = sorted(medians, key=medians.__getitem__)
    failed = failure(runs)
    if len(ranked) < 2:
        cause = drawing.FAILURE_WORDS[failed.status] if failed else "alone"
        if not ranked:
            return None, 1, cause
        return ranked[0], math.inf, f"{_short_name(ranked[0])}\n({cause})"
    lead = summarise(analysis.paired(runs, ranked[1], ranked[0], "time_ms"), "ratio")
    if not isinstance(lead, Estimate) or lead.count < FEWEST_FOR_AN_INTERVAL:
        return None, 1, "too few\nruns"
    if not lead.is_above(1):
        return None, 1, "tie"
    return ranked[0], lead.median, f"{_short_name(ranked[0])}\n{lead.median:.1f}×"


def _short_name(contender: Contender) -> str:
    return SHORT_NAMES.get(contender.algo, contender.algo[:8])


def _draw_map(axes: Axes, runs: pd.DataFrame, sizes: list[float], densities: list[float]) -> None:
    for (size, density), cell in runs.groupby(["n", "density"]):
        best, lead, text = winner(cell)
        x, y = densities.index(density), sizes.index(size)
        depth = 0.12 + 0.2 * min(math.log2(lead), 3)
        colour = to_rgba(style.look(best.algo).colour, depth) if best else "white"
        axes.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, facecolor=colour, edgecolor="white"))
        axes.text(x, y, text, ha="center", va="center", fontsize=8 if len(densities) < 7 else 6)
    axes.set_xticks(range(len(densities)), [f"{each:.2g}" for each in densities],
                    rotation=0 if len(densities) < 7 else 90)
    axes.set_yticks(range(len(sizes)), [f"{each:,.0f}" for each in sizes])
    axes.set(xlim=(-0.5, len(densities) - 0.5), ylim=(-0.5, len(sizes) - 0.5),
             xlabel=drawing.AXIS_LABELS["density"], ylabel="flights")
    axes.grid(False)
    axes.label_outer()


def winner_map(runs: pd.DataFrame) -> Figure:
    """Between FF and EK if both ran, and otherwise among all."""
    if {"ford", "edmonds"} <= set(runs.algo):
        edmonds = analysis.first_contender(runs, "edmonds")
        runs = runs[runs.algo.isin(["ford", "edmonds"]) & (runs.network == edmonds.network)
                    & (runs.method == edmonds.method)]
    runs = with_density_classes(runs[runs.family != ""])
    if not runs.empty:
        runs = runs[runs.groupby("density").n.transform("nunique") > 1]
    if not runs.empty:
        runs = widest_sweep(runs, "density", ["family", "days", "turnaround"])
    if runs.density.nunique() < 2 or len(by_contender(runs)) < 2:
        raise Unsupported("two algorithms on a grid of sizes (--n) and densities (--density)")
    sizes, densities = sorted(set(runs.n)), sorted(set(runs.density))
    figure = style.new_figure(1.0 + 0.42 * len(sizes))
    for version, (axes,) in drawing.version_panels(figure, runs, sharey=True):
        _draw_map(axes, version, sizes, densities)
    figure.suptitle(drawing.describe(runs) + "\nThe faster, and by what factor")
    return figure


def performance_profile(runs: pd.DataFrame) -> Figure:
    ratios = analysis.performance_ratios(runs)
    if len(ratios) < 2:
        raise Unsupported("two or more algorithms on the same instances")
    contenders = style.in_order(ratios)
    names = sorted({each.network for each in contenders}, key=lambda name: (not name, name))
    figure = style.new_figure(2.7)
    for axes, name in zip(figure.subplots(1, len(names), squeeze=False, sharey=True)[0], names):
        members = [each for each in contenders if each.network == name]
        everything = np.concatenate([ratios[each] for each in members])
        edge = 1.5 * everything[np.isfinite(everything)].max(initial=1)
        for place, contender in enumerate(members):
            steps = np.sort(ratios[contender][np.isfinite(ratios[contender])])
            shares = 100 * np.arange(len(steps) + 1) / len(ratios[contender])
            every = max(1, len(steps) // 4)
            axes.step([1, *steps, edge], [*shares, shares[-1]], where="post", clip_on=False,
                      markevery=list(range(1 + place % every, len(steps) + 1, every)),
                      **style.line_style(contender._replace(network="")))
        drawing.log_scale(axes, "x")
        axes.set(xlim=(1, edge), ylim=(0, 100), xlabel="within this factor of the fastest",
                 ylabel="problems solved (%)")
        titles = {"": "outside programs", GIVEN_NETWORK: "in-process" if len(names) > 1 else ""}
        axes.set_title(titles.get(name, f"{name} network"), pad=8)
        axes.label_outer()
    # The panels name the networks, so the legend has each algorithm once.
    plain = style.in_order({each._replace(network="", method=each.method.replace("reduce", ""))
                            for each in contenders})
    drawing.add_legend(figure,
                       [(style.label(each, plain), style.line_style(each)) for each in plain])
    figure.suptitle(f"Build and solve time on {len(ratios[contenders[0]])} problems; solving in "
                    f"{CLOCKS[runs.clock.iloc[0]]}\nA failed run never counts as solved")
    return figure
