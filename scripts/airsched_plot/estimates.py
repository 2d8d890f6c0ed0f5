"""From many runs to the one number that a point, a bar or a cell shows.

Runs are the rows of results.load(). A problem is one instance under one set of rules, and a
contender solves it once in each round.
"""

from dataclasses import dataclass
from typing import Iterable, NamedTuple, Optional

import numpy as np
import pandas as pd
from scipy import special

from airsched_plot.factors import rank
from airsched_plot.results import STATUSES

PROBLEM = ["instance", "version", "turnaround"]
FEWEST_FOR_AN_INTERVAL = 3
# With fewer values, even their whole range misses the median more than 5% of the time.
FEWEST_FOR_THE_SIGN_TEST = 6


class Unsupported(Exception):
    """The data cannot give this figure or table. The message says what it would need."""


class Contender(NamedTuple):
    algo: str
    network: str
    method: str
    timing: str = "in-process"


@dataclass(frozen=True)
class Estimate:
    """A median of `count` values, and the ends of its interval."""

    median: float
    low: float
    high: float
    count: int

    def is_below(self, value: float) -> bool:
        return self.count >= FEWEST_FOR_AN_INTERVAL and self.high < value

    def is_above(self, value: float) -> bool:
        return self.count >= FEWEST_FOR_AN_INTERVAL and self.low > value


@dataclass(frozen=True)
class Failure:
    """Stands in for an Estimate where a run failed. `limit_ms` is the timeout that it had."""

    status: str
    limit_ms: float


def estimate(values: Iterable[float]) -> Estimate:
    """The median and its distribution-free 95% interval. Under six values, their range."""
    ordered = np.sort(np.array(list(values), dtype=float))
    # Each value is below the true median with chance 1/2. So the binomial distribution says how
    # many can be dropped from each end before the rest miss it over 2.5% of the time on that side.
    within_tail = special.bdtr(np.arange(len(ordered)), len(ordered), 0.5) <= 0.025
    dropped = max(int(within_tail.sum()) - 1, 0)
    return Estimate(float(np.median(ordered)), ordered[dropped], ordered[-1 - dropped],
                    len(ordered))


def estimate_ratio(values: Iterable[float]) -> Estimate:
    """The same, but three to five ratios get bench's t interval on their logarithms."""
    ratios = np.array(list(values), dtype=float)
    found = estimate(ratios)
    if not FEWEST_FOR_AN_INTERVAL <= found.count < FEWEST_FOR_THE_SIGN_TEST or found.low <= 0:
        return found
    logs = np.log(ratios)
    error = max(logs.std(ddof=1), 0.01) / np.sqrt(found.count)
    reach = special.stdtrit(found.count - 1, 0.99) * error
    return Estimate(found.median, np.exp(logs.mean() - reach), np.exp(logs.mean() + reach),
                    found.count)


def failure(runs: pd.DataFrame) -> Optional[Failure]:
    """The worst that happened to any of these runs, if any failed. Requires at least one run."""
    worst = max(runs.status, key=STATUSES.index)
    if worst == "ok":
        return None
    return Failure(worst, 1000 * runs.timeout_s[runs.status == worst].min())


def summarise(runs: pd.DataFrame, column: str) -> Estimate | Failure | None:
    """The median over instances of each one's median; for one instance, over its rounds.

    One failed run makes the whole a failure: the median of the survivors would flatter it.
    None if no run has a value in this column.
    """
    if runs.empty:
        return None
    failed = failure(runs)
    if failed:
        return failed
    runs = runs.dropna(subset=[column])
    if runs.empty:
        return None
    medians = runs.groupby(PROBLEM)[column].median()
    values = medians if len(medians) > 1 else runs[column]
    # Counts are the same in every round, so on one instance their ratio is exact.
    is_noisy_ratio = column == "ratio" and (len(medians) > 1 or runs.is_of_times.all())
    return estimate_ratio(values) if is_noisy_ratio else estimate(values)


def by_contender(runs: pd.DataFrame) -> dict[Contender, pd.DataFrame]:
    """Each contender's runs, with Ford-Fulkerson and Edmonds-Karp first."""
    groups = {Contender(*key): group for key, group in runs.groupby(list(Contender._fields))}
    return dict(sorted(groups.items(), key=lambda item: [
        rank(field, value) for field, value in item[0]._asdict().items()]))
