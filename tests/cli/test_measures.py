"""--measure, and intervals that borrow, on rows whose summary can be worked out by hand."""

import math

import pytest

from programs import bench, refusal, summary_rows, unwrapped, write_rows


def row(algo, seed, scans, time=1, n=100, density=0.1, **changes):
    return {"instance": f"hub_{n}_d{density}_{seed}", "family": "hub", "n": n, "seed": seed,
            "density": density, "reach": "v1", "turnaround": 15, "network": "textbook",
            "method": "reduce", "algo": algo, "rep": 1, "status": "ok", "pilots": 7,
            "augmentations": 10, "arc_scans": scans, "solve_ms": time, "cpu_ms": time, **changes}


def point(logarithms, **where):
    """FF takes half of EK's time, times e to each of these."""
    return [each for seed, logarithm in enumerate(logarithms) for each in (
        row("ford", seed, 1, 50 * math.exp(logarithm), **where),
        row("edmonds", seed, 1, 100, **where))]


def half_width(*points):
    first = summary_rows(write_rows("runs.csv", sum(points, [])))[0]
    return math.log(float(first["high"]) / float(first["low"])) / 2 * math.sqrt(3)


# The quantiles are from the usual table of Student's t, for 2 and 4 degrees of freedom.
def test_three_timetables_borrow_from_their_size_and_their_density_only():
    own, wide = point([-0.1, 0, 0.1]), [-0.7, 0, 0.7]
    assert half_width(own) == pytest.approx(6.965 * 0.1, 1e-4)
    assert half_width(own, point(wide, n=200, density=0.2)) == pytest.approx(6.965 * 0.1, 1e-4)
    assert half_width(own, point(wide, n=200)) == pytest.approx(3.747 * 0.5, 1e-4)
    assert half_width(own, point(wide, density=0.2)) == pytest.approx(3.747 * 0.5, 1e-4)
    assert half_width(own, point([0, 0, 0], n=200)) == pytest.approx(3.747 * 0.1, 1e-4)
    assert "spread of neighbouring points" in unwrapped(bench("summary", "runs.csv").stdout)


def test_a_counter_has_its_own_winner_and_an_interval_over_timetables():
    write_rows("runs.csv", [each for seed in range(1, 7) for each in (
        row("ford", seed, 100 * (seed + 1), 1), row("edmonds", seed, 100, 5))])
    ford = summary_rows("runs.csv", "--measure", "scans")[0]
    columns = ("measure", "ratio", "low", "high", "verdict", "interval_over")
    assert [ford[each] for each in columns] == ["scans", "4.5", "2", "7", "slower", "instances"]
    assert "Ford-Fulkerson made 4.5 times the arc scans of Edmonds-Karp." in bench(
        "summary", "runs.csv", "--measure", "scans").stdout
    assert summary_rows("runs.csv")[0]["verdict"] == "faster"
    assert summary_rows("runs.csv", "--measure", "augmentations")[0]["verdict"] == "unclear"


def test_counts_on_one_timetable_are_exact_and_one_that_counts_none_has_no_ratio():
    write_rows("runs.csv", [row("ford", 1, 50), row("edmonds", 1, 100), row("tuned", 1, 0)])
    assert [(each["ratio"], each["low"], each["verdict"])
            for each in summary_rows("runs.csv", "--measure", "scans")] == [
        ("0.5", "", "faster"), ("1", "", ""), ("", "", "")]
    text = unwrapped(bench("summary", "runs.csv", "--measure", "scans").stdout)
    assert "tuned counted no arc scans" in text and "hold for no other" in text


def test_equal_counts_have_no_leader_and_no_spread():
    write_rows("runs.csv", point([0, 0, 0]) + point([0, 0, 0], n=200))
    text = bench("summary", "runs.csv", "--measure", "scans").stdout
    assert text.count("1.00-1.00  tie") == 2 and "typically made as many arc scans" in text


def test_two_runs_print_the_same_and_a_file_keeps_its_measure():
    words = ("--n", "40,60", "--seed", "1..3", "--algo", "ff,ek", "--measure", "scans", "--out")
    first, second = (bench(*words, name).stdout.rpartition("Results")[0] for name in "ab")
    assert first == second == bench("summary", "a").stdout and "EK scans" in first
    assert "EK ms" in bench("summary", "a", "--measure", "time").stdout
    assert "scans" in refusal("summary", "a", "--measure", "speed")
