"""The results that one command draws: all their rows, the chosen ones, and their summary."""

from dataclasses import dataclass, field
from typing import Any, Optional

import pandas as pd

from airsched_plot import factors, filters
from airsched_plot.estimates import Unsupported
from airsched_plot.summary import Summary, summarise_with_bench


@dataclass
class Study:
    everything: pd.DataFrame  # The rows of results.load().
    chosen: Optional[pd.DataFrame] = None  # Those that --algo and --where leave; by default all.
    provenances: list[dict[str, Any]] = field(default_factory=list)  # One for each file.
    order: Optional[str] = None
    baseline: Optional[str] = None
    _summary: Optional[Summary] = None

    def __post_init__(self) -> None:
        # The sizes of files are put in classes, which depend on the files that are left.
        self.in_all_orders = (self.everything if self.chosen is None
                              else factors.with_factors(self.chosen))
        self.runs = (filters.in_one_order(self.in_all_orders, self.order) if self.order
                     else self.in_all_orders)

    def summary(self) -> Summary:
        """Raises Unsupported if bench cannot give it."""
        if self.runs.empty:
            raise Unsupported(f"runs with --order {self.order}")
        if not self._summary:
            self._summary = summarise_with_bench(self.runs, next(iter(self.provenances), {}),
                                                 self.baseline)
        return self._summary
