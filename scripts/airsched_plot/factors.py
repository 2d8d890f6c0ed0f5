"""The factors of an experiment: all the ways in which two runs can differ, other than by chance.

Each factor is a column without gaps. Its value is "" or 0 where it does not apply. Runs that agree
on all factors differ only in their seed and round, and make one point, bar or cell.
"""

import re
from typing import Any, Iterable

import numpy as np
import pandas as pd

from airsched_plot import notation
from airsched_plot.words import name, say

# From the one that separates figures first to the one that stands side by side.
FACTORS = ["series", "asked_horizon", "turnaround", "algo", "network", "method", "order",
           "asked_pilots", "size_class", "density_class", "version"]
# Not every algorithm has a choice of these.
SETTINGS = ["network", "method", "order"]
OF_INSTANCES = ["series", "asked_horizon", "asked_pilots", "size_class", "density_class"]
ORDERS = ["report", "reversed", "spare-last", "interleaved", "by-node", "shuffled"]
# A figure need not mention these.
DEFAULTS = {"asked_horizon": 1440, "turnaround": 15, "method": "reduce"}
_RANKS = {"network": ["textbook", "timeline"], "method": ["reduce", "bisect"], "order": ORDERS,
          "algo": ["ford", "edmonds", "ford-lookahead", "edmonds-lookahead", "ford-bottleneck",
                   "capacity-scaling", "dinic", "push-relabel", "highest-label", "pseudoflow",
                   "ibfs", "hopcroft-karp", "ssp", "tuned"]}


def number_in_name(runs: pd.DataFrame, letter: str) -> pd.Series:
    """What was asked of the generator is only in the name, as in planted_500_d0.1_p50_h2880_1."""
    found = runs.instance.str.extract(rf"_{letter}([\d.e+-]+)_", expand=False)
    return pd.to_numeric(found, errors="coerce").where(runs.family != "").astype(float)


def _of_timetables(runs: pd.DataFrame) -> pd.DataFrame:
    """Files seldom have equal sizes or densities, so they are put in classes.

    As in bench, a file's size goes by how often the smallest must double to reach it. Its density
    goes by the nearest power of the root of 2, but only where a figure has densities along an axis.
    """
    is_file = runs.family == ""
    least = max(runs.n[is_file].min(), 1) if is_file.any() else 1
    doublings = (runs.n // least).map(lambda times: f"files {int(times).bit_length()}")
    asked = runs.asked_density.map("density {:g}".format).where(
        runs.asked_density.notna(), runs.airports.map("airports {:.0f}".format))
    runs = runs.assign(
        series=runs.family, group=runs.type.where(~is_file, doublings),
        density_class=asked.where(~is_file, ""),
        asked_horizon=number_in_name(runs, "h").fillna(1440).where(~is_file, 0),
        asked_pilots=number_in_name(runs, "p").fillna(0))
    instances = runs.drop_duplicates("instance")
    octave = np.round(2 * np.log2(runs.density.where(is_file & (runs.density > 0)))).fillna(1)
    alike = [runs.series, runs.density_class, runs.asked_horizon, runs.asked_pilots, octave]
    return runs.assign(
        size_class=runs.group.map(instances.groupby("group").n.median()),
        density_level=runs.asked_density.fillna(runs.density.groupby(alike).transform("median")))


def _of_networks(runs: pd.DataFrame) -> pd.DataFrame:
    """A series is a family, or files such as grid_1000.max whose names give about their nodes."""
    parts = runs.instance.str.extract(r"^(?P<stem>\D+?)[-_. ]*(?P<number>\d+)")
    names_its_size = (parts.number.astype(float) / runs.nodes).between(0.5, 2)
    # A last number is a seed only if the files that differ in it are of one size.
    has_seeds = runs.groupby("type").nodes.transform("nunique") == 1
    types = runs.type.where(has_seeds, runs.instance).str.removesuffix(".max")
    of_files = parts.stem.where(names_its_size, types)
    return runs.assign(series=runs.family.where(runs.family != "", of_files), type=types,
                       group=runs.type + " " + runs.n.astype(str),
                       size_class=runs.n.where(runs.family == "diamond", runs.nodes),
                       density_class="", density_level=np.nan, asked_horizon=0, asked_pilots=0,
                       turnaround=0)


def with_factors(runs: pd.DataFrame) -> pd.DataFrame:
    """Also adds `type`, the name without its seed, and `group`, which is a size in bench."""
    runs = runs.assign(type=runs.instance.str.replace(r"(?<=\d)_\d+(\.air|\.max)?$", "",
                                                      regex=True),
                       version=(runs.reach + " " + runs.rides).str.strip())
    return _of_networks(runs) if (runs.reach == "").any() else _of_timetables(runs)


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
    if not isinstance(value, str):
        return notation.count(value)
    if factor == "density_class" and value:
        return notation.exact(float(value.split()[1]))
    return say(f"{factor}.{value}", fallback=value) if value else ""


def label(factor: str, value: Any, runs: pd.DataFrame) -> str:
    """The value with its unit, such as "500 flights". Empty where the factor does not apply."""
    if factor in ("series", "algo", "version"):
        return value_text(factor, value)
    if not value and factor != "size_class" and (factor != "turnaround"
                                                 or runs.version.eq("").all()):
        return ""
    unit = (size_unit(runs) if factor == "size_class"
            else value.split()[0] if factor == "density_class" else factor)
    return say(f"label.{unit}", value=value_text(factor, value))
