"""The files in tests/released/ were written by the first release, and must open for ever."""

import json
import shutil
from pathlib import Path

import pytest

from programs import ROOT, bench, rows_of

PLAN = ("--plan", "plan.toml")
RUN = ["instance", "reach", "network", "method", "algo", "rep"]
WORK = ["pilots", "first_pass_pilots", "nodes", "arcs", "augmentations", "arc_scans", "phases",
        "pushes", "relabels"]


@pytest.fixture(autouse=True)
def samples(in_scratch_folder):
    shutil.copytree(ROOT / "tests" / "released" / "1", ".", dirs_exist_ok=True)


def work_in(path):
    return {tuple(row[column] for column in RUN): [row[column] for column in WORK]
            for row in rows_of(path)}


def test_released_names_keep_their_counters_and_compare():
    bench(*PLAN, "--out", "new.csv")
    old, new = work_in("whole.csv"), work_in("new.csv")
    assert {key: new[key] for key in old} == old
    text = bench("compare", "whole.csv", "new.csv", "--tolerance", 1_000_000).stdout
    assert f"Pairs compared: {len(old)}. Regressions: 0. Other changes: 0" in text


def test_a_released_run_of_all_resumes():
    whole = work_in("whole.csv")
    kept = b"".join(Path("whole.csv").read_bytes().splitlines(keepends=True)[:40])
    Path("whole.csv").write_bytes(kept)
    bench(*PLAN, "--out", "whole.csv", "--resume")
    assert Path("whole.csv").read_bytes().startswith(kept) and work_in("whole.csv") == whole


def test_a_released_shard_merges_with_a_new_one():
    bench(*PLAN, "--shard", "1/2", "--out", "new.csv")
    bench("merge", "shard-0.csv", "new.csv", "--out", "both.csv")
    assert work_in("both.csv").items() >= work_in("whole.csv").items()
    assert {(row["algo"], row["order"]) for row in rows_of("both.csv")
            if row["algo"] in ("ford", "tuned")} == {("ford", "report"), ("tuned", "")}
    assert json.loads(Path("both.meta.json").read_text())["complete"]


def test_a_released_roster_is_checked():
    assert bench("check", "day.air", "ford.json").stdout.startswith("valid and minimal under v2")


@pytest.mark.parametrize("algo", ["ford", "edmonds"])
def test_released_names_keep_their_rosters(algo):
    result = bench("solve", "day.air", "--reach", "v2", "--algo", algo, "--format", "json")
    roster = json.loads(result.stdout)
    for route in roster["routes"]:
        for leg in route:
            assert leg.pop("source_row") == leg["flight"]  # The release did not have it.
    assert roster == json.loads(Path(f"{algo}.json").read_text())


def test_a_released_run_of_the_libraries_resumes_without_later_ones():
    words = ("--n", 20, "--reps", 1, "--out", "out.csv")
    bench(*words, "--algo", "lemon,boost,suitesparse")
    meta = json.loads(Path("out.meta.json").read_text())
    del meta["all_algorithms"]  # The release did not write it.
    Path("out.meta.json").write_text(json.dumps(meta))
    assert bench(*words, "--algo", "libraries", "--resume", "--dry-run").stdout == "0\n"
