"""--seed auto and --budget, lists of seeds, and files that grow."""

import json
import shlex
import signal
from collections import Counter
from pathlib import Path

import pytest

from programs import (BENCH, bench, refusal, rows_of, run, start, summary_rows, timeless,
                      unwrapped, wait_until)

GRID = ("--n", "100,120", "--density", "0.1,0.2", "--algo", "ff,ek", "--reach", "v1")
OUT = ("--out", "out.csv")
LEAST = ("--seed", "auto", "--budget", 0.001)
MOST = ("--seed", "auto", "--budget", 10_000)
# It gives the right answer, but sleeps on 20 flights or more.
SLEEPY = "sleepy=sh -c 'cat >in.air; [ $(wc -l <in.air) -lt 20 ] || sleep 9; {} solve in.air'"


def seeds_of(path="out.csv"):
    """Those of each point, for one contender."""
    seeds = {}
    for row in rows_of(path):
        if row["algo"] == "edmonds" and row["rep"] == "1":
            seeds.setdefault((row["n"], row["asked_density"]), []).append(int(row["seed"]))
    return seeds


def is_complete(name="out"):
    return json.loads(Path(f"{name}.meta.json").read_text())["complete"]


@pytest.mark.parametrize("words, seeds", [(LEAST, 3), (MOST, 30), (("--seed", "1..4"), 4)])
def test_each_pass_gives_every_point_one_round_on_a_new_timetable(words, seeds):
    result = bench(*GRID, *words, *OUT)
    rows = rows_of("out.csv")
    assert [int(row["seed"]) for row in rows] == [
        seed for seed in range(1, seeds + 1) for _ in range(8)]
    assert {(row["rep"], row["timed_solve"], row["status"]) for row in rows} == {
        ("1", "after-others", "ok")}
    assert abs(Counter(row["algo"] for row in rows[::2])["ford"] - 2 * seeds) <= 1
    assert f"95% intervals are over {seeds} timetables" in unwrapped(result.stdout)
    assert ("even if they take longer" in result.stderr) == ("auto" in words)
    assert "To add more" not in result.stderr


def test_a_seed_is_the_same_timetable_however_it_was_asked_for():
    bench(*GRID, *LEAST, *OUT)
    bench(*GRID, "--seed", 2, "--reps", 1, "--out", "one.csv")
    apart = ("timed_solve",)
    assert all(row in timeless("out.csv", apart) for row in timeless("one.csv", apart))


def test_networks_get_seeds_and_one_that_has_none_gets_rounds():
    bench("--family", "grid,diamond", "--n", 100, "--algo", "ek", *LEAST, *OUT)
    rows = summary_rows("out.csv")
    assert {row["family"]: (row["instances"], row["rounds"]) for row in rows} == {
        "grid": ("3", "1"), "diamond": ("1", "10")}


@pytest.mark.parametrize("words, cause", [
    (("--seed", "1..3", "--budget", 5), "--budget is for --seed auto"),
    (("--seed", "auto,4"), "auto"), (("--budget", 0), "--budget")])
def test_bad_usage(words, cause):
    assert cause in refusal(*GRID, *words, *OUT) and not Path("out.csv").exists()


def test_killed_again_and_again_then_resumed():
    bench(*GRID, *MOST, "--out", "alone.csv")
    for lines in (0, 4, 37, 150):
        with start(*GRID, *MOST, *OUT, "--resume") as process:
            wait_until(lambda: Path("out.csv").exists()
                       and Path("out.csv").read_bytes().count(b"\n") >= lines)
            process.kill()
    bench(*GRID, *MOST, *OUT, "--resume")
    assert timeless("out.csv") == timeless("alone.csv") and is_complete()


def test_ctrl_c_leaves_a_whole_table():
    with start(*GRID, *MOST, *OUT) as process:
        wait_until(lambda: Path("out.csv").exists()
                   and Path("out.csv").read_bytes().count(b"\n") > 24)
        process.send_signal(signal.SIGINT)
    ford = [row for row in summary_rows("out.csv") if row["algo"] == "ford"]
    assert len(ford) == 4 and all(row["low"] for row in ford)


def test_shards_deal_out_points_and_merge_and_compare():
    for shard in range(3):
        bench(*GRID, *LEAST, "--shard", f"{shard}/3", "--out", f"{shard}.csv")
    assert "2 of 3 shards" in bench("merge", "0.csv", "1.csv", "--out", "part.csv").stderr
    assert bench("merge", "0.csv", "1.csv", "2.csv", *OUT).stderr == ""
    assert is_complete() and not is_complete("part")
    assert list(seeds_of().values()) == [[1, 2, 3]] * 4
    bench(*GRID, *MOST, "--out", "more.csv")
    assert "Regressions: 0" in bench("compare", "out.csv", "more.csv", "--tolerance", 10**6).stdout
    assert "Merge the shards" in refusal(*GRID[2:], "--n", "100,120,140", *LEAST, "--shard", "0/3",
                                         "--out", "0.csv", "--resume")


