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
    if runs.n.nunique() > 1:
        figure = drawing.curves_figure(runs, "n", ["solve_ms", "augmentations"])
        drawing.add_legend(figure, drawing.legend_entries(runs))
        return figure
    contenders = style.in_order(by_contender(runs))
    figure = style.new_figure(2.1 + 0.5 * len(contenders))
    for version, panels in drawing.version_panels(figure, runs, 2, sharey="row"):
        for axes, column in zip(panels, ("solve_ms", "augmentations")):
            drawing.draw_bars(axes, version, column, contenders)
            axes.set_xlabel(drawing.AXIS_LABELS[column])
    figure.suptitle(drawing.describe(runs))
    return figure
