"""The results that one command draws: all their rows, and the analysis of the chosen ones."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Iterable, Sequence

import pandas as pd

from airsched_plot import from_bench, results, without_bench
from airsched_plot.analysis import Analysis
from airsched_plot.from_bench import Choice, NoBench, Refusal
from airsched_plot.reading import BadInput

# Figures and tables set these against each other, whatever the baseline is.
DRAWN_PAIRS = ["ford/edmonds", "ford-bottleneck/edmonds", "ford-lookahead/edmonds",
               "ford/edmonds-lookahead", "ford-lookahead/edmonds-lookahead"]


class Study:
    def __init__(self, paths: Iterable[Path], choice: Choice = Choice(),
                 pairs: Sequence[str] = DRAWN_PAIRS) -> None:
        """Requires a path. Raises BadInput for a file or a choice that cannot be used."""
        self.paths, self.choice = results.distinct(paths), choice
        self._pairs = [f"--pair={each}" for each in pairs]
        self._rows = results.read_all(self.paths)
        self.provenances = list(map(results.read_provenance, self.paths))
        self.refusal = ""  # Why bench could not analyse these files, if it was there.
        self._lack = ""
        whole = Choice(clock=choice.clock, measure=choice.measure, likes=choice.likes)
        try:
            self._whole = self._from_bench(whole)
        except (NoBench, Refusal) as cause:
            self.refusal = str(cause) * isinstance(cause, Refusal)
            self._lack = f"bench summary, which said: {cause}" if self.refusal else str(cause)
            self._whole = self._analyse(whole)
        self.analysis = self._whole if choice == whole else self._analyse(choice)

    @property
    def everything(self) -> pd.DataFrame:
        return self._whole.runs

    @property
    def runs(self) -> pd.DataFrame:
        """Those that were chosen."""
        return self.analysis.runs

    @cached_property
    def in_all_orders(self) -> Analysis:
        if not self.choice.order:
            return self.analysis
        return self._analyse(replace(self.choice, order=None))

    @cached_property
    def ranked(self) -> Analysis:
        """A ranking may time the programs in another way than the other tables do."""
        if self.analysis.is_ranked:
            return self.analysis
        return self._analyse(replace(self.choice, rank=True))

    def _from_bench(self, choice: Choice) -> Analysis:
        return Analysis(self._rows, from_bench.ask(self.paths, choice, "analysis", *self._pairs))

    def _analyse(self, choice: Choice) -> Analysis:
        if not self._lack:
            try:
                return self._from_bench(choice)
            except Refusal as cause:
                raise BadInput(str(cause)) from cause
        if choice.baseline:
            raise BadInput(f"--baseline needs {self._lack}")
        return Analysis(self._rows, without_bench.parts(self._rows, self.paths, choice), self._lack)
