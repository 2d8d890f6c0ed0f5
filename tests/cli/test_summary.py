"""bench summary, on real runs and on rows whose right summary can be worked out by hand."""

import json
import random
import re
from pathlib import Path

import pytest

from programs import (RESAVED, bench, refusal, rows_of, student, summary_rows, unwrapped,
                      write_rows)

SWEEP = ("--n", "40,60", "--density", "0.2,0.45", "--reps", 3, "--warmup", 0)


def runs(algo, times, steps=10, scans=1000, **changes):
    if not isinstance(times, list):
        times = [times] * 6
    return [{"instance": "day", "n": 9, "reach": "v1", "turnaround": 15, "network": "textbook",
             "method": "reduce", "algo": algo, "rep": rep, "status": "ok", "pilots": 7,
             "augmentations": steps, "arc_scans": scans, "build_ms": 40, "solve_ms": time,
             "cpu_ms": time, "order": "report", "timing": "in-process", **changes}
            for rep, time in enumerate(times, 1)]


def late(algo):
    return runs(algo, [""], status="timeout", pilots="")


def said(*series, words=()):
    write_rows("runs.csv", [row for rows in series for row in rows])
    return unwrapped(bench("summary", "runs.csv", *words).stdout)


def ending(result):
    return result.stdout[:result.stdout.rindex("Results: ")]


@pytest.mark.parametrize("words", [
    (*SWEEP, "--algo", "ff,ek"),
    ("--n", 30, "--algo", "tuned,dinic,ibfs", "--reps", 4, "--warmup", 2),
    (*SWEEP, "--algo", "ek,dinic", "--baseline", "Dinic", "--clock", "wall", "--detail"),
    ("--n", 20, "--seed", "9..11", "--algo", "ek", *student("none"), "--reps", 1, "--per-instance"),
    ("--family", "grid,ak", "--n", "50,100", "--algo", "dinic,tuned", "--reps", 1),
    ("--n", "30,60", "--rides", "shortest", "--reps", 1)])
def test_a_file_gets_the_ending_of_its_run_however_it_was_saved(words):
    printed = ending(bench(*words, "--out", "out.csv"))
    assert bench("summary", "out.csv").stdout == printed
    rows = rows_of("out.csv")
    random.Random(1).shuffle(rows)
    write_rows("out.csv", rows)
    Path("out.csv").write_bytes(RESAVED["sep line"](Path("out.csv").read_text()))
    assert bench("summary", "out.csv").stdout == printed
    bench("merge", "out.csv", "--out", "merged.csv")
    assert bench("summary", "merged.csv").stdout == printed


def test_the_verdict_names_the_one_rival_that_beats_the_baseline():
    times = {"tuned": (10, 10), "dinic": (20, 20), "ibfs": (30, 30), "pseudoflow": (40, 40),
             "highest-label": (50, 50), "push-relabel": (5, 900)}
    text = said(*(runs(algo, time, instance=f"day{n}", n=n) for algo, both in times.items()
                  for n, time in zip((9, 90), both)), words=("--baseline", "tuned"))
    assert "push-relabel was 2.0 times as fast as tuned" in text
    assert "as fast as highest-label" not in text


def test_rows_that_go_into_a_pipe_get_their_ending_too():
    result = bench("--n", 30, "--algo", "ff,ek", "--out", "/dev/stdout")
    assert bench("summary", "-", stdin=result.stdout).stdout in result.stderr


@pytest.mark.parametrize("algos", ["ff,ek", "all", "push-relabel,highest-label", "tuned"])
def test_a_sweep_ends_in_one_table_that_fits_a_screen(algos):
    lines = ending(bench(*SWEEP, "--algo", algos, "--out", "out.csv")).splitlines()
    assert lines[1].split()[::2] == ["v1", "v2"] and max(map(len, lines)) <= 100
    assert [line.split()[:2] for line in lines[2:8]] == [
        ["flights", "density"], ["40", "0.2"], ["40", "0.45"], ["60", "0.2"], ["60", "0.45"], []]
    text = "\n".join(lines).replace("FF", "ford").replace("EK", "edmonds")
    assert all(row["algo"] in text for row in rows_of("out.csv"))
    assert bench("summary", "out.csv", "--detail").stdout.count("augmentations  ") == 8


