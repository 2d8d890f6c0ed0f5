"""The factors of an experiment: all the ways in which two runs can differ, other than by chance.

Each factor is a column without gaps. Its value is "" or 0 where it does not apply. Runs that agree
on all factors differ only in their seed and round, and make one point, bar or cell. A size has
a `name` only where no other factor tells it from another size.
"""

import re
from typing import Any, Iterable, Mapping

import numpy as np
import pandas as pd

from airsched_plot import notation
from airsched_plot.algorithms import ALGORITHMS
from airsched_plot.words import name, say

# From the one that separates figures first to the one that stands side by side.
FACTORS = ["series", "asked_horizon", "turnaround", "algo", "network", "method", "order",
           "asked_pilots", "size_class", "density_class", "name", "version"]
# Not every algorithm has a choice of these.
SETTINGS = ["network", "method", "order"]
OF_INSTANCES = ["series", "asked_horizon", "asked_pilots", "size_class", "density_class", "name"]
ORDERS = ["report", "reversed", "spare-last", "interleaved", "by-node", "shuffled"]
# A figure need not mention these.
DEFAULTS = {"asked_horizon": 1440, "turnaround": 15, "method": "reduce"}
_RANKS = {"network": ["textbook", "timeline"], "method": ["reduce", "bisect"], "order": ORDERS,
          "algo": [each.name for each in ALGORITHMS.values() if not each.is_library]}


def _of_timetables(runs: pd.DataFrame, density_groups: pd.Series) -> pd.DataFrame:
    """`density_level` is a place on an axis of density, which the points of all sizes share."""
    is_file = runs.family == ""
    asked = runs.asked_density.map("density {:g}".format).where(
        runs.asked_density.notna(), runs.airports.map("airports {:.0f}".format))
    runs = runs.assign(density_class=asked.where(~is_file, ""), size_class=runs.n,
                       asked_horizon=runs.asked_horizon.fillna(0),
                       asked_pilots=runs.asked_pilots.fillna(0))
    alike = [runs.series, runs.density_class, runs.asked_horizon, runs.asked_pilots,
             density_groups]
    return runs.assign(
        density_level=runs.asked_density.fillna(runs.density.groupby(alike).transform("median")))


def _of_networks(runs: pd.DataFrame) -> pd.DataFrame:
    return runs.assign(size_class=runs.n.where(runs.family == "diamond", runs.nodes),
                       density_class="", density_level=np.nan, asked_horizon=0, asked_pilots=0,
                       turnaround=0)


def with_factors(runs: pd.DataFrame, groups: Mapping[str, pd.Series]) -> pd.DataFrame:
    """`groups` has, for each level of the analysis, the name of each run's group. Also adds `type`,
    which is the name of an instance without its seed."""
    runs = runs.assign(series=groups["series"], type=groups["type"],
                       version=(runs.reach + " " + runs.rides).str.strip())
    runs = (_of_networks(runs) if (runs.reach == "").any()
            else _of_timetables(runs, groups["density"]))
    sizes = runs.drop_duplicates("instance_id").groupby("size_id").size_class.median()
    runs = runs.assign(size_class=runs.size_id.map(sizes))
    alike = runs.groupby([each for each in OF_INSTANCES if each != "name"]).size_id
    return runs.assign(name=groups["size"].where(alike.transform("nunique") > 1, ""))


def by_numbers(text: str) -> list[Any]:
    """A key that sorts hub_500 before hub_1000."""
    parts = re.split(r"(\d+(?:\.\d+)?(?:e-\d+)?)", text)
    return [float(part) if place % 2 else part for place, part in enumerate(parts)]


def rank(factor: str, value: Any) -> tuple[Any, ...]:
    """A key that puts the default first, and then the others in their natural order."""
    known = _RANKS.get(factor, [])
    return (known.index(value) if value in known else len(known),
            by_numbers(value) if isinstance(value, str) else value)


def in_order(factor: str, values: Iterable[Any]) -> list[Any]:
    return sorted(set(values), key=lambda value: rank(factor, value))


def size_unit(runs: pd.DataFrame) -> str:
    """What `size_class` counts."""
    if (runs.version != "").all():
        return "flights"
    return "capacity" if (runs.series == "diamond").all() else "nodes"


def value_text(factor: str, value: Any) -> str:
    """The value alone, for a table's cell."""
    if factor in ("series", "algo"):
        return name(value) if value else say("value.files")
    if factor == "name":
        return name(value) if value else ""
    if not isinstance(value, str):
        return notation.count(value)
    if factor == "density_class" and value:
        return notation.exact(float(value.split()[1]))
    return say(f"{factor}.{value}", fallback=value) if value else ""


def label(factor: str, value: Any, runs: pd.DataFrame) -> str:
    """The value with its unit, such as "500 flights". Empty where the factor does not apply."""
    if factor in ("series", "algo", "name", "version"):
        return value_text(factor, value)
    if not value and factor != "size_class" and (factor != "turnaround"
                                                 or runs.version.eq("").all()):
        return ""
    unit = (size_unit(runs) if factor == "size_class"
            else value.split()[0] if factor == "density_class" else factor)
    return say(f"label.{unit}", value=value_text(factor, value))
