"""Reads result files into one table of runs."""

import csv
import io
import json
import re
from pathlib import Path
from typing import Any, Iterable, Optional

import numpy as np
import pandas as pd

TEXT_COLUMNS = ["instance", "family", "reach", "network", "method", "algo", "status"]
NUMBER_COLUMNS = [
    "n", "airports", "horizon", "seed", "density", "turnaround", "rep", "pilots",
    "first_pass_pilots", "nodes", "arcs", "augmentations", "arc_scans", "phases", "pushes",
    "relabels", "build_ms", "solve_ms", "cpu_ms", "peak_kib",
]
ORDERS = ["report", "reversed", "spare-last", "interleaved", "by-node", "shuffled"]
# The algorithms of the first release to which an order applies. Its files have no such column.
ORDERED_IN_FIRST_RELEASE = ["ford", "ford-bottleneck", "edmonds", "dinic", "push-relabel"]
FRACTION_COLUMNS = ["density", "build_ms", "solve_ms", "cpu_ms", "timeout_s"]
RIDES = ["fewest", "shortest"]
GIVEN_NETWORK = "given"
DEEPEST_JSON = 100
CLOCKS = {"cpu": "CPU time", "wall": "wall-clock time"}
STATUSES = ["ok", "timeout", "memory", "crash", "wrong"]


class BadInput(Exception):
    """A file that cannot be used. The message is one line, with the place and the cause."""


