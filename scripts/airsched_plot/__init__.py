"""Figures, tables and a page from the result files of bench."""

from os import PathLike
from pathlib import Path
from typing import Optional

import pandas as pd

from airsched_plot import results
from airsched_plot.reading import BadInput

__all__ = ["BadInput", "load"]


def load(path: str | PathLike[str], *more: str | PathLike[str],
         clock: Optional[str] = None) -> pd.DataFrame:
    """The rows of one or more result files, under the columns of the CSV and four more.

    `time_ms` is the time that verdicts use, and `clock` says whether that is "cpu" or "wall".
    `asked_density` is the value of --density, and `source` the file's place among the arguments.
    Raises BadInput, with the place and the cause, for a file that does not read.
    """
    if clock not in (None, *results.CLOCKS):
        raise BadInput(f"clock is {clock!r}, not 'cpu' or 'wall'")
    return results.read_all([Path(each).expanduser() for each in (path, *more)], clock)
