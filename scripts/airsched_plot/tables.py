"""Tables of the analysis. Each raises Unsupported with what the data lacks."""

from typing import Any, Callable, Collection, Optional, Sequence

import pandas as pd

from airsched_plot import factors, notation, slices, style
from airsched_plot.analysis import Analysis, with_bases
from airsched_plot.estimates import (CONFIRMED, Estimate, Failure, Unsupported, by_contender,
                                     estimate, only_estimate)
from airsched_plot.factors import FACTORS, SETTINGS
from airsched_plot.figures import orders
from airsched_plot.markup import EMPTY, Table
from airsched_plot.measures import MEASURES, measure_of
from airsched_plot.results import STATUSES, are_networks
from airsched_plot.slices import Slice
from airsched_plot.words import name, say

Column = tuple[str, list[str]]  # A heading, and the cells under it.


def factor_columns(parts: Sequence[Slice], but: Collection[str] = ()) -> list[Column]:
    """A column for each factor that tells the rows apart."""
    return [(say(f"column.{factor}"),
             [factors.value_text(factor, each.values[factor]) or EMPTY for each in parts])
            for factor in slices.varying(parts) if factor not in but]


def _span(runs: pd.DataFrame, column: str, text: Callable[[float], str]) -> str:
    """A point stands for several instances, and has their least and greatest value."""
    low, high = runs.get(f"min_{column}", runs[column]), runs.get(f"max_{column}", runs[column])
    return notation.span(low.min(), high.max(), text) if low.notna().any() else EMPTY


def density_columns(parts: Sequence[Slice]) -> list[Column]:
    """The density that was asked for, or else the airports and the density that they gave."""
    kinds = [each.values["density_class"].partition(" ") for each in parts]
    airports = [value if kind == "airports" else EMPTY for kind, _, value in kinds]
    densities = [notation.exact(float(value)) if kind == "density"
                 else _span(each.runs, "density", notation.density)
                 for each, (kind, _, value) in zip(parts, kinds)]
    return [(say("column.airports"), airports), (say("column.density"), densities)]


def _instance_columns(parts: Sequence[Slice], names: Optional[list[str]] = None,
                      but: Collection[str] = ()) -> list[Column]:
    """What each row is about: its size and density always, and other factors if they vary."""
    runs = pd.concat([each.runs for each in parts])
    unit = "nodes" if are_networks(runs) else "flights"
    sizes = [_span(each.runs, "n" if unit == "flights" else "nodes", notation.count)
             for each in parts]
    capacities = [notation.count(each.values["size_class"])
                  if each.values["series"] == "diamond" else EMPTY for each in parts]
    columns = [
        *factor_columns(parts, ["size_class", "density_class", "name", "version", "algo",
                                *SETTINGS, *but]),
        (say("column.name"), names or [factors.value_text("name", each.values["name"]) or EMPTY
                                       for each in parts]),
        (say(f"column.{unit}"), sizes),
        (say("column.capacity"), capacities), *density_columns(parts)]
    return [each for each in columns if set(each[1]) != {EMPTY}]


def table_of(key: str, runs: pd.DataFrame, about: list[Column], numbers: list[Column],
             notes: Sequence[str] = (), spans: Sequence[tuple[str, int]] = (),
             **names: str) -> Table:
    header, columns = zip(*about, *numbers)
    return Table(" ".join(notes), list(header), [list(row) for row in zip(*columns)], len(about),
                 spans, runs, measure_of(runs).say(f"title.{key}", **names))


def _by_type(runs: pd.DataFrame, shown: Sequence[str],
             but: Collection[str] = ()) -> tuple[list[Slice], list[Column]]:
    """A row for each kind of instance, version and setting. Files also go by their names."""
    parts = [Slice(group, whole.values) for whole in slices.split(runs, shown)
             for _, group in slices.by_factor(whole.runs, "type")]
    named_already = "series" in slices.varying(parts)
    names = [name(first["name"]) if first["name"] else
             EMPTY if first.family or (named_already and first.type == first.series)
             else name(first.type) for first in (each.runs.iloc[0] for each in parts)]
    others = [each for each in FACTORS if each not in ("version", *SETTINGS)]
    seeds = [str(each.runs.instance.nunique() if "instance" in runs
                 else len(each.runs.instances.iloc[0])) for each in parts]
    return parts, [*_instance_columns(parts, names, but), *factor_columns(parts, others),
                   *[(say("column.instances"), seeds)] * (set(seeds) != {"1"})]


