"""Reads result files into one table of runs."""

from pathlib import Path
from typing import Any, Iterable, Optional

import numpy as np
import pandas as pd

from airsched_plot import factors
from airsched_plot.reading import BadInput, read_json, read_rows

TEXT_COLUMNS = ["instance", "family", "reach", "network", "method", "algo", "status"]
NUMBER_COLUMNS = [
    "n", "airports", "horizon", "seed", "density", "turnaround", "rep", "pilots",
    "first_pass_pilots", "nodes", "arcs", "augmentations", "arc_scans", "phases", "pushes",
    "relabels", "build_ms", "solve_ms", "cpu_ms", "peak_kib",
]
# Older files lack some of these, and they then read as empty.
LATER_TEXT_COLUMNS = ["timing", "order", "checked", "rides", "timed_solve"]
LATER_NUMBER_COLUMNS = ["batch", "timeout_s", "reference_ms", "flow", "threads", "legs", "minutes",
                        "startup_ms", "startup_cpu_ms", "planned_rounds"]
FRACTION_COLUMNS = ["density", "build_ms", "solve_ms", "cpu_ms", "timeout_s", "reference_ms",
                    "startup_ms", "startup_cpu_ms"]
# The algorithms of the first release to which an order applies. Its files have no such column.
ORDERED_IN_FIRST_RELEASE = ["ford", "ford-bottleneck", "edmonds", "dinic", "push-relabel"]
CLOCKS = ["cpu", "wall"]
STATUSES = ["ok", "timeout", "memory", "crash", "wrong"]


def _read_cells(path: Path) -> pd.DataFrame:
    """The cells as text, indexed by line number."""
    rows = read_rows(path)
    if not rows:
        raise BadInput(f"{path}: the file is empty")
    header = [name.strip().lower() for name in rows.pop(min(rows))]
    for column in TEXT_COLUMNS + NUMBER_COLUMNS:
        if header.count(column) != 1:
            raise BadInput(f"{path}: not a result file of bench: it needs one column '{column}'")
    if not rows:
        raise BadInput(f"{path}: the file has a header but no runs")
    for line, row in rows.items():
        if len(row) != len(header):
            raise BadInput(f"{path}: line {line}: {len(row)} cells for {len(header)} columns; "
                           "if the run was cut short, repeat its own command with --resume")
    cells = pd.DataFrame(list(rows.values()), index=list(rows), columns=header)
    return cells.loc[:, ~cells.columns.duplicated()].copy()


def read_runs(path: Path) -> pd.DataFrame:
    """The file's rows under its own columns. An empty cell is "" in text, and NaN in numbers."""
    cells = _read_cells(path)

    def require(good: pd.Series, column: str, wanted: str) -> None:
        if not good.all():
            line = good.idxmin()
            raise BadInput(f"{path}: line {line}: {column} is {cells[column][line]!r}, "
                           f"not {wanted}")

    if "order" not in cells:
        ordered = cells.algo.isin(ORDERED_IN_FIRST_RELEASE) & (cells.network != "")
        cells["order"] = np.where(ordered, "report", "")
    for column in LATER_TEXT_COLUMNS + LATER_NUMBER_COLUMNS:
        if column not in cells:
            cells[column] = ""
    runs = cells.copy()
    for column in TEXT_COLUMNS:
        # bench puts an apostrophe before text that a spreadsheet would take for a formula.
        runs[column] = cells[column].str.removeprefix("'")
    # The decimal mark is decided for the whole file, so that 1,234 is never read in two ways.
    fractions = "".join(cells[FRACTION_COLUMNS].to_numpy().flat)
    marks = str.maketrans(",.", ".,") if "," in fractions and "." not in fractions else {}
    is_network = (cells.reach == "") & (cells.turnaround == "") & (cells.nodes != "")
    for column in NUMBER_COLUMNS + LATER_NUMBER_COLUMNS:
        numbers = cells[column].str.translate(marks)
        runs[column] = pd.to_numeric(numbers, errors="coerce").astype(float)
        optional = (is_network if column in ("airports", "turnaround")
                    else column not in ("n", "rep"))
        require(np.isfinite(runs[column]) | ((cells[column] == "") & optional), column, "a number")
        if column not in FRACTION_COLUMNS:
            require(runs[column].fillna(0) % 1 == 0, column, "a whole number")
    require(runs.status.isin(STATUSES), "status", "a status")
    require(runs.order.isin(["", *factors.ORDERS]), "order", "an arc order")
    require(runs.reach.isin(["v1", "v2"]) | is_network, "reach", "v1 or v2")
    require((runs.status != "ok") | (runs.solve_ms > 0), "solve_ms", "a time")
    require(runs.rides.isin(["", "fewest", "shortest"]), "rides", "fewest or shortest")
    guessed = np.where((runs.network == "") & ~is_network, "whole-process", "in-process")
    runs["timing"] = cells.timing.where(cells.timing != "", guessed)
    return runs


