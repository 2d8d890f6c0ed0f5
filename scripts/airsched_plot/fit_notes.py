"""What a reader must know of fitted exponents, under a figure or a table."""

from typing import Iterable, Sequence

import pandas as pd

from airsched_plot import factors, growth, theory
from airsched_plot.estimates import Contender
from airsched_plot.results import are_networks
from airsched_plot.words import listed, name, say


def _reason(contender: Contender, points: pd.DataFrame, column: str) -> str:
    """The key of the note that this curve needs, if any."""
    def is_above(of: str) -> bool:
        fit = growth.fit(points, of)
        return fit is not None and theory.is_above_bound(
            theory.on_its_network(contender, points), fit.exponent, points.size_class.min())

    if column == "time_ms" and points.is_mostly_startup.any():
        return "startup"
    if not is_above(column):
        return ""
    return "slower_scans" if growth.fit(points, "arc_scans") and not is_above("arc_scans") \
        else "few_sizes"


def fit_notes(sweeps: Iterable[tuple[Contender, pd.DataFrame]],
              columns: Sequence[str]) -> list[str]:
    """On these fits to each contender's points. Empty if there is none, and none was left out."""
    sweeps = list(sweeps)
    algos: dict[str, list[str]] = {}
    for contender, points in sweeps:
        for column in columns:
            algos.setdefault(_reason(contender, points, column), []).append(contender.algo)
    notes = []
    if any(growth.fit(points, column) for _, points in sweeps for column in columns):
        notes.append(say(f"note.fit_{'network' if are_networks(sweeps[0][1]) else 'flights'}"))
    return notes + [
        say(f"note.fit_{key}", names=listed(map(name, factors.in_order("algo", names))))
        for key, names in algos.items() if key]