def _doubt_mark(verdict: str) -> str:
    """The one rule for every table: a ratio in the measure has a ? unless it names a winner."""
    return "?" * (verdict not in CONFIRMED)


def _ratio_notes(rows: pd.DataFrame, marked: str = "ratio", *others: str) -> list[str]:
    """On the brackets and marks that these comparisons have, and on no others."""
    verdicts = set(rows[f"{marked}_verdict"])
    has_brackets = any(rows[f"{each}_low"].notna().any() for each in (marked, *others))
    return [say(f"note.{key}") for key, applies in (
        ("brackets", has_brackets), ("question_mark", verdicts & {"unclear", "too-few"}),
        ("unlike_mark", "unlike" in verdicts)) if applies]


def ratio_text(found: Estimate | Failure | None, is_marked: bool = False) -> str:
    """The median and, where there is one, its interval."""
    if not isinstance(found, Estimate):
        return say(f"status.{found.status}") if found else EMPTY
    decimals = 3 if found.median < 0.095 or 0 < found.high - found.low < 0.01 else 2
    median, low, high = (notation.fixed(each, decimals)
                         for each in (found.median, found.low, found.high))
    median += _doubt_mark(found.verdict) * is_marked
    return median if low == high else f"{median} ({say('notation.range', low=low, high=high)})"


def _value_cell(row: Any) -> str:
    if row.status != "ok":
        return say(f"status.{row.status}")
    if MEASURES[row.measure].is_time:
        return notation.number(row.value)
    return notation.count(row.value) if row.value > 0 else EMPTY


def _ratio_cell(row: Any) -> str:
    if pd.isna(row.ratio):
        return EMPTY
    if not row.ratio_verdict:  # It is the baseline.
        return "1"
    mark = _doubt_mark(row.ratio_verdict)
    if pd.isna(row.ratio_low):
        return notation.factor(row.ratio) + mark
    return notation.with_interval(row.ratio, row.ratio_low, row.ratio_high, mark)


def _cells(parts: Sequence[Slice], version: str, cell: Callable[[Any], str],
           algo: Optional[str] = None) -> list[str]:
    def text(rows: pd.DataFrame) -> str:
        rows = rows[(rows.version == version) & (rows.algo == (algo or rows.algo))]
        return " / ".join(cell(row) for row in rows.itertuples()) or EMPTY

    return [text(each.runs) for each in parts]


def summary_table(analysis: Analysis) -> Table:
    """The rows of bench's summary, with the versions side by side. A pair shares each line."""
    rows, measure = analysis.against_baseline, analysis.measure
    algos, bases = factors.in_order("algo", rows.algo), factors.in_order("algo", rows.baseline)
    chosen = [each for each in SETTINGS if (rows.groupby("algo")[each].nunique() > 1).any()]
    is_pair = len(algos) == 2 and len(bases) == 1 and len(rows.drop_duplicates(SETTINGS)) == 1
    parts = slices.grouped(rows, ["turnaround", *factors.OF_INSTANCES,
                                  *([] if is_pair else [*chosen, "algo"])])
    about, numbers, spans = _instance_columns(parts), [], []
    if not is_pair:
        about += factor_columns(parts, set(FACTORS) - set(chosen))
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
            columns = [(measure.say("column.time_of", name=style.short_name(algo)),
                        _cells(parts, version, _value_cell, algo)) for algo in algos]
            columns.append((f"{style.short_name(other)} / {style.short_name(bases[0])}",
                            _cells(parts, version, _ratio_cell, other)))
        else:
            columns = [(measure.say("column.time"), _cells(parts, version, _value_cell)),
                       (say("column.ratio"), _cells(parts, version, _ratio_cell))]
        columns = [each for each in columns if set(each[1]) != {EMPTY}]
        numbers += columns
        spans += [(factors.value_text("version", version), len(columns))] * (len(versions) > 1)
    notes = []
    if is_pair:
        notes += [say("note.short_name", short=style.short_name(algo), name=name(algo)) + "."
                  for algo in algos if style.short_name(algo) != name(algo)]
    if (rows.ratio_verdict != "").any():
        notes.append(measure.say("note.ratio_to", name=name(bases[0]) if len(bases) == 1
                                 else say("value.baseline")))
    return table_of("summary-table", rows, about, numbers, notes + _ratio_notes(rows), spans)