@pytest.mark.parametrize("times, cells", [
    ([5, 6, 7, 8, 9, 9], "0.750 0.500 to 0.900, faster"),
    ([5, 6, 7, 8, 9, 11], "0.500 to 1.10, no clear difference"),
    ([11, 12, 13, 14, 15, 16], "1.35 1.10 to 1.60, slower"),
    # The logarithms have a mean of ln 0.5 and a deviation of ln 1.1, and the tabled t is 6.965.
    ([5 / 1.1, 5, 5.5], "0.500 0.341 to 0.734, faster"),
    ([5, 5], "0.500 edmonds")])
def test_a_verdict_needs_an_interval_that_leaves_out_one(times, cells):
    assert cells in said(runs("ford", times), runs("edmonds", 10))


def test_times_are_in_their_units():
    assert "40.0 ms 2.50 s" in said(runs("ford", 2500))


# Pooled, these 36 rounds would call ford faster. But it loses on one instance in six.
def test_the_interval_is_over_instances():
    assert "0.500 to 1.20, no clear difference" in said(*(
        runs(algo, time, instance=f"day{ford}") for ford in (5, 6, 7, 8, 9, 12)
        for algo, time in (("ford", ford), ("edmonds", 10))))


def test_the_clock_decides_and_is_named():
    series = runs("ford", 20, cpu_ms=5), runs("edmonds", 10)
    text = said(*series)
    assert "Time is CPU time" in text and "Ford-Fulkerson was 2.0 times as fast" in text
    text = said(*series, words=("--clock", "wall"))
    assert "Time is wall-clock time" in text and "Edmonds-Karp was 2.0 times as fast" in text


@pytest.mark.parametrize("ford, sentence", [
    (runs("ford", 5, 20, 500),
     "Ford-Fulkerson was 2.0 times as fast as Edmonds-Karp, through a shorter search: it made 2.0 "
     "times the augmentations, with 0.25 times the arc scans for each."),
    (runs("ford", 30, 30, 3000),
     "Edmonds-Karp was 3.0 times as fast as Ford-Fulkerson, through fewer steps:"),
    (runs("ford", 5), "through less time per arc scan"),
    (runs("ford", [8, 9, 10, 11, 12, 13]),
     "Ford-Fulkerson and Edmonds-Karp showed no clear difference."),
    (runs("ford", [1]), "took 0.10 times as long as Edmonds-Karp, but it takes 3 rounds"),
    (late("ford"), "Edmonds-Karp finished and Ford-Fulkerson did not (timeout)."),
    (runs("tuned", 1, 0, 0, network="timeline", method="", order=""),
     "tuned was 10 times as fast as Edmonds-Karp, on another network, the timeline."),
    (runs("mine", 50, "", "", network="", method="", order="", timing="whole-process"),
     "mine took 5.0 times as long as Edmonds-Karp, but only one of them is timed with")])
def test_the_verdict_names_the_winner_and_the_cause(ford, sentence):
    assert sentence in said(ford, runs("edmonds", 10))


def test_another_takes_the_place_of_a_baseline_that_never_finished():
    series = runs("ford", 8), late("edmonds"), runs("dinic", 2, 5, 100)
    text = said(*series)
    assert "vs FF" in text and "dinic was 4.0 times as fast as Ford-Fulkerson" in text
    assert "Edmonds-Karp did not finish (timeout)" in text
    assert "vs EK" in said(*series, words=("--baseline", "ek"))


def test_algorithms_meet_in_each_setting_and_every_case_is_told():
    text = said(*(runs(algo, time, order=order) for order, ford in (
        ("report", 5), ("by-node", 20), ("reversed", [9, 9, 9, 11, 11, 11]))
        for algo, time in (("ford", ford), ("edmonds", 10))))
    for sentence in ("Ford-Fulkerson was 2.0 times as fast as Edmonds-Karp in report order",
                     "Edmonds-Karp was 2.0 times as fast as Ford-Fulkerson in by-node order",
                     "no clear difference in reversed order"):
        assert sentence in text


