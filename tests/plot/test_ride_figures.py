"""Figures of the least rides."""

from pathlib import Path

import pytest

from airsched_plot.command import main
from airsched_plot.figures.ride_curve import read_curve, rides_against_pilots
from programs import RESAVED, bench


@pytest.mark.parametrize("form", ["1.0 for 1", "sep line", "UTF-16 tabs"])
def test_the_curve_is_drawn_as_it_was_solved(form):
    text = bench("curve", "-", stdin=bench("generate", "--n", 500).stdout).stdout
    Path("curve.csv").write_bytes(RESAVED[form](text))
    total, saving = rides_against_pilots(read_curve(Path("curve.csv"))).figure.axes
    points = dict(total.lines[0].get_xydata())
    assert (points[57], points[64], points[72]) == (19, 8, 0)
    assert sum(saving.lines[0].get_ydata()) == 19


def test_curves_and_experiments_are_plotted_and_never_mixed_with_max_flows(capsys):
    bench("curve", "-", "--out", "curve.csv", stdin="0 1 0 60\n")
    bench("--n", "50,100", "--rides", "fewest", "--reps", 1, "--out", "rides.csv")
    assert main(["curve.csv", "rides.csv"]) == 0
    assert {path.stem for path in Path("figures").glob("*.png")} == {
        "rides-vs-pilots", "speedup-vs-flights", "time-vs-flights", "performance-profile"}
    bench("--n", 50, "--algo", "tuned", "--reps", 1, "--out", "plain.csv")
    assert main(["rides.csv", "plain.csv"]) == 2
    assert "cannot be mixed" in capsys.readouterr().err


@pytest.mark.parametrize("rows, cause", [
    ('5,"1,234",1\n6,0,0', "line 2: legs is '1,234'"), ("5,1.5,1", "line 2: legs is '1.5'"),
    ("5", "line 2: legs is ''"), ("5,9,1\n7,0,0", "the row for 6 pilots is missing")])
def test_an_edited_curve_is_never_misread(rows, cause, capsys):
    Path("curve.csv").write_text(f"pilots,legs,next_pilot_saves\n{rows}\n")
    assert main(["curve.csv"]) == 2
    assert cause in capsys.readouterr().err
