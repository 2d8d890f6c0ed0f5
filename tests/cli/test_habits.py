"""What people type without reading the manual."""

import re
from pathlib import Path

import pytest

from programs import bench, refusal, rows_of

QUICK = ("--algo", "tuned", "--reps", 1, "--warmup", 0, "--out", "runs.csv")


def names(*words):
    bench(*words, "--reach", "v1", *QUICK)
    return [row["instance"].split("_") for row in rows_of("runs.csv")]


@pytest.mark.parametrize("typed, sizes", [
    ("100..2000", [100, 200, 500, 1000, 2000]), ("30..250,300", [30, 50, 100, 200, 250, 300]),
    ("50..50", [50]), ("20..50,50..100", [20, 50, 100])])
def test_a_range_is_its_ends_and_the_steps_between(typed, sizes):
    assert [int(name[1]) for name in names("--n", typed)] == sizes


@pytest.mark.parametrize("option, typed, values", [
    ("--density", "0.05..0.45", ["d0.05", "d0.1", "d0.2", "d0.45"]),
    ("--airports", "3..20", ["3", "5", "10", "20"])])
def test_densities_and_airports_take_ranges(option, typed, values):
    assert [name[2] for name in names("--n", 100, option, typed)] == values


def test_a_plan_takes_a_range():
    Path("plan.toml").write_text('n = "10..50"\n')
    assert [name[1] for name in names("--plan", "plan.toml")] == ["10", "20", "50"]


@pytest.mark.parametrize("words, cause", [
    (("--n", "2000..100"), "smaller end first"), (("--n", "100.."), "not a whole number"),
    (("--n", "1..2..3"), "not a whole number"), (("--density", "0..0.5"), "above 0"),
    (("--order", "both"), "not one of")])
def test_a_bad_range_is_refused(words, cause):
    message = refusal(*words)
    assert words[0] in message and cause in message


def test_both_versions():
    bench("--n", 20, "--reach", "Both", *QUICK)
    assert [row["reach"] for row in rows_of("runs.csv")] == ["v1", "v2"]


def test_the_help_fits_one_screen_and_the_rest_is_under_help_all():
    short, whole = bench("--help").stdout, bench("--help-all").stdout
    assert len(short.splitlines()) <= 23 and max(map(len, short.splitlines())) <= 80
    options = set(re.findall(r"--[a-z-]+", whole))
    assert set(re.findall(r"--[a-z-]+", short)) | {"--shard", "--zones"} < options
    listed = re.split(r"(?i)subcommands:", whole)[1].partition("\n\n")[0]
    commands = re.findall(r"^  (\w+) ", listed, re.M)
    assert len(commands) > 10 and set(commands) <= set(short.split())
    assert "Excludes" not in whole + bench("generate", "--help").stdout


def test_plot_has_its_own_help_and_errors():
    assert "--lang" in bench("plot", "--help").stdout
    assert "missing.csv: cannot open" in refusal("plot", "missing.csv")
    assert "put the command first" in refusal("--n", 5, "plot")
