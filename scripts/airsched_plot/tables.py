"""Each public function here returns a table, or raises Unsupported with what the data lacks."""

from typing import Any, Callable, Collection, Optional, Sequence

import pandas as pd

from airsched_plot import analysis, captions, factors, notation, slices, style, theory
from airsched_plot.estimates import (FEWEST_FOR_AN_INTERVAL, Contender, Estimate, Failure,
                                     Unsupported, by_contender, failure, summarise)
from airsched_plot.factors import FACTORS, SETTINGS
from airsched_plot.figures import curves, orders
from airsched_plot.markup import Table
from airsched_plot.results import are_networks
from airsched_plot.slices import Slice
from airsched_plot.summary import CONFIRMED
from airsched_plot.words import name, say

EMPTY = "–"
Column = tuple[str, list[str]]  # A heading, and the cells under it.


def _factor_columns(parts: Sequence[Slice], but: Collection[str] = ()) -> list[Column]:
    """A column for each factor that tells the rows apart."""
    return [(say(f"column.{factor}"),
             [factors.value_text(factor, each.values[factor]) or EMPTY for each in parts])
            for factor in slices.varying(parts) if factor not in but]


def _span(runs: pd.DataFrame, column: str, text: Callable[[float], str]) -> str:
    """A row of the summary stands for several instances, and has their least and greatest value."""
    low, high = runs.get(f"min_{column}", runs[column]), runs.get(f"max_{column}", runs[column])
    return notation.span(low.min(), high.max(), text) if low.notna().any() else EMPTY


def _density_columns(parts: Sequence[Slice]) -> list[Column]:
    """The density that was asked for, or else the airports and the density that they gave."""
    kinds = [each.values["density_class"].partition(" ") for each in parts]
    airports = [value if kind == "airports" else EMPTY for kind, _, value in kinds]
    densities = [notation.exact(float(value)) if kind == "density"
                 else _span(each.runs, "density", notation.density)
                 for each, (kind, _, value) in zip(parts, kinds)]
    return [(say("column.airports"), airports), (say("column.density"), densities)]


def _instance_columns(parts: Sequence[Slice], names: Optional[list[str]] = None) -> list[Column]:
    """What each row is about: its size and density always, and other factors if they vary."""
    runs = pd.concat([each.runs for each in parts])
    unit = "nodes" if are_networks(runs) else "flights"
    sizes = [_span(each.runs, "n" if unit == "flights" else "nodes", notation.count)
             for each in parts]
    capacities = [notation.count(each.values["size_class"])
                  if each.values["series"] == "diamond" else EMPTY for each in parts]
    columns = [
        *_factor_columns(parts, ["size_class", "density_class", "version", "algo", *SETTINGS]),
        (say("column.name"), names or [EMPTY]),
        (say(f"column.{unit}"), sizes),
        (say("column.capacity"), capacities), *_density_columns(parts)]
    return [each for each in columns if set(each[1]) != {EMPTY}]


def _table(key: str, runs: pd.DataFrame, about: list[Column], numbers: list[Column],
           notes: Sequence[str] = (), spans: Sequence[tuple[str, int]] = (), **names: str) -> Table:
    header, columns = zip(*about, *numbers)
    return Table(" ".join(notes), list(header), [list(row) for row in zip(*columns)], len(about),
                 spans, runs, say(f"title.{key}", **names))


def _by_type(runs: pd.DataFrame, shown: Sequence[str]) -> tuple[list[Slice], list[Column]]:
    """A row for each kind of instance, version and setting. Files also go by their names."""
    parts = [Slice(group, whole.values) for whole in slices.split(runs, shown)
             for _, group in slices.by_factor(whole.runs, "type")]
    named_already = "series" in slices.varying(parts)
    names = [EMPTY if first.family or (named_already and first.type == first.series)
             else name(first.type) for first in (each.runs.iloc[0] for each in parts)]
    others = [each for each in FACTORS if each not in ("version", *SETTINGS)]
    seeds = [str(each.runs.instance.nunique()) for each in parts]
    return parts, [*_instance_columns(parts, names), *_factor_columns(parts, others),
                   *[(say("column.instances"), seeds)] * (set(seeds) != {"1"})]


