import csv
import json
import math
import shutil
from pathlib import Path

import pytest
from matplotlib.colors import to_hex

from airsched_plot import analysis, drawing, markup, results, tables
from airsched_plot.command import main
from airsched_plot.figures import orders, pilots, ratios, sweeps
from airsched_plot.figures.ff_against_ek import ff_against_ek
from airsched_plot.figures.roster import gantt, read_roster
from airsched_plot.summary import Estimate, estimate, summarise
from airsched_report import causes, findings
from programs import CASES, ROOT, bench

COLUMNS = results.TEXT_COLUMNS + results.NUMBER_COLUMNS + ["timeout_s", "order"]


def row(algo, n, time, seed=1, **changes):
    return {"instance": f"hub_{n}_5_{seed}", "family": "hub", "n": n, "airports": 5,
            "horizon": 1440, "seed": seed, "density": 0.1, "reach": "v1", "turnaround": 15,
            "network": "textbook", "method": "reduce", "algo": algo, "rep": 1, "status": "ok",
            "pilots": 10, "build_ms": 0, "solve_ms": time, "cpu_ms": time, "timeout_s": 60,
            "augmentations": 2 * n if algo == "ford" else n, "arc_scans": 100 * n,
            "order": "report", **changes}


def timeout(algo, n, seed=1):
    return row(algo, n, "", seed, status="timeout", pilots="", augmentations="")


