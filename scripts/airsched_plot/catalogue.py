"""Every figure and table that results can give, by file name."""

from pathlib import Path
from typing import Callable

import pandas as pd
from matplotlib.figure import Figure

from airsched_plot import markup, style, tables
from airsched_plot.figures import pilots, ratios, sweeps
from airsched_plot.figures.ff_against_ek import ff_against_ek

CATALOGUE: dict[str, Callable[[pd.DataFrame], Figure | markup.Table]] = {
    "ff-vs-ek": ff_against_ek,
    "time-vs-flights": sweeps.time_against_flights,
    "work-vs-flights": sweeps.work_against_flights,
    "time-vs-density": sweeps.time_against_density,
    "ratio-vs-spare-pilots": ratios.ratio_against_spare_pilots,
    "winner-map": ratios.winner_map,
    "performance-profile": ratios.performance_profile,
    "networks": sweeps.networks,
    "pilots-saved": pilots.pilots_saved,
    "cpu-time": tables.cpu_time,
    "ff-over-ek": tables.ff_over_ek,
    "exponents": tables.exponents,
}


def produce(name: str, runs: pd.DataFrame, folder: Path) -> Path:
    """Writes both formats, and returns the one to look at."""
    item = CATALOGUE[name](runs)
    if isinstance(item, markup.Table):
        markup.save_table(item, folder / name)
        return folder / f"{name}.md"
    style.save(item, folder / name)
    return folder / f"{name}.png"
