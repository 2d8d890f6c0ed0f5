"""Curves over a factor, and the exponents that are fitted to them."""

from typing import Optional

import numpy as np
import pandas as pd

from airsched_plot.estimates import Estimate, Failure, estimate

CurvePoint = tuple[float, Estimate | Failure | None]


def curve(points: pd.DataFrame, x: str, y: str) -> list[CurvePoint]:
    """One contender's `y` at each of its points, in the order of `x`."""
    return [(getattr(row, x), estimate(row, y)) for row in points.sort_values(x).itertuples()]


def exponent(points: list[CurvePoint]) -> Optional[float]:
    """The least-squares slope of the medians on log axes. It needs three sizes above 0."""
    known = [(at, each.median) for at, each in points
             if isinstance(each, Estimate) and at > 0 and each.median > 0]
    if len({at for at, _ in known}) < 3:
        return None
    logarithms = np.log(known)
    return float(np.polyfit(logarithms[:, 0], logarithms[:, 1], 1)[0])


def over_size(points: pd.DataFrame, column: str) -> Optional[float]:
    """The exponent of points that differ in nothing but their size."""
    return exponent(curve(points, "size_class", column))
