"""Time and work against size and density."""

from typing import Sequence

import pandas as pd

from airsched_plot.analysis import Analysis, with_bases
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Unsupported
from airsched_plot.figures import curves
from airsched_plot.figures.curves import Plot
from airsched_plot.results import are_networks
from airsched_plot.slices import Slice
from airsched_plot.words import say

NEEDS = {"size_class": "two or more sizes (--n) of one kind of instance",
         "density_level": "two or more densities (--density or --airports) at one size"}


def _sweeps(runs: pd.DataFrame, x: str) -> Sequence[Slice]:
    found = curves.sweeps(runs, x)
    if not found:
        raise Unsupported(NEEDS[x])
    return found


def time_against_size(analysis: Analysis) -> list[Drawing]:
    runs, measure = analysis.with_values(analysis.points), analysis.measure
    title = measure.say(f"title.time-vs-{'nodes' if are_networks(runs) else 'flights'}")
    return curves.draw(_sweeps(runs, "size_class"),
                       Plot("size_class", [measure.column], title, True))


def work_against_size(analysis: Analysis) -> list[Drawing]:
    runs = analysis.points
    counting = runs[runs.algo.isin(set(runs.algo[(runs.arc_scans > 0) | (runs.augmentations > 0)]))]
    if counting.empty:
        raise Unsupported("runs of an algorithm that counts its work")
    title = say(f"title.work-vs-{'nodes' if are_networks(runs) else 'flights'}")
    quantities = [each for each in ("augmentations", "arc_scans") if (counting[each] > 0).any()]
    return curves.draw(_sweeps(counting, "size_class"), Plot("size_class", quantities, title))


def time_against_density(analysis: Analysis) -> list[Drawing]:
    runs, measure = analysis.with_values(analysis.points_by("density")), analysis.measure
    return curves.draw(_sweeps(runs, "density_level"), Plot(
        "density_level", [measure.column], measure.say("title.time-vs-density")))


def networks(analysis: Analysis) -> list[Drawing]:
    """The algorithms that ran on both networks, and tuned beside them."""
    runs = analysis.points
    on_both = {algo for algo, group in runs.groupby("algo") if group.network.nunique() > 1}
    parts = curves.sweeps(runs[runs.algo.isin(on_both | {"tuned"})], "size_class",
                          ["algo", "network"], fewest=1)
    if not on_both or not parts:
        raise Unsupported("an algorithm on both networks (--network all)")
    return curves.draw(parts, Plot("size_class", ["arcs", "total_ms", "peak_mib"],
                                   say("title.networks")))


def with_spare_pilots(rows: pd.DataFrame) -> pd.DataFrame:
    """Those of planted instances, with flights - pilots."""
    rows = rows[rows.family == "planted"]
    return rows.assign(spare=rows.n - rows.asked_pilots)


def ratio_against_spare_pilots(analysis: Analysis) -> list[Drawing]:
    pairs = pd.concat([analysis.pair(ford, "edmonds") for ford in ("ford", "ford-bottleneck")])
    parts = curves.sweeps(with_spare_pilots(pairs), "spare")
    if not parts:
        raise Unsupported("ford and edmonds on --family planted with two or more --pilots")
    drawings = curves.draw(parts, Plot("spare", ["ratio", "step_ratio"],
                                       say("title.ratio-vs-spare-pilots")))
    for each in drawings:
        each.drawn = with_bases(each.drawn)
    return drawings
