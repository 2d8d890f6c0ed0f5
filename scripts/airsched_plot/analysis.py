"""Exponents, ratios and performance profiles."""

from typing import Optional

import numpy as np
import pandas as pd
from scipy import stats

from airsched_plot.summary import (PROBLEM, Contender, Estimate, Unsupported, by_contender,
                                   summarise)


def curve(runs: pd.DataFrame, x: str, y: str) -> dict[float, Estimate]:
    """The points at which all of one contender's runs finished."""
    points = {at: summarise(group, y) for at, group in runs.groupby(x)}
    return {at: each for at, each in points.items()
            if isinstance(each, Estimate) and each.median > 0}


def exponent(points: dict[float, Estimate]) -> Optional[float]:
    """The least-squares slope of the medians on log axes. It needs three points."""
    if len(points) < 3:
        return None
    medians = [each.median for each in points.values()]
    return float(stats.linregress(np.log(list(points)), np.log(medians)).slope)


def growth(runs: pd.DataFrame, reach: str, column: str) -> Optional[float]:
    """One contender's exponent over the number of flights, in one version."""
    return exponent(curve(runs[runs.reach == reach], "n", column))


def first_contender(runs: pd.DataFrame, algo: str) -> Contender:
    """This algorithm's, on the textbook network and by reduce where there is a choice."""
    found = [each for each in by_contender(runs) if each.algo == algo]
    if not found:
        raise Unsupported(f"runs of {algo}")
    return min(found, key=lambda each: (each.network != "textbook", each.method != "reduce"))


def paired(runs: pd.DataFrame, top: Contender, bottom: Contender, column: str) -> pd.DataFrame:
    """The rounds that both ran, with their `ratio`. A round fails if either side did."""
    groups = by_contender(runs)
    if top not in groups or bottom not in groups:
        return runs.iloc[:0].assign(ratio=np.nan)
    keys = ["source", *PROBLEM, "rep"]
    if groups[top].order.ne("").all() and groups[bottom].order.ne("").all():
        keys.append("order")
    pairs = groups[top].merge(groups[bottom][[*keys, "status", column]], on=keys,
                              suffixes=("", "_bottom"))
    return pairs.assign(ratio=pairs[column] / pairs[f"{column}_bottom"].replace(0, np.nan),
                        is_of_times=column.endswith("_ms"),
                        status=pairs.status.where(pairs.status != "ok", pairs.status_bottom))


def ratio_of(runs: pd.DataFrame, top: str, bottom: str, column: str) -> pd.DataFrame:
    """Two algorithms' paired rounds, on one network and by one method."""
    base = first_contender(runs, bottom)
    return paired(runs, base._replace(algo=top), base, column)


def per_problem(runs: pd.DataFrame, column: str) -> pd.Series:
    """Each problem's median; infinite where any of its runs failed."""
    by_problem = runs.assign(ok=runs.status == "ok").groupby(PROBLEM)
    return by_problem[column].median().where(by_problem.ok.all(), np.inf)


def performance_ratios(runs: pd.DataFrame) -> dict[Contender, pd.Series]:
    """Dolan and More's ratios: build and solve time over the best on the same problem.

    Only the problems with the fullest field count, so that all are judged on the same ones.
    """
    times = {each: per_problem(group, "total_ms") for each, group in by_contender(runs).items()}
    table = pd.concat(list(times.values()), axis=1, ignore_index=True)
    ran = table.notna()
    field = ran.loc[ran.sum(axis=1).idxmax()]
    table = table.loc[ran.loc[:, field].all(axis=1), field]
    ratios = table.div(table.min(axis=1), axis=0).fillna(np.inf)
    return {list(times)[place]: ratios[place] for place in ratios}