def test_a_baseline_may_be_named_with_its_setting():
    series = [runs(algo, time, network=network) for algo, network, time in (
        ("dinic", "textbook", 80), ("dinic", "timeline", 8), ("ibfs", "textbook", 40),
        ("ibfs", "timeline", 2))]
    assert "ibfs was 2.0 to 4.0 times as fast as dinic in both comparisons" in said(*series)
    assert [row["ratio"] for row in summary_rows("runs.csv", "--baseline", "dinic (timeline)")] == [
        "10", "1", "5", "0.25"]
    assert "Did you mean 'dinic'" in refusal("summary", "runs.csv", "--baseline", "dinitz")


def test_noise_is_reported_where_it_hides_a_verdict():
    for times, warned in (([1, 2, 3, 4, 5, 6], False), ([4, 6, 8, 12, 14, 16], True)):
        said(runs("ford", times), runs("edmonds", 10))
        assert ("noisy rounds" in bench("summary", "runs.csv").stderr) == warned


def test_names_stay_text_in_every_format():
    name = '=a|b_<i>"c"'
    said(runs("'" + name, 5, network="", timing="self-reported"), runs("edmonds", 10))
    assert summary_rows("runs.csv")[1]["algo"] == "'" + name
    whole = json.loads(bench("summary", "runs.csv", "--format", "json").stdout)
    assert whole["rows"][1]["algo"] == whole["verdict"][0]["subject"] == name
    text = bench("summary", "runs.csv", "--format", "markdown").stdout
    table = [line for line in text.splitlines() if line.startswith("|")]
    assert table[-1].startswith(r'| =a\|b\_\<i\>"c" \* |') and "<i>" not in text
    assert len({len(re.findall(r"(?<!\\)\|", line)) for line in table}) == 1


@pytest.mark.parametrize("text, cause", [
    ("", "is empty"), ("a,b\n1,2\n", "not a result file"),
    ("instance,reach,turnaround,network,method,algo,rep,status,pilots,solve_ms\n", "no runs")])
def test_a_file_without_runs_is_refused(text, cause):
    assert cause in refusal("summary", "-", stdin=text)


def test_a_contender_is_not_raced_in_a_setting_that_it_lacks():
    text = bench("--family", "ak", "--n", "50,90", "--algo", "pseudoflow,tuned", "--order",
                 "report,reversed", "--reps", 3).stdout
    rows = [line for line in text.splitlines() if " order  " in line]
    assert [("reversed" in row, "n/a" in row, "?" in row or "tuned" in row or "pseudoflow" in row)
            for row in rows] == [(False, False, True), (True, True, False)] * 2


def test_counters_are_given_only_if_they_hold_for_every_case():
    # In v1 tuned makes no augmentation at all.
    words = ("--n", 200, "--algo", "tuned,ek", "--network", "timeline", "--reps", 1)
    assert "it made" not in unwrapped(bench(*words).stdout)
    assert "it made" in unwrapped(bench(*words, "--reach", "v2").stdout)


def test_one_shard_is_called_that():
    bench("--n", 20, "--seed", "1,2", "--algo", "ek", "--shard", "0/2", "--out", "out.csv")
    assert "only shard 0/2" in bench("summary", "out.csv").stderr


def test_a_copy_is_refused_and_unlike_timing_gets_a_warning():
    for name, words in (("warm.csv", ()), ("cold.csv", ("--cold",))):
        bench("--n", 20, "--algo", "ek", "--reps", 1, *words, "--out", name)
    Path("copy.csv").write_bytes(Path("warm.csv").read_bytes())
    assert "copy.csv: this is a copy" in refusal("summary", "warm.csv", "copy.csv")
    assert "only some of these files used --cold" in bench("summary", "warm.csv", "cold.csv").stderr