def test_the_offered_command_adds_timetables_to_this_very_file():
    result = bench(*GRID, "--seed=7", "--reps", 3, "--out", "my run.csv")
    legend = unwrapped(result.stdout)
    assert "one timetable for each point, so the intervals cover only the noise" in legend
    assert "that of a repeat" in legend
    assert bench("summary", "my run.csv").stderr.splitlines()[-1] == result.stderr.splitlines()[-1]
    before = Path("my run.csv").read_bytes()
    text = run(*shlex.split(result.stderr.splitlines()[-1]), "--budget", 0.001).stdout
    assert Path("my run.csv").read_bytes().startswith(before) and "one timetable" not in text
    assert "a timetable that ran alone was timed in repeats" in unwrapped(text)
    assert list(seeds_of("my run.csv").values()) == [[7, 1, 2, 3]] * 4


def test_nothing_is_offered_for_files():
    Path("day.air").write_text("0 1 0 60\n")
    result = bench("--input", "day.air", "--algo", "ek", *OUT)
    assert "There is one timetable" in unwrapped(result.stdout) and "--seed" not in result.stderr


def test_a_file_grows_by_seeds_sizes_densities_and_budget_and_never_shrinks():
    rest = ("--algo", "ek", "--reach", "v1", *OUT, "--resume")
    for n, density, more, points, seeds in (
            ("100", "0.1", ("--seed", "1..2"), 1, 2), ("100", "0.1", ("--seed", "1..3"), 1, 3),
            ("100,120", "0.1", LEAST, 2, 3), ("100,120", "0.1,0.2", LEAST, 4, 3),
            ("100,120", "0.1,0.2", MOST, 4, 30)):
        before = Path("out.csv").read_bytes() if Path("out.csv").exists() else b""
        bench("--n", n, "--density", density, *more, *rest)
        assert Path("out.csv").read_bytes().startswith(before) and is_complete()
        assert list(seeds_of().values()) == [list(range(1, seeds + 1))] * points
    before = Path("out.csv").read_bytes()
    assert "leaves out" in refusal("--n", "100,140,160", "--density", "0.1,0.2", *MOST, *rest)
    assert "Keep its sizes" in refusal("--n", "100,140", "--density", "0.1,0.2", *MOST, *rest)
    assert Path("out.csv").read_bytes() == before


def test_after_a_timeout_larger_sizes_are_skipped_only_under_a_budget():
    words = ("--n", "10,20,30", "--algo", "ek", "--reach", "v1", "--timeout", 0.5, "--solver",
             SLEEPY.format(shlex.quote(str(BENCH))))
    text = bench(*words, *LEAST, *OUT).stdout
    assert [(row["n"], row["status"]) for row in rows_of("out.csv") if row["algo"] == "sleepy"] == [
        ("10", "ok"), ("20", "timeout"), ("10", "ok"), ("10", "ok")]
    assert "skipped" in next(line for line in text.splitlines() if line.split()[0] == "30")
    assert "After a timeout, sleepy skipped" in unwrapped(text)
    bench("plot", "out.csv", "--format", "svg")
    assert "skipped after a timeout" in Path("figures/summary-table.md").read_text()
    assert "skipped" not in bench(*words, "--seed", "1..2", "--out", "list.csv").stdout


def test_a_size_that_everyone_skipped_is_named():
    text = bench("--n", "20,30", "--algo", "none", "--reach", "v1", "--timeout", 0.1, "--solver",
                 "sleepy=sleep 9", *LEAST, *OUT).stdout
    assert "Skipped altogether: rotations_30_10." in unwrapped(text)
    bench("plot", "out.csv", "--format", "svg")
    page = Path("figures/index.html").read_text()
    assert "Skipped altogether: rotations_30_10." in page and "To add more" not in page


def test_the_order_of_densities_and_a_shards_budget_may_change():
    for shard, densities, budget in ((0, "0.1,0.2", 0.001), (1, "0.1,0.2", 0.001),
                                     (1, "0.2,0.1", 10_000)):
        bench("--n", 100, "--density", densities, "--algo", "ek", "--budget", budget, "--shard",
              f"{shard}/2", "--out", f"{shard}.csv", "--resume")
    assert bench("merge", "0.csv", "1.csv", *OUT).stderr == ""
    bench("--n", 100, "--density", "0.1,0.2,0.3", "--algo", "ek", "--seed", "auto", *OUT,
          "--resume")
    assert list(map(len, seeds_of().values())) == [60] * 3


@pytest.mark.parametrize("seeds", [LEAST, ("--seed", "1..3")])
def test_a_density_that_cannot_be_made_does_not_stop_the_others(seeds):
    words = ("--family", "trap", "--n", 100, "--density", "0.1,0.9", "--algo", "ek", *seeds, *OUT,
             "--resume")
    assert "cannot come within 10% of density 0.9" in bench(*words).stderr
    assert list(seeds_of()) == [("100", "0.1")] and is_complete()
    assert bench(*words, "--dry-run").stdout == "0\n"


def test_the_sweep_that_a_student_tries_next_has_all_its_timetables():
    bench("--n", 100, "--density", "0.2,0.45", "--seed", "1..10", "--algo", "tuned", *OUT)
    rows = rows_of("out.csv")
    assert len(rows) == 40
    assert all(abs(float(row["density"]) / float(row["asked_density"]) - 1) <= 0.1 for row in rows)