def read_provenance(csv_path: Path) -> dict[str, Any]:
    """What bench has kept beside a result file. Empty if there is nothing."""
    for path in (csv_path, csv_path.resolve()):
        beside = path.with_name(path.name.removesuffix(".csv") + ".meta.json")
        if beside.is_file():
            meta = read_json(beside)
            return meta if isinstance(meta, dict) else {}
    return {}


def _clock_of(runs: pd.DataFrame, paths: list[Path]) -> str:
    """As in bench: the one that the experiments asked for, or else CPU time where it is fair."""
    settings = [read_provenance(path).get("summary") for path in paths]
    asked = {str(each.get("clock")) if isinstance(each, dict) else "" for each in settings}
    if asked == {"cpu"}:
        return "cpu"
    lacks_cpu = (runs.status == "ok") & (runs.timing != "self-reported") & ~(runs.cpu_ms > 0)
    several_threads = (runs.threads > 1) | (
        (runs.timing == "whole-process") & (runs.cpu_ms > 1.2 * runs.solve_ms + 2))
    return "wall" if "wall" in asked or (lacks_cpu | several_threads).any() else "cpu"


def _on_clock(runs: pd.DataFrame, paths: list[Path], clock: str) -> pd.DataFrame:
    """Adds `time_ms`. A time that a program reported itself is the same on both clocks."""
    time = runs.solve_ms.where((runs.timing == "self-reported") | (clock == "wall"), runs.cpu_ms)
    lacking = runs[(runs.status == "ok") & ~(time > 0)]
    if not lacking.empty:
        raise BadInput(f"{paths[lacking.source.iloc[0]]}: a run of {lacking.algo.iloc[0]} has no "
                       "cpu_ms; try --clock wall")
    return runs.assign(time_ms=time, clock=clock)


def are_networks(runs: pd.DataFrame) -> bool:
    """Flow networks have no version. One table never holds both them and timetables."""
    return bool((runs.reach == "").any())


def are_rides(runs: pd.DataFrame) -> bool:
    """Runs under --rides. One table never holds both them and others."""
    return bool((runs.rides != "").any())


def read_all(paths: Iterable[Path], clock: Optional[str] = None) -> pd.DataFrame:
    """The rows of these files. `source` is the file's place, since rounds pair up only within one.

    Requires a path. Raises BadInput for a file that does not read, or that cannot join the others.
    """
    paths = list(paths)
    runs = pd.concat([read_runs(path).assign(source=index) for index, path in enumerate(paths)],
                     ignore_index=True)
    for column, kinds in (("reach", "on networks and on timetables"),
                          ("rides", "with and without --rides")):
        others = runs[(runs[column] == "") != (runs[column][0] == "")]
        if not others.empty:
            raise BadInput(f"{paths[others.source.iloc[0]]}: results {kinds} cannot be mixed; "
                           "plot each on their own")
    first = runs.groupby("instance").n.transform("first")
    if (runs.n != first).any():
        other = runs[runs.n != first].iloc[0]
        raise BadInput(f"{paths[other.source]}: {other.instance} has another size here than in an "
                       "earlier row or file, so it is not the same instance; plot each on its own")
    # As in bench, a program that reports its time in only some runs is a whole process in all.
    is_whole = (runs.status == "ok") & (runs.timing == "whole-process")
    is_mixed = (runs.timing == "self-reported") & runs.algo.isin(runs.algo[is_whole])
    runs.loc[is_mixed, "timing"] = "whole-process"
    runs.loc[is_mixed & (runs.cpu_ms > 0), "solve_ms"] = runs.cpu_ms
    # A program that failed had no chance to report its time.
    reporting = runs.algo.isin(runs.algo[runs.timing == "self-reported"])
    runs.loc[(runs.status != "ok") & (runs.timing == "whole-process") & reporting,
             "timing"] = "self-reported"
    runs = _on_clock(runs, paths, clock or _clock_of(runs, paths))
    return runs.assign(asked_density=factors.number_in_name(runs, "d"))


def load(paths: Iterable[Path], clock: Optional[str] = None) -> pd.DataFrame:
    """The same, with all the columns that the figures use."""
    runs = read_all(paths, clock)
    return factors.with_factors(runs.assign(
        peak_mib=runs.peak_kib / 1024, total_ms=runs.build_ms.fillna(0) + runs.time_ms,
        scans_per_step=runs.arc_scans / runs.augmentations.replace(0, np.nan)))
