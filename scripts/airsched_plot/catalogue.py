"""Every figure and table that results can give, by file name."""

from pathlib import Path
from typing import Callable, Optional

import pandas as pd
from matplotlib.figure import Figure

from airsched_plot import markup, style, tables
from airsched_plot.figures import networks, orders, pilots, ratios, sweeps
from airsched_plot.figures.ff_against_ek import ff_against_ek
from airsched_plot.outputs import Folder
from airsched_plot.results import CLOCKS, are_networks, are_rides
from airsched_plot.summary import Unsupported, in_one_order, orders_in

Catalogue = dict[str, Callable[[pd.DataFrame], Figure | markup.Table]]

# The first that the data supports is the main figure.
OF_TIMETABLES: Catalogue = {
    "ff-vs-ek-by-order": orders.by_order_and_rule,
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
    "ff-over-ek-by-order": tables.by_order_and_rule,
    "exponents": tables.exponents,
}
OF_NETWORKS: Catalogue = {
    "ff-vs-ek-by-order": orders.by_order_and_rule,
    "time-vs-nodes": networks.time_against_nodes,
    "time-by-network": networks.time_by_network,
    "work-vs-nodes": networks.work_against_nodes,
    "ff-vs-ek": networks.ff_against_ek,
    "performance-profile": ratios.performance_profile,
    "cpu-time": tables.cpu_time,
    "ff-over-ek": tables.ff_over_ek,
    "ff-over-ek-by-order": tables.by_order_and_rule,
    "exponents": tables.exponents_by_series,
}
OF_RIDES: Catalogue = {name: OF_TIMETABLES[name] for name in (
    "time-vs-flights", "time-vs-density", "performance-profile", "cpu-time", "exponents")}
NAMES = list({**OF_TIMETABLES, **OF_NETWORKS})


def catalogue_for(runs: pd.DataFrame) -> Catalogue:
    return OF_NETWORKS if are_networks(runs) else OF_RIDES if are_rides(runs) else OF_TIMETABLES


def produce(name: str, runs: pd.DataFrame, folder: Folder, order: Optional[str] = None) -> Path:
    """Adds both formats, and returns the one to look at. Orders are never averaged together."""
    if name not in catalogue_for(runs):
        raise Unsupported("runs without --rides" if are_rides(runs) else "runs on timetables"
                          if are_networks(runs) else "runs on flow networks")
    if not name.endswith("-by-order"):
        runs = in_one_order(runs, order)
    style.share_out_spare_looks(runs.algo)
    item = catalogue_for(runs)[name](runs)
    if isinstance(item, markup.Table):
        if are_networks(runs):
            item = tables.without_versions(item)
        if name != "cpu-time":
            item = item._replace(caption=f"{item.caption} Times are {CLOCKS[runs.clock.iloc[0]]}.")
        if len(orders_in(runs)) == 1:
            item = item._replace(caption=f"{item.caption} Arc order: {orders_in(runs)[0]}.")
        return markup.save_table(item, folder, name)
    return style.save(item, folder, name)