def settings(analysis: Analysis) -> Table:
    """Each algorithm in each setting that varies, against itself in that setting's default."""
    rows = analysis.comparisons(SETTINGS)
    if rows.empty:
        raise Unsupported("an algorithm in several settings (--method, --network or --order) "
                          "beside another algorithm")
    parts = slices.grouped(rows, ["turnaround", *factors.OF_INSTANCES, "against", "algo",
                                  *SETTINGS])
    firsts = [each.runs.iloc[0] for each in parts]
    about = [*_instance_columns(parts, but=["against"]),
             (say("column.algo"), [name(each.algo) for each in firsts]),
             *((say(f"column.{part}"), [factors.value_text(part, each[part]) or EMPTY
                                        for each in firsts])
               for part in SETTINGS if with_bases(rows).groupby("algo")[part].nunique().max() > 1),
             (say("column.against"), [say(f"label.{each.against}", value=factors.value_text(
                 each.against, each[f"baseline_{each.against}"] or "own")) for each in firsts])]
    versions = factors.in_order("version", rows.version)
    numbers = [(say("column.ratio"), _cells(parts, version, _ratio_cell)) for version in versions]
    spans = [(factors.value_text("version", each), 1) for each in versions] * (len(versions) > 1)
    return table_of("settings", with_bases(rows), about, numbers, _ratio_notes(rows), spans)


def cpu_time(analysis: Analysis) -> Table:
    """Plain means of the column `cpu_ms`, whichever clock the analysis goes by."""
    def cell(group: Optional[pd.DataFrame]) -> str:
        if group is None:
            return EMPTY
        worst = max(group.status, key=STATUSES.index)
        if worst != "ok":
            return say(f"status.{worst}")
        mean = group.cpu_ms.groupby(group.instance).mean().mean()
        return EMPTY if pd.isna(mean) else notation.number(mean)

    runs = analysis.runs
    contenders = list(by_contender(runs))
    parts, about = _by_type(runs, ["algo", "network", "method"])
    groups = [by_contender(each.runs) for each in parts]
    of_process = set(runs.algo[(runs.timing != "in-process") & (runs.status == "ok")
                               & ~runs.reported.isin(["cpu", "both"])])
    return table_of("cpu-time", runs, about, [
        (style.label(each._replace(timing="whole-process") if each.algo in of_process else each,
                     contenders), [cell(group.get(each)) for group in groups])
        for each in contenders])


def ff_over_ek(analysis: Analysis) -> Table:
    pairs = analysis.pair("ford", "edmonds", "type")
    if pairs.empty:
        raise Unsupported("runs of ford and edmonds, or of programs that are --like them")
    names = pairs.algo.map(name) + " / " + pairs.baseline.map(name)
    is_one = names.nunique() == 1
    parts, about = _by_type(pairs, ["algo"] * is_one, ["algo"])
    if not is_one:
        about.append((say("column.pair"), [names[each.runs.index[0]] for each in parts]))
    subject, other = pairs[["algo", "baseline"]].iloc[0] if is_one else ("ford", "edmonds")
    numbers = [(say(f"column.{heading}"), [
        ratio_text(only_estimate(each.runs, column), is_marked=column == "ratio")
        for each in parts])
        for heading, column in (("time_ratio", "ratio"), ("step_ratio", "step_ratio"))]
    return table_of("ff-over-ek", with_bases(pairs), about, numbers,
                    _ratio_notes(pairs, "ratio", "step_ratio"), subject=name(subject),
                    other=name(other))


def by_order_and_rule(analysis: Analysis) -> Table:
    wholes, column = orders.order_slices(analysis), analysis.measure.ratio
    pairs = pd.concat([each.runs for each in wholes])
    parts = [Slice(group, {**whole.values, "order": order})
             for whole in wholes for order, group in slices.by_factor(whole.runs, "order")]
    ratios = [{row.rule: estimate(row, column) for row in each.runs.itertuples()}
              for each in parts]
    numbers = [(say(f"rule.{rule}"),
                [ratio_text(each.get(rule), is_marked=True) for each in ratios])
               for rule in orders.rules_in(pairs)]
    return table_of("ff-over-ek-by-order", with_bases(pairs), factor_columns(parts), numbers,
                    [*_ratio_notes(pairs, column), *orders.pooling_notes(wholes)],
                    [(say("axis.rule"), len(numbers))], subject=name("ford"),
                    other=name("edmonds"))
