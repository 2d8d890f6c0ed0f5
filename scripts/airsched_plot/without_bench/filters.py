"""The rows that --algo, --where and --order ask for."""

import difflib
from typing import Iterable

import pandas as pd

from airsched_plot import factors, slices
from airsched_plot.algorithms import name_key
from airsched_plot.from_bench import Choice
from airsched_plot.reading import BadInput

OTHER_NAMES = {"flights": "n", "version": "reach", "algorithm": "algo"}
MOST_LISTED = 20


def _no_such(what: str, typed: str, known: Iterable[str]) -> BadInput:
    known = list(dict.fromkeys(known))
    close = difflib.get_close_matches(typed, known, 1)
    more = ", ..." if len(known) > MOST_LISTED else ""
    return BadInput(f"{what} {typed!r}; " + (
        f"these results have {', '.join(known[:MOST_LISTED])}{more}" if known
        else "it is empty in these results") + (f". Did you mean {close[0]}?" if close else ""))


def _rows_with(runs: pd.DataFrame, column: str, value: str) -> pd.Series:
    cells = runs[column]
    if column == "density":  # People mean the one that they asked for, not the one measured.
        cells = runs.asked_density.fillna(cells)
    if pd.api.types.is_numeric_dtype(cells):
        first, dots, last = value.partition("..")
        ends = [first or "-inf", last or "inf"] if dots else [value, value]
        matches = cells.between(*pd.to_numeric(ends, errors="coerce"))
        known = [f"{each:.12g}" for each in sorted(cells.dropna().unique())]
    else:
        known = [each for each in cells.dropna().unique() if each]
        keys = {name_key(value), "v" + value}
        matches = cells.isin([value] if value in known else known if value in ("all", "both")
                             else [each for each in known if name_key(each) in keys])
    if not matches.any():
        raise _no_such(f"no row has the {column}", value, known)
    return matches


def _meeting(runs: pd.DataFrame, conditions: list[str]) -> pd.DataFrame:
    """A row must meet a condition on each column that is named."""
    wanted: dict[str, pd.Series] = {}
    for condition in conditions:
        typed, is_pair, values = (part.strip() for part in condition.partition("="))
        if not is_pair:
            raise BadInput(f"--where {condition!r}: it should read like density=0.1")
        column = OTHER_NAMES.get(typed.lower(), typed.lower())
        if column not in runs:
            raise _no_such("--where: there is no column", typed, runs.columns)
        # A name may have a comma in it.
        for value in [values] if (runs[column] == values).any() else values.split(","):
            matches = _rows_with(runs, column, value.strip())
            wanted[column] = wanted.get(column, matches) | matches
    for column, matches in wanted.items():
        if column in factors.SETTINGS:
            # An outside program has no network, and tuned no order, yet they belong here too.
            matches |= (runs[column] == "") & ~runs.algo.isin(runs.algo[matches])
        runs = runs[matches[runs.index]]
    if runs.empty:
        raise BadInput(f"no row meets the conditions on {' and '.join(wanted)} together")
    return runs


def select(runs: pd.DataFrame, choice: Choice) -> pd.DataFrame:
    """Raises BadInput if no row is left."""
    runs = _meeting(runs, [f"algo={each}" for each in choice.algos] + list(choice.conditions))
    in_order = dict(slices.by_factor(runs, "order")).get(choice.order) if choice.order else runs
    if in_order is None:
        raise BadInput(f"--order {choice.order}: no run of these results is in that arc order")
    return in_order
