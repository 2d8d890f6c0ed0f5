"""Ford-Fulkerson against Edmonds-Karp: steps, the work of a step, and the time that they make."""

import pandas as pd
from matplotlib.figure import Figure

from airsched_plot import drawing, style
from airsched_plot.selection import size_sweep
from airsched_plot.summary import Unsupported, by_contender

PATH_ALGORITHMS = ["ford", "edmonds", "ford-lookahead", "edmonds-lookahead", "ford-bottleneck"]
ROWS = ["augmentations", "scans_a_step", "time_ms"]


def ff_against_ek(runs: pd.DataFrame) -> Figure:
    """Lines over a sweep of sizes, and bars for a single size."""
    runs = runs[runs.algo.isin(PATH_ALGORITHMS)]
    if runs.empty:
        raise Unsupported("runs of ford or edmonds")
    runs = size_sweep(runs)
    if runs.n.nunique() > 1:
        figure = drawing.curves_figure(runs, "n", ROWS)
        drawing.add_legend(figure, drawing.legend_entries(runs))
        return figure
    contenders = style.in_order(by_contender(runs))
    figure = style.new_figure(2.3 + 0.6 * len(contenders))
    for version, panels in drawing.version_panels(figure, runs, len(ROWS), sharey="row"):
        for axes, column in zip(panels, ROWS):
            drawing.draw_bars(axes, version, column, contenders)
            axes.set_xlabel(drawing.AXIS_LABELS[column])
    figure.suptitle(drawing.describe(runs) + "\nWork is steps × arc scans a step")
    return figure