def read_text(path: Path) -> str:
    """In whichever encoding a spreadsheet or an editor has saved it."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise BadInput(f"{path}: cannot open: {error.strerror}") from error
    # This knows UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.
    for encoding in (json.detect_encoding(data), "cp1252"):
        try:
            return data.decode(encoding).removesuffix("\x1a")
        except UnicodeDecodeError:
            continue
    raise BadInput(f"{path}: this is not text")


def read_json(path: Path) -> Any:
    text = read_text(path)
    depth = 0
    for token in re.finditer(r'"(?:[^"\\]+|\\.?)*"?|[][{}]', text, re.DOTALL):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > DEEPEST_JSON:
            raise BadInput(f"{path}: the JSON is nested past the limit of {DEEPEST_JSON} levels")
    try:
        return json.loads(text)
    except ValueError as error:
        raise BadInput(f"{path}: the JSON is broken: {error}") from error


def read_rows(path: Path) -> dict[int, list[str]]:
    """The rows that are not blank, by the line on which they start."""
    text = read_text(path)
    # Excel may name the delimiter in a line of its own. The header shows it too.
    text = re.sub(r'\A"?sep=.*?(?=[\r\n])', "", text, flags=re.IGNORECASE)
    delimiter = max(",;\t|", key=text.lstrip(",;\t\r\n ")[:100].count)
    reader = csv.reader(io.StringIO(text, newline=""), skipinitialspace=True, delimiter=delimiter)
    rows, line = {}, 1
    try:
        for row in reader:
            if any(cell.count(delimiter) > 10 and re.search("[\r\n]", cell) for cell in row):
                raise csv.Error("a stray quote joins this row to later ones")
            if any(cell.strip() for cell in row):
                rows[line] = row
            line = reader.line_num + 1
    except csv.Error as error:
        raise BadInput(f"{path}: line {line}: {error}") from error
    return rows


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
    return pd.DataFrame(list(rows.values()), index=list(rows), columns=header)


def _read_runs(path: Path) -> pd.DataFrame:
    cells = _read_cells(path)

    def require(good: pd.Series, column: str, wanted: str) -> None:
        if not good.all():
            line = good.idxmin()
            raise BadInput(f"{path}: line {line}: {column} is {cells[column][line]!r}, "
                           f"not {wanted}")

    # bench puts an apostrophe before text that a spreadsheet would take for a formula.
    runs = cells[TEXT_COLUMNS].apply(lambda column: column.str.replace("^'", "", regex=True))
    for column in ("timeout_s", "threads", "timing"):
        if column not in cells:
            cells[column] = ""
    if "order" not in cells:
        ordered = runs.algo.isin(ORDERED_IN_FIRST_RELEASE) & (runs.network != "")
        cells["order"] = np.where(ordered, "report", "")
    runs["order"] = cells.order
    # The decimal mark is decided for the whole file, so that 1,234 is never read in two ways.
    fractions = "".join(cells[FRACTION_COLUMNS].to_numpy().flat)
    marks = str.maketrans(",.", ".,") if "," in fractions and "." not in fractions else {}
    is_network = (cells.reach == "") & (cells.turnaround == "") & (cells.nodes != "")
    for column in NUMBER_COLUMNS + ["timeout_s", "threads"]:
        numbers = cells[column].str.translate(marks)
        runs[column] = pd.to_numeric(numbers, errors="coerce").astype(float)
        optional = (is_network if column in ("airports", "turnaround")
                    else column not in ("n", "rep"))
        require(np.isfinite(runs[column]) | ((cells[column] == "") & optional), column, "a number")
        if column not in FRACTION_COLUMNS:
            require(runs[column].fillna(0) % 1 == 0, column, "a whole number")
    require(runs.status.isin(STATUSES), "status", "a status")
    require(runs.order.isin(["", *ORDERS]), "order", "an arc order")
    require(runs.reach.isin(["v1", "v2"]) | is_network, "reach", "v1 or v2")
    require((runs.status != "ok") | (runs.solve_ms > 0), "solve_ms", "a time")
    # The least rides are a problem of their own, and so a version of their own in the figures.
    if "rides" in cells:
        require(cells.rides.isin(["", *RIDES]), "rides", "fewest or shortest")
        runs["reach"] = (runs.reach + " " + cells.rides).str.strip()
    guessed = np.where((runs.network == "") & ~is_network, "whole-process", "in-process")
    runs["timing"] = cells.timing.where(cells.timing != "", guessed)
    # A program that failed had no chance to report its time.
    reporting = runs.algo.isin(runs.algo[runs.timing == "self-reported"])
    runs.loc[(runs.status != "ok") & (runs.timing == "whole-process") & reporting,
             "timing"] = "self-reported"
    # An empty `network` marks an outside program, so ours get a name for the network as given.
    runs.loc[is_network & (runs.timing == "in-process"), "network"] = GIVEN_NETWORK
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


def instance_type(name: str) -> str:
    """The name without its seed: instance_100_10_3.air is of type instance_100_10."""
    return re.sub(r"(?<=\d)_\d+(\.air|\.max)?$", "", name)


def are_networks(runs: pd.DataFrame) -> bool:
    """Flow networks have no version. One table never holds both them and timetables."""
    return bool((runs.reach == "").any())


def are_rides(runs: pd.DataFrame) -> bool:
    """Runs under --rides. One table never holds both them and others."""
    return bool(runs.reach.str.endswith(tuple(RIDES)).any())


def _as_networks(runs: pd.DataFrame) -> pd.DataFrame:
    """Gives each run a `series`: the networks that can share a curve over their sizes.

    That is a family, or files such as grid_1000.max whose names differ in about their nodes.
    """
    name = runs.instance.str.extract(r"^(?P<stem>\D+?)[-_. ]*(?P<number>\d+)")
    names_its_size = (name.number.astype(float) / runs.nodes).between(0.5, 2)
    # A last number is a seed only if the files that differ in it are of one size.
    has_seeds = runs.groupby("type").nodes.transform("nunique") == 1
    types = runs.type.where(has_seeds, runs.instance).str.removesuffix(".max")
    of_files = name.stem.where(names_its_size, types)
    return runs.assign(series=runs.family.where(runs.family != "", of_files), type=types,
                       n=runs.n.where(runs.family == "diamond", runs.nodes), turnaround=0)


def load(paths: Iterable[Path], clock: Optional[str] = None) -> pd.DataFrame:
    """A row for each run. `source` tells the files apart, since rounds pair up only within one."""
    paths = list(paths)
    runs = pd.concat([_read_runs(path).assign(source=index) for index, path in enumerate(paths)],
                     ignore_index=True)
    of_other_kind = runs[(runs.reach == "") != (runs.reach[0] == "")]
    if not of_other_kind.empty:
        raise BadInput(f"{paths[of_other_kind.source.iloc[0]]}: results on networks and on "
                       "timetables cannot be mixed; plot each on their own")
    if are_rides(runs) and not runs.reach.str.endswith(tuple(RIDES)).all():
        raise BadInput("results with and without --rides cannot be mixed; plot each on their own")
    runs = _on_clock(runs, paths, clock or _clock_of(runs, paths))
    runs["type"] = runs.instance.map(instance_type)
    runs["peak_mib"] = runs.peak_kib / 1024
    runs["total_ms"] = runs.build_ms.fillna(0) + runs.time_ms
    runs["scans_a_step"] = runs.arc_scans / runs.augmentations.replace(0, np.nan)
    return _as_networks(runs) if are_networks(runs) else runs
