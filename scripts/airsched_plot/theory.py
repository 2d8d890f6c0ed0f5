"""An algorithm's worst-case bound, and what that is in flights."""

import re
from typing import Optional

from airsched_plot import notation
from airsched_plot.algorithms import ALGORITHMS
from airsched_plot.estimates import Contender
from airsched_plot.notation import Formula

# For n flights, nodes and flow grow as n on both networks, and arcs as this power of n.
GROWTH_OF_ARCS = {"textbook": 2, "timeline": 1}


def _power(base: str, exponent: float) -> str:
    return base if exponent == 1 else f"{base}^{{{notation.exact(exponent)}}}"


def _powers(bound: str) -> dict[str, float]:
    """Of a product such as "V E^2"."""
    return {base: float(power or 1)
            for base, power in re.findall(r"(log U|[VEf])(?:\^([\d.]+))?", bound)}


def bound_on_time(contender: Contender) -> Optional[Formula]:
    """Such as O(n^3) for n flights, or O(V E^2) on a given network. None if we state none."""
    row = ALGORITHMS.get(contender.algo) if contender.timing == "in-process" else None
    if not row or not row.bound:
        return None
    if contender.network not in GROWTH_OF_ARCS:
        return Formula(f"O({' '.join(_power(*term) for term in _powers(row.bound).items())})")
    powers = _powers(row.bound_on_textbook * (contender.network == "textbook")
                     or row.bound_on_timetables or row.bound)
    power = (powers.get("V", 0) + powers.get("E", 0) * GROWTH_OF_ARCS[contender.network]
             + powers.get("f", 0))
    logarithms = powers.get("log U", 0) + (contender.method == "bisect")
    return Formula(f"O({_power('n', power)}{' log n' * int(logarithms)})")