def ratio_text(found: Estimate | Failure | None) -> str:
    """The median and, where there is one, its interval."""
    if not isinstance(found, Estimate):
        return say(f"status.{found.status}") if found else EMPTY
    decimals = 3 if found.median < 0.095 or 0 < found.high - found.low < 0.01 else 2
    median, low, high = (notation.fixed(each, decimals)
                         for each in (found.median, found.low, found.high))
    if found.count < FEWEST_FOR_AN_INTERVAL or low == high:
        return median
    return f"{median} ({say('notation.range', low=low, high=high)})"


def _time_cell(row: Any) -> str:
    return notation.number(row.time_ms) if row.status == "ok" else say(f"status.{row.status}")


def _ratio_cell(row: Any) -> str:
    if pd.isna(row.ratio):
        return EMPTY
    if not row.verdict:  # It is the baseline.
        return "1"
    mark = "?" * (row.verdict not in CONFIRMED)
    if pd.isna(row.low):
        return notation.factor(row.ratio) + mark
    return notation.with_interval(row.ratio, row.low, row.high, mark)


def _cells(parts: Sequence[Slice], version: str, cell: Callable[[Any], str],
           algo: Optional[str] = None) -> list[str]:
    def text(rows: pd.DataFrame) -> str:
        rows = rows[(rows.version == version) & (rows.algo == (algo or rows.algo))]
        return " / ".join(cell(row) for row in rows.itertuples()) or EMPTY

    return [text(each.runs) for each in parts]


def summary_table(rows: pd.DataFrame) -> Table:
    """The rows of bench's summary, with the versions side by side. A pair shares each line."""
    algos, bases = factors.in_order("algo", rows.algo), factors.in_order("algo", rows.baseline)
    chosen = [each for each in SETTINGS if (rows.groupby("algo")[each].nunique() > 1).any()]
    is_pair = len(algos) == 2 and len(bases) == 1 and len(rows.drop_duplicates(SETTINGS)) == 1
    parts = slices.grouped(rows, ["turnaround", *factors.OF_INSTANCES,
                                  *([] if is_pair else [*chosen, "algo"])])
    about, numbers, spans = _instance_columns(parts), [], []
    if not is_pair:
        about += _factor_columns(parts, set(FACTORS) - set(chosen))
        plain = [next(iter(by_contender(each.runs)))._replace(
            **{setting: "" for setting in chosen if setting != "order"}) for each in parts]
        about.append((say("column.algo"), [style.label(each, plain) for each in plain]))
    if len(bases) > 1:
        about.append((say("column.baseline"), [
            " / ".join(map(name, each.runs.baseline.unique())) for each in parts]))
    versions = factors.in_order("version", rows.version)
    for version in versions:
        if is_pair:
            (other,) = set(algos) - set(bases)
            columns = [(say("column.time_of", name=style.short_name(algo)),
                        _cells(parts, version, _time_cell, algo)) for algo in algos]
            columns.append((f"{style.short_name(other)} / {style.short_name(bases[0])}",
                            _cells(parts, version, _ratio_cell, other)))
        else:
            columns = [(say("column.time"), _cells(parts, version, _time_cell)),
                       (say("column.ratio"), _cells(parts, version, _ratio_cell))]
        columns = [each for each in columns if set(each[1]) != {EMPTY}]
        numbers += columns
        spans += [(factors.value_text("version", version), len(columns))] * (len(versions) > 1)
    notes = [captions.clock(rows)]
    if is_pair:
        notes += [say("note.short_name", short=style.short_name(algo), name=name(algo)) + "."
                  for algo in algos if style.short_name(algo) != name(algo)]
    if (rows.verdict != "").any():
        notes.append(say("note.ratio_to", name=name(bases[0]) if len(bases) == 1
                         else say("value.baseline")))
    notes += [say("note.brackets")] * bool(rows.low.notna().any())
    verdicts = set(rows.verdict)
    notes += [say("note.question_mark")] * bool(verdicts & {"unclear", "too-few"})
    notes += [say("note.unlike_mark")] * ("unlike" in verdicts)
    return _table("summary-table", rows, about, numbers, notes, spans)


