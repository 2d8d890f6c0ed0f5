"""Time and work against size and density."""

from typing import Sequence

import pandas as pd

from airsched_plot import analysis
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Unsupported, by_contender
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


def time_against_size(runs: pd.DataFrame) -> list[Drawing]:
    title = say(f"title.time-vs-{'nodes' if are_networks(runs) else 'flights'}")
    return curves.draw(_sweeps(runs, "size_class"), Plot("size_class", ["time_ms"], title, True))


def work_against_size(runs: pd.DataFrame) -> list[Drawing]:
    counting = runs[runs.algo.isin(set(runs.algo[runs.arc_scans > 0]))]
    if counting.empty:
        raise Unsupported("runs of an algorithm that counts its work")
    title = say(f"title.work-vs-{'nodes' if are_networks(runs) else 'flights'}")
    measures = [each for each in ("augmentations", "arc_scans") if (counting[each] > 0).any()]
    return curves.draw(_sweeps(counting, "size_class"), Plot("size_class", measures, title))


def time_against_density(runs: pd.DataFrame) -> list[Drawing]:
    return curves.draw(_sweeps(runs, "density_level"),
                       Plot("density_level", ["time_ms"], say("title.time-vs-density")))


def networks(runs: pd.DataFrame) -> list[Drawing]:
    """The algorithms that ran on both networks, and tuned beside them."""
    on_both = {algo for algo, group in runs.groupby("algo") if group.network.nunique() > 1}
    parts = curves.sweeps(runs[runs.algo.isin(on_both | {"tuned"})], "size_class",
                          ["algo", "network"], fewest=1)
    if not on_both or not parts:
        raise Unsupported("an algorithm on both networks (--network all)")
    return curves.draw(parts, Plot("size_class", ["arcs", "total_ms", "peak_mib"],
                                   say("title.networks")))


def with_spare_pilots(runs: pd.DataFrame) -> pd.DataFrame:
    """The planted instances, with flights - pilots. Their names give it even if no run ended."""
    runs = runs[runs.family == "planted"]
    return runs.assign(spare=runs.n - runs.asked_pilots.where(runs.asked_pilots > 0, runs.pilots))


def ratio_against_spare_pilots(runs: pd.DataFrame) -> list[Drawing]:
    runs = with_spare_pilots(runs)
    pairs = []
    for ford in (each for each in by_contender(runs) if each.algo in ("ford", "ford-bottleneck")):
        times, steps = (analysis.paired(runs, ford, ford._replace(algo="edmonds"), column)
                        for column in ("time_ms", "augmentations"))
        pairs.append(times.assign(step_ratio=steps.ratio))
    parts = curves.sweeps(pd.concat(pairs, ignore_index=True), "spare") if pairs else []
    if not parts:
        raise Unsupported("ford and edmonds on --family planted with two or more --pilots")
    drawings = curves.draw(parts, Plot("spare", ["ratio", "step_ratio"],
                                       say("title.ratio-vs-spare-pilots")))
    for each in drawings:
        each.drawn = analysis.with_base(each.drawn, "edmonds")
    return drawings
