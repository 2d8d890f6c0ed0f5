"""What ratios and verdicts are about: time, or a counter that is the same on every machine."""

from typing import NamedTuple

import pandas as pd

from airsched_plot import words


class Measure(NamedTuple):
    column: str  # Of a point.
    ratio: str  # Of a pair.

    @property
    def is_time(self) -> bool:
        return self.column == "time_ms"

    def say(self, key: str, **values: object) -> str:
        """For a counter, the text KEY_for_counts takes the place of KEY, if there is one."""
        if self.is_time or not words.has(f"{key}_for_counts"):
            return words.say(key, None, **values)
        counter = words.say(f"axis.{self.column}")
        return words.say(f"{key}_for_counts", None, counter=counter, **values)


MEASURES = {"time": Measure("time_ms", "ratio"),
            "augmentations": Measure("augmentations", "step_ratio"),
            "scans": Measure("arc_scans", "scan_ratio")}


def measure_of(rows: pd.DataFrame) -> Measure:
    """Requires a row of the analysis."""
    return MEASURES[rows.measure.iloc[0]]