def cpu_time(runs: pd.DataFrame) -> Table:
    def cell(group: Optional[pd.DataFrame]) -> str:
        if group is None:
            return EMPTY
        failed = failure(group)
        if failed:
            return say(f"status.{failed.status}")
        time = group.cpu_ms.where(group.timing != "self-reported", group.solve_ms)
        mean = time.groupby(group.instance).mean().mean()
        return EMPTY if pd.isna(mean) else notation.number(mean)

    contenders = list(by_contender(runs))
    parts, about = _by_type(runs, ["algo", "network", "method"])
    groups = [by_contender(each.runs) for each in parts]
    return _table("cpu-time", runs, about, [
        (style.label(each, contenders), [cell(group.get(each)) for group in groups])
        for each in contenders])


def ff_over_ek(runs: pd.DataFrame) -> Table:
    runs = runs[runs.algo.isin(["ford", "edmonds"]) & (runs.timing == "in-process")]
    if runs.algo.nunique() < 2:
        raise Unsupported("runs of ford and edmonds")

    def cell(group: pd.DataFrame, column: str) -> str:
        if group.algo.nunique() < 2:
            return EMPTY
        return ratio_text(summarise(analysis.ratio_of(group, "ford", "edmonds", column), "ratio"))

    parts, about = _by_type(runs, ["algo"])
    numbers = [(say(f"column.{heading}"), [cell(each.runs, column) for each in parts])
               for heading, column in (("time_ratio", "time_ms"), ("step_ratio", "augmentations"))]
    return _table("ff-over-ek", runs, about, numbers, [captions.clock(runs), say("note.brackets")],
                  subject=name("ford"), other=name("edmonds"))


def by_order_and_rule(runs: pd.DataFrame) -> Table:
    wholes = orders.order_slices(runs)
    rules, parts, ratios, drawn = orders.rules_in(runs), [], [], []
    for whole in wholes:
        cells, behind = orders.time_ratios(whole.runs)
        drawn.append(behind)
        for order, group in slices.by_factor(whole.runs, "order"):
            parts.append(Slice(group, {**whole.values, "order": order}))
            ratios.append([ratio_text(cells.get((order, rule))) for rule in rules])
    numbers = [(say(f"rule.{rule}"), list(cells)) for rule, cells in zip(rules, zip(*ratios))]
    return _table("ff-over-ek-by-order", pd.concat(drawn), _factor_columns(parts), numbers,
                  [captions.clock(runs), say("note.brackets"), *orders.pooling_notes(wholes)],
                  [(say("axis.rule"), len(rules))], subject=name("ford"), other=name("edmonds"))


def _growth_cell(runs: pd.DataFrame, version: str, column: str) -> str:
    slope = analysis.growth(runs[runs.version == version], column)
    return EMPTY if slope is None else notation.power_of_n(slope)


def exponents(runs: pd.DataFrame) -> Table:
    """A row for each contender in each sweep of sizes, with the versions side by side."""
    wholes = curves.sweeps(runs, "size_class", ["algo", "version"], fewest=3)
    if not wholes:
        raise Unsupported("three or more sizes (--n) of one kind of instance")
    runs = pd.concat([each.runs for each in wholes])
    rows: list[tuple[Slice, Contender, str]] = []
    for whole in wholes:
        groups = by_contender(whole.runs)
        rows += [(Slice(group, whole.values), each, style.label(each, groups))
                 for each, group in groups.items()]
    parts = [part for part, _, _ in rows]
    about = _factor_columns(parts, ["density_class"])
    if "density_class" in slices.varying(parts):
        about += [each for each in _density_columns(parts) if set(each[1]) != {EMPTY}]
    about += [(say("column.algo"), [label for _, _, label in rows]),
              (say("column.bound"), [theory.bound_on_time(each) or EMPTY for _, each, _ in rows])]
    numbers, spans = [], []
    versions = factors.in_order("version", runs.version)
    measures = ["time_ms", *["augmentations"] * (len(versions) == 1), "arc_scans"]
    for version in versions:
        numbers += [(say(f"column.growth_{column}"),
                     [_growth_cell(each.runs, version, column) for each in parts])
                    for column in measures]
        spans += [(factors.value_text("version", version), len(measures))] * (len(versions) > 1)
    fit = say(f"note.fit_{'network' if versions == [''] else 'flights'}")
    return _table("exponents", runs, about, numbers, [fit, captions.clock(runs)], spans)
