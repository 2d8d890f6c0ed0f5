"""Exponents, ratios and performance profiles."""

from typing import Optional

import numpy as np
import pandas as pd

from airsched_plot.estimates import (PROBLEM, Contender, Estimate, Failure, Unsupported,
                                     by_contender, summarise)

Point = tuple[float, Estimate | Failure | None]


def points(runs: pd.DataFrame, x: str, y: str) -> list[Point]:
    """One contender's summary of `y` at each value of `x`."""
    return [(at, summarise(group, y)) for at, group in runs.groupby(x)]


def exponent(curve: list[Point]) -> Optional[float]:
    """The least-squares slope of the medians on log axes. It needs three points above 0."""
    logarithms = np.log([(at, each.median) for at, each in curve
                         if isinstance(each, Estimate) and at > 0 and each.median > 0])
    if len(logarithms) < 3:
        return None
    return float(np.polyfit(logarithms[:, 0], logarithms[:, 1], 1)[0])


def growth(runs: pd.DataFrame, column: str) -> Optional[float]:
    """The exponent over size, of runs that differ in nothing else."""
    return exponent(points(runs, "size_class", column))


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


def with_base(pairs: pd.DataFrame, algo: str) -> pd.DataFrame:
    """The runs behind paired rounds, whose other side was this algorithm in the same setting."""
    return pd.concat([pairs, pairs.assign(algo=algo)])


def per_problem(runs: pd.DataFrame, column: str) -> pd.Series:
    """Each problem's median; infinite where any of its runs failed."""
    by_problem = runs.assign(ok=runs.status == "ok").groupby(PROBLEM)
    return by_problem[column].median().where(by_problem.ok.all(), np.inf)


def with_fullest_field(runs: pd.DataFrame) -> pd.DataFrame:
    """The problems on which the most contenders met, so that all are judged on the same ones."""
    problem = runs.groupby(PROBLEM).ngroup()
    contender = runs.groupby(list(Contender._fields)).ngroup()
    fields = contender.groupby(problem).agg(frozenset)
    fullest = max(fields, key=len)
    return runs[contender.isin(fullest) & problem.map(fields.map(fullest.issubset))]


def performance_ratios(runs: pd.DataFrame) -> dict[Contender, pd.Series]:
    """Dolan and More's ratios: build and solve time over the best on the same problem."""
    times = {each: per_problem(group, "total_ms")
             for each, group in by_contender(with_fullest_field(runs)).items()}
    best = pd.concat(list(times.values()), axis=1).min(axis=1)
    return {each: (time / best).fillna(np.inf) for each, time in times.items()}
