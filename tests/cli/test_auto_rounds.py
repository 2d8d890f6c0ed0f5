"""--reps auto: the number of rounds follows from the cost, and all that counts rounds knows it."""

import json
import os
from pathlib import Path

import pytest

from programs import bench, refusal, rows_of, summary_rows

# It is costly on two flights, and cheap on one.
SLOW = "slow=sh -c 'n=$(wc -l); [ $n = 1 ] || sleep 0.35; echo $n'"
RUN = ("--input", "1.air", "2.air", "--reach", "v1", "--algo", "ek", "--solver", SLOW)
ROUNDS = [("1", "10")] * 2 + [("2", "3")] * 2


@pytest.fixture(autouse=True)
def timetables(in_scratch_folder):
    for flights in (1, 2):
        Path(f"{flights}.air").write_text("0 1 0 60\n" * flights)


def rounds_in(path):
    return [(row["n"], row["rounds"]) for row in summary_rows(path)]


def test_a_costly_problem_gets_three_rounds_wherever_the_run_was_cut():
    words = (*RUN, "--out", "out.csv", "--resume")
    assert bench(*words, "--dry-run").stdout == "40\n"
    bench(*words)
    assert rounds_in("out.csv") == ROUNDS and summary_rows("out.csv")[3]["low"] != ""
    assert bench(*words, "--dry-run").stdout == "0\n"
    assert bench("compare", "out.csv", "out.csv").stderr == ""
    lines = Path("out.csv").read_bytes().splitlines(keepends=True)
    for rows, left in ((20, 20), (23, 3)):
        Path("out.csv").write_bytes(b"".join(lines[:rows + 1]))
        assert bench(*words, "--dry-run").stdout == f"{left}\n"
        assert f"lacks up to {left} runs" in bench("summary", "out.csv").stderr
        bench(*words)
        assert rounds_in("out.csv") == ROUNDS
    assert 'reps was "auto", and is 10' in refusal(*words, "--reps", 10)


def test_shards_with_different_rounds_make_a_whole():
    for shard in (0, 1):
        bench(*RUN, "--reps", "AUTO", "--shard", f"{shard}/2", "--out", f"{shard}.csv")
    assert bench("merge", "1.csv", "0.csv", "--out", "all.csv").stderr == ""
    assert json.loads(Path("all.meta.json").read_text())["complete"]
    assert rounds_in("all.csv") == ROUNDS


def test_a_number_holds_whatever_the_cost():
    bench(*RUN, "--reps", 4, "--warmup", 0, "--out", "out.csv")
    assert {rounds for _, rounds in rounds_in("out.csv")} == {"4"}
    assert {row["timed_solve"] for row in rows_of("out.csv") if row["algo"] == "edmonds"} == {
        "repeat"}


@pytest.mark.linux
def test_the_provenance_has_the_cores_that_the_run_could_use():
    one_core = {min(os.sched_getaffinity(0))}
    bench("--n", 5, "--algo", "ek", "--out", "out.csv",
          preexec_fn=lambda: os.sched_setaffinity(0, one_core))
    meta = json.loads(Path("out.meta.json").read_text())
    assert meta["usable_cores"] == 1 and {"governor", "huge_pages"} <= set(meta)
