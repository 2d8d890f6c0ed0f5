"""Time and work against size and density."""

import pandas as pd
from matplotlib.figure import Figure

from airsched_plot import analysis, drawing, style
from airsched_plot.selection import size_sweep, widest_sweep, with_density_classes
from airsched_plot.summary import Unsupported, by_contender


def _over_sizes(runs: pd.DataFrame) -> pd.DataFrame:
    if not runs.empty:
        runs = size_sweep(runs)
    if runs.n.nunique() < 2:
        raise Unsupported("two or more sizes (--n) of one kind of instance")
    return runs


def time_against_flights(runs: pd.DataFrame) -> Figure:
    runs = _over_sizes(runs)
    figure = drawing.curves_figure(runs, "n", ["time_ms"])
    groups = by_contender(runs)
    entries = []
    for contender, (label, line) in zip(style.in_order(groups), drawing.legend_entries(runs)):
        slopes = [analysis.growth(groups[contender], reach, "time_ms")
                  for reach in sorted(set(runs.reach))]
        if any(slope is not None for slope in slopes):
            label += ": " + ", ".join("-" if slope is None else f"{slope:.1f}" for slope in slopes)
        entries.append((label, line))
    drawing.add_legend(figure, entries)
    if runs.n.nunique() > 2:
        figure.suptitle(drawing.describe(runs) + "\nLegend: each panel's fitted exponent")
    return figure


def work_against_flights(runs: pd.DataFrame) -> Figure:
    counting = set(runs.algo[runs.arc_scans > 0])
    if not counting:
        raise Unsupported("runs of an algorithm that counts its work")
    runs = _over_sizes(runs[runs.algo.isin(counting)])
    figure = drawing.curves_figure(runs, "n", ["augmentations", "arc_scans"])
    drawing.add_legend(figure, drawing.legend_entries(runs))
    return figure


def density_sweep(runs: pd.DataFrame) -> pd.DataFrame:
    """The most densities at one size; of equal sweeps, that of the largest size."""
    runs = with_density_classes(runs)
    if not runs.empty:
        largest_first = runs.sort_values("n", ascending=False, kind="stable")
        runs = widest_sweep(largest_first, "density",
                            ["family", "size_class", "days", "turnaround"])
    if runs.density.nunique() < 2:
        raise Unsupported("two or more densities (--density or --airports) at one size")
    return runs


def time_against_density(runs: pd.DataFrame) -> Figure:
    runs = density_sweep(runs)
    figure = drawing.curves_figure(runs, "density", ["time_ms"])
    drawing.add_legend(figure, drawing.legend_entries(runs))
    return figure


def networks(runs: pd.DataFrame) -> Figure:
    """The algorithms that ran on both networks, and tuned beside them."""
    on_both = {algo for algo, group in runs.groupby("algo") if group.network.nunique() > 1}
    if not on_both:
        raise Unsupported("an algorithm on both networks (--network all)")
    runs = runs[runs.algo.isin(on_both | {"tuned"}) & (runs.method != "bisect")]
    runs = size_sweep(runs[runs.reach == runs.reach.max()])
    figure = style.new_figure(2.5)
    for axes, column in zip(figure.subplots(1, 3), ("arcs", "total_ms", "peak_mib")):
        drawing.draw_curves(axes, runs, "n", column)
    drawing.add_legend(figure, drawing.legend_entries(runs))
    figure.suptitle(f"{drawing.describe(runs)}; {runs.reach.iloc[0]}")
    return figure
