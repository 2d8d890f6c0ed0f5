"""The report's numbers on the four causes: search, step size, stopping rule and arc order."""

from typing import Callable, Iterable

import pandas as pd

from airsched_plot import notation
from airsched_plot.analysis import Analysis
from airsched_plot.estimates import Estimate
from airsched_plot.figures.orders import STOPPING_RULES
from airsched_report.reference import Macros, claim, measured

# A cell is a kind of instance, a version and an arc order. All the course's files are one kind.
Cells = dict[tuple[str, str, str], Estimate]
COURSE = "course"


def _by_cell(rows_at: Callable[[str], pd.DataFrame], column: str = "ratio") -> Cells:
    """`rows_at` gives the comparisons at a level of the analysis."""
    rows = pd.concat([rows_at("type").query("family != ''"),
                      rows_at("series").query("family == ''").assign(type=COURSE)])
    return {key: measured(row, column) for key, row in rows.groupby(["type", "reach", "order"])}


def _ratios(analysis: Analysis, top: str, bottom: str, column: str = "ratio") -> Cells:
    return _by_cell(lambda level: analysis.pair(top, bottom, level), column)


def _over_report_order(analysis: Analysis, algo: str) -> Cells:
    return _by_cell(lambda level: analysis.comparisons(["order"], level).query(f"algo == '{algo}'"))


def _on_course(cells: Cells) -> Cells:
    return {key: ratio for key, ratio in cells.items() if key[0] == COURSE}


def _span(factors: Iterable[float]) -> str:
    ordered = sorted(factors)
    return " to ".join(dict.fromkeys(map(notation.factor, (ordered[0], ordered[-1]))))


def _medians(cells: Cells) -> list[float]:
    return [ratio.median for ratio in cells.values()]


def _score(cells: Cells) -> list[str]:
    """How many cells FF wins, EK wins, and neither does."""
    ford = sum(ratio.verdict == "faster" for ratio in cells.values())
    edmonds = sum(ratio.verdict == "slower" for ratio in cells.values())
    return [str(count) for count in (ford, edmonds, len(cells) - ford - edmonds)]


def _rows(rows: Iterable[list[str]]) -> str:
    return "".join(" & ".join(row) + r" \\ " for row in rows)


def _by_rule(analysis: Analysis, column: str = "ratio") -> dict[str, Cells]:
    """FF over EK, under each stopping rule."""
    return {rule: _ratios(analysis, *pair, column) for rule, pair in STOPPING_RULES.items()}


def _score_rows(by_rule: dict[str, Cells]) -> str:
    return _rows([rule, *_score(_on_course(cells)), _span(_medians(_on_course(cells))),
                  *_score(cells), _span(_medians(cells))] for rule, cells in by_rule.items())


def _losses(runs: pd.DataFrame, ahead: Cells) -> str:
    """A row for each kind and version in which plain FF beats EK with look-ahead."""
    lost: dict[tuple[str, str], dict[str, float]] = {}
    for (kind, reach, order), ratio in ahead.items():
        if ratio.verdict == "faster":
            lost.setdefault((kind, reach), {})[order] = 1 / ratio.median
    kinds = runs.groupby("type").agg({"family": "first", "n": "max", "airports": "max"})
    return _rows([kinds.family[kind], f"{kinds.n[kind]:.0f}", f"{kinds.airports[kind]:.0f}", reach,
                  ", ".join(leads), _span(leads.values())]
                 for (kind, reach), leads in lost.items())


def _winners(runs: pd.DataFrame, by_rule: dict[str, Cells]) -> Macros:
    plain, ahead = _on_course(by_rule["neither"]), _on_course(by_rule["EK only"])
    for (_, reach, order), ratio in plain.items():
        if order in ("interleaved", "by-node") or (order, reach) == ("spare-last", "v2"):
            claim(ratio.verdict == "slower",
                  f"plain EK wins on the course's files in {reach}, {order}")
        elif order != "shuffled":
            claim(ratio.verdict == "faster",
                  f"plain FF wins on the course's files in {reach}, {order}")
    claim(all(ratio.verdict == "slower" for ratio in ahead.values()),
          "EK with look-ahead beats plain FF in every cell of the course's files")
    claim(all("0" not in _score(cells)[:2] for cells in by_rule.values()),
          "under each stopping rule, each algorithm wins some cell")
    both = _on_course(by_rule["both"])
    claim([key[1:] for key, ratio in both.items()
           if ratio.verdict == "faster"] == [("v1", "reversed")],
          "with look-ahead in both, FF wins on the course's files only in v1, reversed")
    return {
        "AllCells": str(len(by_rule["neither"])), "CourseCells": str(len(plain)),
        "PlainFfLead": _span(1 / each.median for each in plain.values()
                             if each.verdict == "faster"),
        "PlainEkLead": _span(each.median for each in plain.values() if each.verdict == "slower"),
        "AheadLead": _span(_medians(ahead)),
        "AheadWins": _score(by_rule["EK only"])[1], "AheadLosses": _score(by_rule["EK only"])[0],
        "LossRows": _losses(runs, by_rule["EK only"]),
        "AheadWorst": notation.factor(1 / min(_medians(by_rule["EK only"]))),
        "BothWins": _score(by_rule["both"])[1], "BothLosses": _score(by_rule["both"])[0],
        "ScoreRows": _score_rows(by_rule)}


