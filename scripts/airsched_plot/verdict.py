"""The verdict and the numbers of `bench summary`, so that the page and the screen agree."""

import json
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

import pandas as pd

from airsched_plot import factors, notation, results
from airsched_plot.estimates import FEWEST_FOR_AN_INTERVAL, Unsupported
from airsched_plot.words import listed, name, say

Finding = dict[str, Any]
CONFIRMED = ["faster", "slower"]  # The verdicts of a row that name a winner.
# What bench calls these in its sentences.
TITLES = {"ford": "Ford-Fulkerson", "edmonds": "Edmonds-Karp"}


@dataclass(frozen=True)
class Summary:
    findings: list[Finding]
    rows: pd.DataFrame  # One for each size, version and contender, with the factors of its runs.


def _as_result_file(runs: pd.DataFrame) -> str:
    rows = runs[results.TEXT_COLUMNS + results.NUMBER_COLUMNS + results.LATER_TEXT_COLUMNS
                + results.LATER_NUMBER_COLUMNS].copy()
    for column in ("instance", "algo"):
        rows[column] = "'" + rows[column]  # bench takes it off again, and keeps the rest as typed.
    rows["rep"] += runs.source * runs.rep.max()  # Rounds pair up only within one file.
    rows["turnaround"] = rows.turnaround.where(rows.reach != "")
    rows["flow"] = rows.flow.where(rows.flow < 2**53)  # A float has lost digits of a larger one.
    return str(rows.to_csv(index=False, float_format="%.17g"))


def _with_factors(rows: pd.DataFrame, runs: pd.DataFrame) -> pd.DataFrame:
    """A size is named after its type, or after its first instance."""
    facts = runs[[*factors.OF_INSTANCES, "group", "density_level", "type"]]
    by_size = runs.groupby("group")
    facts = facts.assign(**{f"{end}_{column}": by_size[column].transform(end)
                            for column in ("n", "nodes", "density") for end in ("min", "max")})
    named = pd.concat([facts.set_index(names) for names in (
        runs.instance, runs.type, runs.instance + " etc.")])
    rows = rows.join(named[~named.index.duplicated()], on="size")
    numbers = ["time_ms", "augmentations", "ratio", "low", "high", "turnaround", "asked_density",
               "density", "nodes"]
    rows = rows.astype(dict.fromkeys(numbers, float))
    return rows.assign(version=(rows.reach + " " + rows.rides).str.strip(),
                       turnaround=rows.turnaround.fillna(0))


def summarise_with_bench(runs: pd.DataFrame, provenance: dict[str, Any],
                         baseline: Optional[str] = None) -> Summary:
    """Raises Unsupported if there is no bench, or if it refuses these runs."""
    bench = os.environ.get("AIRSCHED_BENCH") or shutil.which("bench")
    if not bench or not os.access(bench, os.X_OK):
        raise Unsupported("bench, on the PATH or named by AIRSCHED_BENCH; scripts/run builds it")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "runs.csv").write_text(_as_result_file(runs), encoding="utf-8")
        # The rest of the provenance is of the whole file, and these may be only some of its rows.
        Path(folder, "runs.meta.json").write_text(json.dumps({
            "format_version": 1, **{key: provenance[key] for key in ("summary", "experiment")
                                    if key in provenance}}))
        result = subprocess.run(
            [os.path.abspath(bench), "summary", "runs.csv", "--format", "json",
             "--clock", runs.clock.iloc[0], *([f"--baseline={baseline}"] if baseline else [])],
            cwd=folder, capture_output=True, encoding="utf-8", errors="replace", check=False)
    if result.returncode != 0 or not result.stdout.startswith("{"):
        cause = result.stderr.strip().partition("\n")[0].removeprefix("bench: ")
        raise Unsupported(f"bench summary, which said: {cause}")
    whole = json.loads(result.stdout)
    return Summary(whole["verdict"], _with_factors(pd.DataFrame(whole["rows"]), runs))


def _in_our_words(text: str, algos: set[str]) -> str:
    """bench names a contender or a case with a few fixed words, as in "dinic (timeline)"."""
    words = {TITLES.get(algo, algo): name(algo) for algo in algos}
    for factor, values in (("network", ["textbook", "timeline"]), ("method", ["reduce", "bisect"])):
        for value in values:
            words.setdefault(value, say(f"label.{factor}", value=factors.value_text(factor, value)))
    for order in (*factors.ORDERS, "own"):
        words[f"{order} order"] = say("label.order", value=say(f"order.{order}"))
    for status in results.STATUSES[1:]:
        words.setdefault(status, say(f"status.{status}"))
    words["and"] = say("notation.and", first="", last="").strip()
    longest_first = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    return re.sub(rf"(?<![^ (])(?:{longest_first})(?![^ ,)])", lambda found: words[found[0]], text)


def _where(finding: Finding, algos: set[str]) -> str:
    cases, of, names = finding["cases"], finding["of"], finding["where"]
    if of <= 1:
        return ""
    if names and (cases < of or len(names) == of):
        return say("where.named", names=listed(_in_our_words(each, algos) for each in names))
    key = "some" if cases < of else "both" if of == 2 else "all"
    return say(f"where.{key}", cases=notation.count(cases), of=notation.count(of))


def sentence(finding: Finding, algos: set[str]) -> str:
    """The finding's own sentence, in the language and with the names of the figures."""
    def ends(field: str) -> str:
        low, high = finding[field] or (1, 1)
        return notation.factors(low, high)

    counters = ""
    if finding["augmentations"] and finding["scans_per_augmentation"]:
        counters = say("cause.counters", steps=ends("augmentations"),
                       scans=ends("scans_per_augmentation"))
    elif finding["arc_scans"]:
        counters = say("cause.counted_scans", scans=ends("arc_scans"))
    form, detail, cause = finding["form"], finding["detail"], ""
    if finding["cause"]:
        spread = "everywhere" if finding["cause_holds_everywhere"] else "most_often"
        cause = say(f"cause.{spread}", cause=say(f"cause.{finding['cause']}",
                                                 network=factors.value_text("network", detail)))
        cause += say(f"cause.{spread}_counted", counters=counters) if counters else ""
    if form == "too-few":
        cause = say("cause.aside", counters=counters) if counters else ""
        detail = say(f"count.{detail}", count=FEWEST_FOR_AN_INTERVAL)
    if form == "unfinished" and finding["other"]:
        form = "outlasted"
    return say(f"verdict.{form}", subject=_in_our_words(finding["subject"], algos),
               other=_in_our_words(finding["other"], algos), factor=ends("factor"),
               where=_where(finding, algos), cause=cause, detail=_in_our_words(detail, algos))
