"""Ford-Fulkerson against Edmonds-Karp: steps, the work of a step, and the time that they make."""

from airsched_plot.analysis import Analysis
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Unsupported
from airsched_plot.figures import bars, curves
from airsched_plot.results import are_networks
from airsched_plot.words import say

PATH_ALGORITHMS = ["ford", "edmonds", "ford-lookahead", "edmonds-lookahead", "ford-bottleneck"]
QUANTITIES = ["augmentations", "scans_per_step", "time_ms"]


def ff_against_ek(analysis: Analysis) -> list[Drawing]:
    """Lines over a sweep of sizes, and bars for a single size."""
    runs = analysis.points
    runs = runs[runs.role.isin(PATH_ALGORITHMS)]
    searches = {role.split("-")[0] for role in runs.role}
    if not searches or (are_networks(runs) and len(searches) < 2):
        raise Unsupported("runs of ford and edmonds, or of programs that are --like them")
    # A program need not report each counter.
    quantities = [each for each in QUANTITIES if runs[each].notna().any()] or QUANTITIES
    title = say("title.ff-vs-ek")
    sweeps, singles = curves.sweeps(runs, "size_class"), curves.without_sweeps(runs)
    return ((curves.draw(sweeps, curves.Plot("size_class", quantities, title)) if sweeps else [])
            + (bars.draw(singles, quantities, title) if singles else []))
