"""Each function here returns a table, or raises Unsupported with what the data lacks."""

import pandas as pd

from airsched_plot import analysis, drawing, style
from airsched_plot.figures import orders
from airsched_plot.markup import Table
from airsched_plot.selection import size_sweep
from airsched_plot.summary import (Estimate, Failure, Unsupported, by_contender, failure,
                                   orders_in, summarise)


def _by_type(runs: pd.DataFrame) -> list[tuple[list[str], pd.DataFrame]]:
    """Each type and version with its first three cells, in the order of the names' numbers."""
    several = runs.turnaround.nunique() > 1
    groups = sorted(runs.groupby(["reach", "turnaround", "type"]),
                    key=lambda item: (item[0][:2], drawing.by_numbers(item[0][2])))
    return [([name, f"{reach}, {turnaround:.0f} min" if several else reach,
              str(group.instance.nunique())], group) for (reach, turnaround, name), group in groups]


def cpu_time(runs: pd.DataFrame) -> Table:
    def cell(group: pd.DataFrame | None) -> str:
        if group is None:
            return "-"
        failed = failure(group)
        if failed:
            return drawing.FAILURE_WORDS[failed.status]
        time = group.cpu_ms.where(group.timing != "self-reported", group.solve_ms)
        mean = time.groupby(group.instance).mean().mean()
        return "-" if pd.isna(mean) else drawing.number(mean)

    contenders = style.in_order(by_contender(runs))
    rows = []
    for cells, group in _by_type(runs):
        groups = by_contender(group)
        rows.append(cells + [cell(groups.get(each)) for each in contenders])
    return Table("Mean CPU time of the solve in ms, over the seeds of each instance type.",
                 ["type", "version", "seeds",
                  *(style.label(each, contenders) for each in contenders)],
                 rows, 2)


def interval_text(summary: Estimate | Failure | None) -> str:
    if isinstance(summary, Estimate):
        return f"{summary.median:.2f} ({summary.low:.2f} to {summary.high:.2f})"
    return drawing.FAILURE_WORDS[summary.status] if summary else "-"


def ff_over_ek(runs: pd.DataFrame) -> Table:
    if not {"ford", "edmonds"} <= set(runs.algo):
        raise Unsupported("runs of ford and edmonds")
    edmonds = analysis.first_contender(runs, "edmonds")
    rows = [cells + [interval_text(summarise(
        analysis.paired(group, edmonds._replace(algo="ford"), edmonds, column), "ratio"))
        for column in ("time_ms", "augmentations")] for cells, group in _by_type(runs)]
    return Table("Ford-Fulkerson over Edmonds-Karp: median and 95% interval (range, under three).",
                 ["type", "version", "seeds", "time", "augmentations"], rows, 2)


def by_order_and_rule(runs: pd.DataFrame) -> Table:
    rules = orders.rules_in(runs)
    rows = []
    for reach, version in runs.groupby("reach"):
        cells = orders.time_ratios(version, rules)
        rows += [[reach, order, *(interval_text(cells.get((order, rule))) for rule in rules)]
                 for order in orders_in(runs)]
    return Table("Ford-Fulkerson's time over Edmonds-Karp's, by which of them looks ahead: median "
                 "and 95% interval (range, under three).", ["version", "order", *rules], rows, 2)


def _slope_text(slope: float | None) -> str:
    return "-" if slope is None else f"{slope:.2f}".replace("-0.00", "0.00")


def exponents(runs: pd.DataFrame) -> Table:
    runs = size_sweep(runs)
    if runs.n.nunique() < 3:
        raise Unsupported("three or more sizes (--n) of one kind of instance")
    groups = by_contender(runs)
    measures = [(column, reach) for column in ("time_ms", "arc_scans")
                for reach in sorted(set(runs.reach))]
    rows = []
    for contender in style.in_order(groups):
        slopes = [analysis.growth(groups[contender], reach, column) for column, reach in measures]
        rows.append([style.label(contender, groups), *map(_slope_text, slopes)])
    return Table("Fitted exponents of growth with the number of flights.",
                 ["algorithm", *(f"{'time' if column == 'time_ms' else 'arc scans'}, {reach}"
                                 for column, reach in measures)], rows, 1)


def exponents_by_series(runs: pd.DataFrame) -> Table:
    sweeps = {name: group for name, group in runs.groupby("series", sort=False)
              if group.n.nunique() > 2}
    if not sweeps:
        raise Unsupported("three or more sizes (--n) of one family")
    contenders = style.in_order(by_contender(runs))
    rows = []
    for name, sweep in sweeps.items():
        groups = by_contender(sweep)
        for contender in style.in_order(groups):
            slopes = [analysis.growth(groups[contender], "", column)
                      for column in ("time_ms", "augmentations", "arc_scans")]
            rows.append([name, style.label(contender, contenders),
                         *map(_slope_text, slopes)])
    return Table("Fitted exponents of growth with the nodes, or in diamond with the capacity.",
                 ["family", "algorithm", "time", "augmentations", "arc scans"], rows, 2)


def without_versions(table: Table) -> Table:
    """For networks, which have none."""
    caption, header, rows, text_columns = table
    if "version" not in header:
        return table
    place = header.index("version")
    header, *rows = (row[:place] + row[place + 1:] for row in (header, *rows))
    return Table(caption, header, rows, text_columns - 1)
