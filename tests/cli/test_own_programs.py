"""What a program reports in comment lines, --like, and names and commands that mislead."""

import shlex
from pathlib import Path

import pytest

from programs import bench, refusal, rows_of, summary_rows, unwrapped, write_rows

ONE = ("--n", 1, "--reach", "v1", "--reps", 3, "--out", "out.csv")


def printing(*lines, name="mine"):
    script = "".join(f"echo {shlex.quote('c ' + line)}; " for line in lines) + "echo 1"
    return "--solver", f"{name}=sh -c {shlex.quote(script)}"


def row_of(name):
    return next(row for row in summary_rows("out.csv") if row["algo"] == name)


def test_counters_fill_their_columns_and_a_line_that_we_do_not_know_gets_one_warning():
    counts = {"augmentations": "7", "arc_scans": "80", "phases": "2", "pushes": "0"}
    said = bench(*ONE, "--algo", "none", *printing(
        *map(" ".join, counts.items()), "relabels many", "augmentation 9", "other")).stderr
    assert all(row.items() >= {**counts, "relabels": "", "status": "ok"}.items()
               for row in rows_of("out.csv"))
    assert said.count("'c augmentation 9' is ignored") == 1 and "mean 'augmentations'" in said
    assert said.count("its relabels is 'many'") == 1


@pytest.mark.parametrize("lines, clock, time", [
    (["time_ms 12"], "wall", "12"), (["cpu_ms 11"], "cpu", "11"),
    (["time_ms 12", "cpu_ms 11"], "cpu", "11")])
def test_a_reported_time_meets_ours_on_its_own_clock(lines, clock, time):
    bench(*ONE, "--algo", "ek", *printing(*lines))
    mine, ours = row_of("mine"), sorted(
        float(row["cpu_ms" if clock == "cpu" else "solve_ms"]) for row in rows_of("out.csv")
        if row["algo"] == "edmonds")
    assert (mine["clock"], mine["time_ms"], mine["verdict"]) == (clock, time, "slower")
    assert float(row_of("edmonds")["time_ms"]) == pytest.approx(ours[1])


def test_on_the_other_clock_it_is_a_whole_process():
    bench(*ONE, "--algo", "ek", *printing("time_ms 77"))
    mine = summary_rows("out.csv", "--clock", "cpu")[1]
    assert (mine["timing"], mine["verdict"]) == ("whole-process", "unlike")
    assert float(mine["time_ms"]) in [pytest.approx(float(row["process_cpu_ms"] or 0))
                                      for row in rows_of("out.csv")]
    assert "did not report its CPU time" in bench("summary", "out.csv", "--clock", "cpu").stderr


def test_programs_on_two_clocks_are_never_set_against_each_other():
    bench(*ONE, "--algo", "none", *printing("time_ms 1", name="a"),
          *printing("cpu_ms 50", name="b"))
    assert row_of("b")["verdict"] == "unlike"


def test_a_released_row_with_a_reported_time_is_judged_by_the_wall_clock():
    bench(*ONE, "--algo", "ek", *printing("time_ms 12"))
    later = ("like", "reported", "process_ms", "process_cpu_ms")
    write_rows("out.csv", [{column: cell for column, cell in row.items() if column not in later}
                           for row in rows_of("out.csv")])
    assert (row_of("mine")["clock"], row_of("mine")["time_ms"]) == ("wall", "12")


@pytest.mark.parametrize("line", ["time_ms 50000", "cpu_ms 50000"])
def test_an_impossible_time_is_not_used_and_the_file_says_so(line):
    said = bench(*ONE, "--algo", "ek", *printing(line)).stderr
    assert said.count("is it in milliseconds?") == 1
    for row in (row for row in rows_of("out.csv") if row["algo"] == "mine"):
        assert (row["timing"], row["reported"]) == ("whole-process", "impossible")
        assert (row["solve_ms"], row["cpu_ms"]) == (row["process_ms"], row["process_cpu_ms"])
    again = bench("summary", "out.csv")
    assert "impossible" in again.stderr and "as fast as" not in unwrapped(again.stdout)


FF = printing("cpu_ms 2", "augmentations 20", "arc_scans 100", name="dfs")
EK = printing("cpu_ms 6", "augmentations 10", "arc_scans 400", name="bfs")
SENTENCE = ("dfs was 3.0 times as fast as bfs, through a shorter search: it made 2.0 times the "
            "augmentations, with 0.12 times the arc scans for each.")


@pytest.mark.parametrize("ours", ["none", "ff,ek"])
def test_a_pair_that_is_like_ours_gets_our_sentence(ours):
    text = bench(*ONE, "--algo", ours, *FF, *EK, "--like", "dfs=FF", "--like",
                 "bfs=Edmonds-Karp").stdout
    assert SENTENCE in unwrapped(text)
    assert row_of("dfs")["baseline"] == ("bfs" if ours == "none" else "edmonds")
    assert {row["like"] for row in rows_of("out.csv")} >= {"ford", "edmonds"}


def test_like_can_be_a_key_of_a_plan_or_come_later():
    Path("plan.toml").write_text('[solver.bfs]\ncommand = "echo 1"\nlike = "ek"\n')
    bench(*ONE, "--algo", "none", "--plan", "plan.toml")
    assert row_of("bfs")["like"] == "edmonds"
    bench(*ONE, "--algo", "none", *FF, *EK, "--overwrite")
    assert SENTENCE in unwrapped(bench("summary", "out.csv", "--like", "bfs=ek").stdout)


def test_one_that_counts_only_augmentations_gets_a_cause_too():
    text = bench(*ONE, "--algo", "none", *printing("cpu_ms 6", "augmentations 10", name="bfs"),
                 *printing("cpu_ms 2", "augmentations 20", name="dfs")).stdout
    assert "less time per augmentation: it made 2.0 times the augmentations." in unwrapped(text)


@pytest.mark.parametrize("like, cause", [("ford=dfs", "its NAME comes first"),
                                         ("dfs=fort", "ford"), ("dfs", "is not NAME=ALGO")])
def test_a_bad_like(like, cause):
    assert cause in refusal(*ONE, *FF, "--like", like) and not Path("out.csv").exists()


def test_a_program_with_one_of_our_names_is_told_from_ours():
    text = unwrapped(bench(*ONE, "--algo", "ek", *printing("cpu_ms 50", name="EK")).stdout)
    assert "as fast as EK (program)" in text and "EK (program) * " in text
    bench("plot", "out.csv", "--only", "summary-table")
    assert "EK (program)" in Path("figures/summary-table.md").read_text()


@pytest.mark.parametrize("command, is_warned", [
    ("cat < {file}", True), ("cat | wc -l", True), ("cat >out", True),
    ("sh -c 'cat | wc -l'", False)])
def test_there_is_no_shell(command, is_warned):
    said = bench(*ONE, "--algo", "none", "--solver", f"mine={command}", status=None).stderr
    assert said.count("there is no shell") == is_warned


@pytest.mark.parametrize("routes, status", [("1 2\n3", "ok"), ("1 3\n2", "wrong")])
def test_a_count_with_an_odd_label_is_found_by_its_routes(routes, status):
    Path("day.air").write_text("0 1 0 60\n1 0 100 160\n0 1 10 50\n")
    Path("answer.txt").write_text(f"Flow: 2\n{routes}\n")
    bench("--input", "day.air", "--algo", "none", "--solver", "mine=cat answer.txt", "--reps", 1,
          "--out", "out.csv", status=None)
    assert {row["status"] for row in rows_of("out.csv")} == {status}