def _causes(analysis: Analysis) -> Macros:
    search = _ratios(analysis, "ford-bottleneck", "edmonds")
    step = _ratios(analysis, "ford", "ford-bottleneck")
    rule = _ratios(analysis, "edmonds", "edmonds-lookahead")
    claim(all(ratio.verdict == "slower" for ratio in rule.values()),
          "look-ahead makes EK faster in every cell")
    claim(min(_medians(_ratios(analysis, "ford", "edmonds", "step_ratio"))) >= 1,
          "FF takes at least EK's steps in every cell")
    claim("0" not in _score(_on_course(search))[:2], "either search can be the faster")
    claim(all((ratio.median > 1.5) == (order == "interleaved")
              for (_, _, order), ratio in _on_course(step).items()),
          "on the course's files the step size matters much only in the interleaved order")
    undoing = [ratio.median for (_, _, order), ratio in
               _on_course(_ratios(analysis, "ford-bottleneck", "edmonds", "step_ratio")).items()
               if order in ("spare-last", "by-node")]
    claim(min(undoing) > 1.5, "spare-last and by-node give FF far more steps than EK")
    changes = [
        ("search", "FF with the bottleneck / EK", search),
        ("step size", "FF / FF with the bottleneck", step),
        ("stopping rule", "EK / EK with look-ahead", rule),
        ("", "FF / FF with look-ahead", _ratios(analysis, "ford", "ford-lookahead")),
        ("order", r"EK in another order / in \emph{report}",
         _over_report_order(analysis, "edmonds")),
        ("", r"FF in another order / in \emph{report}", _over_report_order(analysis, "ford"))]
    return {"AheadGain": _span(_medians(rule)), "UndoingSteps": _span(undoing),
            "CauseRows": _rows([cause, ratio, _span(_medians(_on_course(cells))),
                                _span(_medians(cells))] for cause, ratio, cells in changes)}


def _scans(times: dict[str, Cells], scans: dict[str, Cells]) -> Macros:
    """The same contests by arc scans, which no machine can change."""
    verdicts = [{times[rule][cell].verdict, ratio.verdict}
                for rule, cells in scans.items() for cell, ratio in cells.items()]
    agreeing = sum(both in ({"faster"}, {"slower"}) for both in verdicts)
    opposed = verdicts.count({"faster", "slower"})
    claim(all("0" not in _score(cells)[:2] for cells in scans.values()),
          "each algorithm scans fewer arcs in some cell")
    claim(agreeing > 20 * opposed, "arc scans and time almost never name opposite winners")
    claim(all(ratio.verdict == "slower" for ratio in _on_course(scans["EK only"]).values()),
          "EK with look-ahead scans fewer arcs than plain FF in every cell of the course's files")
    return {"ScanRows": _score_rows(scans), "ScansAgree": str(agreeing),
            "ScansOppose": str(opposed or "none"), "ScanContests": str(len(verdicts))}


def _connections(runs: pd.DataFrame) -> Macros:
    """The share of pairs of flights that connect in v2, with the fewest and the most airports."""
    runs = runs[(runs.family == "uniform") & (runs.reach == "v2")]
    runs = runs[runs.n == runs.n.max()]
    # The textbook network has five other arcs for each flight, and three besides.
    shares = (runs.arcs - 5 * runs.n - 3) / (runs.n * (runs.n - 1) / 2)
    percent = 100 * shares.groupby(runs.airports).median()
    claim(percent.iloc[-1] < percent.iloc[0] / 2, "more airports make far fewer connections in v2")
    return {"ShareFlights": f"{runs.n.max():.0f}",
            "FewAirports": f"{percent.index[0]:.0f}", "FewShare": f"{percent.iloc[0]:.0f}",
            "ManyAirports": f"{percent.index[-1]:.0f}", "ManyShare": f"{percent.iloc[-1]:.0f}"}


def cause_findings(analysis: Analysis) -> Macros:
    """Requires the runs of the plans course-instances, orders and orders-elsewhere."""
    runs = analysis.runs
    course = runs[runs.family == ""]
    generated_kinds = runs.type[runs.family != ""].nunique()
    times, scans = _by_rule(analysis), _by_rule(analysis, "scan_ratio")
    return _winners(runs, times) | _causes(analysis) | _scans(times, scans) | _connections(runs) | {
        "CourseFiles": str(course.instance.nunique()), "GeneratedKinds": str(generated_kinds),
        "CourseFlights": f"{course.n.min():.0f} to {course.n.max():.0f}"}