def load(rows):
    with open("runs.csv", "w", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        writer.writerows(rows)
    return results.load([Path("runs.csv")])


def sweep():
    """The median time is n^2 for ford and n^3 for edmonds; one seed is far off."""
    return [row(algo, n, factor * n**power, seed) for algo, power in (("ford", 2), ("edmonds", 3))
            for n in (10, 20, 40) for seed, factor in enumerate((0.5, 1, 7), 1)]


def test_the_interval_has_the_tabled_ranks():
    assert estimate(range(1, 11)) == Estimate(5.5, 2, 9, 10)
    assert estimate(range(1, 101)) == Estimate(50.5, 40, 61, 100)
    assert estimate([3, 1, 2]) == Estimate(2, 1, 3, 3)


def test_plotted_medians_and_exponents():
    figure = sweeps.time_against_flights(load(sweep()))
    assert [list(line.get_ydata()) for line in figure.axes[0].lines] == [
        [100, 400, 1600], [1000, 8000, 64000]]
    assert [text.get_text() for text in figure.legends[0].get_texts()] == [
        "Ford-Fulkerson: 2.0", "Edmonds-Karp: 3.0"]


def test_bars_on_a_curve_span_the_interval():
    bars = sweeps.time_against_flights(load(sweep())).axes[0].collections[0]
    assert bars.get_segments()[0].tolist() == [[10, 50], [10, 700]]


@pytest.mark.parametrize("changes, clock, time", [
    ({}, "CPU time", 2), ({"cpu_ms": ""}, "wall-clock time", 9),
    ({"network": "", "cpu_ms": 30}, "wall-clock time", 9)])
def test_figures_go_by_cpu_time_where_that_is_fair(changes, clock, time):
    runs = load([row("ford", 10, 9, **{"cpu_ms": 2, **changes})])
    assert list(runs.time_ms) == [time] and clock in drawing.describe(runs)
    assert list(results.load([Path("runs.csv")], "wall").time_ms) == [9]


@pytest.mark.parametrize("words", [("--reps", 3), ("--reps", 7, "--clock", "wall"),
                                   ("--seed", "1..4", "--reps", 1)])
def test_ratios_and_intervals_are_those_of_the_summary(words):
    bench("--n", 30, "--algo", "ff,ek", "--reach", "v1", *words, "--out", "runs.csv")
    ford = json.loads(bench("summary", "runs.csv", "--format", "json").stdout)["rows"][0]
    runs = results.load([Path("runs.csv")])
    drawn = summarise(analysis.ratio_of(runs, "ford", "edmonds", "time_ms"), "ratio")
    assert [drawn.median, drawn.low, drawn.high] == pytest.approx(
        [ford["ratio"], ford["low"], ford["high"]], rel=1e-3)


def test_derived_columns():
    (run,) = load([row("ford", 10, 3, build_ms=2, peak_kib=3072)]).itertuples()
    assert (run.total_ms, run.peak_mib, run.scans_a_step) == (5, 3, 50)


def test_an_interval_is_over_instances_however_many_rounds_each_has():
    runs = load([row("ford", 10, time, seed, rep=rep)
                 for seed, time in enumerate((1, 2, 9)) for rep in range(1, 11)])
    assert summarise(runs, "time_ms") == Estimate(2, 1, 9, 3)


def test_rounds_pair_only_within_one_file():
    load([row("ford", 10, 1), row("edmonds", 10, 2)])
    Path("runs.csv").rename("first.csv")
    load([row("ford", 10, 100), row("edmonds", 10, 200)])
    runs = results.load([Path("first.csv"), Path("runs.csv")])
    assert list(analysis.ratio_of(runs, "ford", "edmonds", "time_ms").ratio) == [0.5, 0.5]


def test_a_ratio_fails_if_its_base_did():
    runs = load([row("ford", 10, 1), timeout("edmonds", 10)])
    assert tables.ff_over_ek(runs).rows[0][3] == "timeout"


def test_one_size_gives_bars():
    figure = ff_against_ek(load([each for each in sweep() if each["n"] == 10]))
    assert [[bar.get_width() for bar in axes.patches] for axes in figure.axes] == [
        [20, 10], [50, 100], [100, 1000]]


def test_a_timeout_is_drawn_at_its_limit_and_never_averaged_in():
    runs = load([*sweep(), row("ford", 80, 1), timeout("ford", 80, seed=2)])
    curve, *others = sweeps.time_against_flights(runs).axes[0].lines
    assert list(curve.get_xdata()) == [10, 20, 40]
    assert [line.get_xydata().tolist() for line in others if line.get_gid() == "timeout"] == [
        [[80, 60_000]]]
    assert tables.cpu_time(runs).rows[-1] == ["hub_80_5", "v1", "2", "timeout", "-"]


def test_tables_give_means_and_paired_ratios():
    runs = load(sweep())
    assert tables.cpu_time(runs).rows[0] == ["hub_10_5", "v1", "3", "283", "2,833"]
    assert tables.ff_over_ek(runs).rows[0][3:] == ["0.10 (0.10 to 0.10)", "2.00 (1.92 to 2.08)"]


@pytest.mark.parametrize("seeds, text", [(3, "FF\n20.0×"), (2, "too few\nruns")])
def test_a_winner_takes_three_values(seeds, text):
    runs = load([row(algo, 20, time, seed) for algo, time in (("ford", 1), ("edmonds", 20))
                 for seed in range(seeds)])
    assert ratios.winner(runs)[2] == text


def two_orders():
    times = {"report": (2, 4, 1), "by-node": (12, 4, 12)}
    return load([row(algo, 10, time, seed, order=order) for order in times for seed in range(6)
                 for algo, time in zip(("ford", "edmonds", "edmonds-lookahead"), times[order])])


def test_each_order_and_rule_has_its_cell_in_the_winners_colour():
    (axes,) = orders.by_order_and_rule(two_orders()).axes
    colours = {"FF": "#d55e00", "EK": "#0072b2", "tie": "#f4f4f4"}
    assert {text.get_position(): (text.get_text(), to_hex(cell.get_facecolor()))
            for text, cell in zip(axes.texts, axes.patches)} == {
        (0, 0): ("0.50", colours["FF"]), (1, 0): ("2.0", colours["EK"]),
        (0, 1): ("3.0", colours["EK"]), (1, 1): ("1.0", colours["tie"])}


@pytest.mark.parametrize("words, ratio, order", [([], "0.50", "report"),
                                                 (["--order", "by-node"], "3.00", "by-node")])
def test_orders_are_never_averaged_together(words, ratio, order):
    two_orders()
    assert main(["runs.csv", "--only", "ff-over-ek", *words]) == 0
    text = Path("figures/ff-over-ek.md").read_text()
    assert f"{ratio} ({ratio} to {ratio})" in text and f"Arc order: {order}" in text


def test_files_of_the_first_release_draw():
    released = ROOT / "tests" / "released" / "1"
    runs = results.load([released / "whole.csv"])
    assert set(runs.order[runs.algo == "ford"]) == {"report"}
    assert main([f"{released}/whole.csv", f"{released}/ford.json", "--only", "ff-vs-ek"]) == 0
    assert Path("figures/ff-vs-ek.png").exists() and Path("figures/roster.png").exists()


def test_ratio_against_flights_less_pilots():
    runs = load([row(algo, 100, time, family="planted", instance=f"planted_100_5_p{fewest}_1")
                 for fewest, ford in ((100, 8), (10, 2))
                 for algo, time in (("ford", ford), ("edmonds", 4))])
    line = ratios.ratio_against_spare_pilots(runs).axes[0].lines[1]
    assert line.get_xydata().tolist() == [[0, 2], [90, 0.5]]


def test_performance_profile():
    runs = load([row("ford", 10, 2), row("edmonds", 10, 6), timeout("ford", 20),
                 row("edmonds", 20, 5), row("ford", 30, 1)])
    assert [list(each) for each in analysis.performance_ratios(runs).values()] == [
        [1, math.inf], [3, 1]]
    ford, edmonds = ratios.performance_profile(runs).axes[0].lines
    assert (ford.get_ydata()[-1], list(edmonds.get_ydata())) == (50, [0, 50, 100, 100])


def test_pilots_saved_and_first_pass():
    runs = load([row("edmonds", 10, 1),
                 row("edmonds", 10, 1, reach="v2", pilots=8, first_pass_pilots=12)])
    assert list(pilots.savings(runs).saved) == pytest.approx([20])
    assert list(pilots.first_pass_excess(runs).excess) == [50]


def test_names_print_as_typed():
    name = "_my$a^$50%"
    runs = load([row(name, n, n, network="", method="", order="") for n in (1, 2)])
    assert drawing.legend_entries(runs)[0][0] == f"{name} (whole process)"
    assert main(["runs.csv", "--only", "time-vs-flights"]) == 0
    assert markup.latex_text(name) == r"\_my\$a\textasciicircum{}\$50\%"
    assert markup.markdown_text("a|_b\nc") == r"a\|\_b c"


def test_gantt_marks_the_passenger_leg():
    Path("roster.json").write_text(bench("solve", CASES / "shared-passenger-leg.air", "--reach",
                                         "v2", "--format", "json").stdout)
    bars = gantt(read_roster(Path("roster.json"))).axes[0].patches
    assert (len(bars), [bar.get_x() * 60 for bar in bars if bar.get_hatch()]) == (6, [100])


@pytest.mark.parametrize("name, text", [
    ("a.csv", ""), ("a.csv", "a,b\n1,2\n"), ("a.csv", ",".join(COLUMNS)), ("a.csv", "\udcff"),
    ("a.json", json.dumps({"routes": 3}))])
def test_a_foreign_file_gets_one_line(name, text, capsys):
    Path(name).write_text(text, errors="surrogateescape")
    assert main([name]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert name in line and not Path("figures").exists()


def test_from_bench_to_figures(capsys):
    bench("--n", 30, "--reps", 1, "--out", "runs.csv")
    assert main(["runs.csv"]) == 0
    assert all(Path("figures", name).stat().st_size
               for name in ("ff-vs-ek.pdf", "ff-vs-ek.png", "cpu-time.tex", "cpu-time.md"))
    assert "Left out time-vs-flights: it needs two or more sizes" in capsys.readouterr().err


def test_nothing_but_timeouts_still_draws():
    load([timeout(algo, n) for algo in ("ford", "edmonds") for n in (10, 20)])
    assert main(["runs.csv"]) == 0 and Path("figures/time-vs-flights.png").exists()


def test_the_report_stops_when_the_data_names_another_winner():
    shutil.copy(ROOT / "results" / "size.csv", ".")
    runs = results.load([Path("size.csv")])
    swapped = runs.assign(algo=runs.algo.replace({"ford": "edmonds", "edmonds": "ford"}))
    assert "FfTimeOne" in findings.size_findings(runs)
    with pytest.raises(findings.Contradicted, match="FF is faster"):
        findings.size_findings(swapped)


def test_the_report_stops_when_look_ahead_does_not_win():
    runs = results.load([ROOT / "results" / "course-instances.csv"])
    runs = runs[runs.instance.str.endswith("_1.air")]
    slowed = runs.assign(time_ms=runs.time_ms.where(runs.algo != "edmonds-lookahead", 1000))
    with pytest.raises(findings.Contradicted, match="EK with look-ahead beats plain FF"):
        causes.cause_findings(slowed)
