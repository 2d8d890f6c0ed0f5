"""Ford-Fulkerson against Edmonds-Karp, in time and in augmentations."""

import pandas as pd
from matplotlib.figure import Figure

from airsched_plot import drawing, style
from airsched_plot.summary import Unsupported, by_contender, size_sweep

PATH_ALGORITHMS = ["ford", "ford-bottleneck", "edmonds"]


def ff_against_ek(runs: pd.DataFrame) -> Figure:
    """Lines over a sweep of sizes, and bars for a single size."""
    runs = runs[runs.algo.isin(PATH_ALGORITHMS)]
    if runs.empty:
        raise Unsupported("runs of ford, ford-bottleneck or edmonds")
    runs = size_sweep(runs)
    contenders = style.in_order(by_contender(runs))
    is_sweep = runs.n.nunique() > 1
    figure = style.new_figure(4.2 if is_sweep else 2.1 + 0.5 * len(contenders))
    for version, panels in drawing.version_panels(figure, runs, 2, sharey="row", sharex=is_sweep):
        for axes, column in zip(panels, ("solve_ms", "augmentations")):
            if is_sweep:
                drawing.draw_curves(axes, version, "n", column)
                axes.set(xlabel="flights", ylabel=drawing.AXIS_LABELS[column])
                axes.label_outer()
            else:
                drawing.draw_bars(axes, version, column, contenders)
                axes.set_xlabel(drawing.AXIS_LABELS[column])
    if is_sweep:
        drawing.add_legend(figure, drawing.legend_entries(runs))
    figure.suptitle(drawing.describe(runs))
    return figure
