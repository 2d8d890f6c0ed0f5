import os
import shlex
import signal
import time
from pathlib import Path

import pytest

from programs import (CASES, SHARED, bench, needs_shared_data, refusal, rows_of, run, start,
                      student, summary_rows, unwrapped, wait_until)

SMALL = ("--n", 30, "--reach", "v2", "--reps", 2, "--out", "out.csv")


def statuses(algo):
    return [row["status"] for row in rows_of("out.csv") if row["algo"] == algo]


def survivors():
    return [pid for pid in Path("pids").read_text().split() if Path("/proc", pid).exists()]


@pytest.mark.parametrize("fault, expected, cause", [
    ("none", ["ok"] * 2, ""),
    ("count-only", ["ok"] * 2, ""),
    ("backwards", ["wrong"] * 2, "cannot take flight"),
    ("silent", ["wrong"] * 2, "found nothing"),
    ("crash", ["crash"] * 2, "signal 11"),
    ("complain", ["crash"] * 2, "cannot cope"),
    ("hang", ["timeout"], "ran past 1 s"),
    ("endless", ["timeout"], "ran past 1 s"),
    ("brief-hoard", ["memory"], "outgrew 200 MiB"),
    pytest.param("greedy", ["memory"], "outgrew 200 MiB", marks=pytest.mark.linux),
    pytest.param("greedy-child", ["memory"], "outgrew 200 MiB", marks=pytest.mark.linux),
])
def test_each_program_gets_its_status_and_the_rest_goes_on(fault, expected, cause):
    result = bench(*SMALL, "--algo", "ek", *student(fault), "--memory", 200,
                   "--timeout", 1 if expected == ["timeout"] else 60,
                   status=int(expected[0] in ("wrong", "crash")))
    assert (statuses("mine"), statuses("edmonds")) == (expected, ["ok"] * 2)
    assert cause in result.stderr and "Whole-process" in result.stdout


@pytest.mark.parametrize("command, checked, sentence", [
    (student("none")[1], "routes", "Every answer was checked"),
    (student("count-only")[1], "count", "For mine, only the number of pilots was checked"),
    ("mine=printf '1\\nPilot 1: LIS to OPO\\n'", "count", "For mine, only the number of pilots")])
def test_the_table_says_what_was_checked(command, checked, sentence):
    text = bench("--n", 1, "--algo", "ek", "--solver", command, "--out", "out.csv").stdout
    assert sentence in " ".join(text.split())
    assert " ".join(text.split()).count("Every answer") == (checked == "routes")
    assert {(row["algo"], row["checked"]) for row in rows_of("out.csv")} == {
        ("edmonds", "proof"), ("mine", checked)}


def test_a_programs_time_includes_its_waiting():
    bench("--n", 1, "--algo", "none", "--solver", "mine=sh -c 'sleep 0.2; echo 1'", "--reach", "v1",
          "--reps", 1, "--warmup", 0, "--out", "out.csv")
    assert float(rows_of("out.csv")[0]["solve_ms"]) >= 200


@pytest.mark.parametrize("script", [
    "echo c time_ms 12.5; echo 1", "echo 1; printf 'c time_ms 99\\r\\nc  time_ms  1.25e1'",
    "echo c time_ms 12.5 >&2; seq 5000 >&2; echo 1", "echo c time_ms 12.5; echo 1 >{output}"])
def test_a_program_may_report_its_own_time(script):
    text = bench("--n", 1, "--reach", "v1", "--algo", "ek", "--solver",
                 f"mine=sh -c {shlex.quote(script)}", "--out", "out.csv").stdout
    assert {(row["status"], row["timing"], row["solve_ms"]) for row in rows_of("out.csv")
            if row["algo"] == "mine"} == {("ok", "self-reported", "12.500000")}
    mine = summary_rows("out.csv")[1]
    assert (mine["time_ms"], mine["verdict"]) == ("12.5", "slower")
    assert "of a first solve. Ours are warm repeats; --cold" in unwrapped(text)


def test_cold_times_our_first_solves_too():
    words = (*SMALL, "--algo", "ek", "--solver", "mine=sh -c 'echo c time_ms 1; echo 9'")
    text = bench(*words, "--cold").stdout
    assert {(row["timed_solve"], row["batch"]) for row in rows_of("out.csv")} == {("first", "1")}
    assert "Ours are first solves too" in unwrapped(text)
    assert "cold was true" in refusal(*words, "--resume")


@pytest.mark.parametrize("value", ["0", "-3", "nan", "12,5", "fast", "", "1e99"])
def test_a_reported_time_that_is_none_gets_one_warning(value):
    result = bench("--n", 1, "--algo", "none", "--solver",
                   f"mine=sh -c 'echo c time_ms {value}; echo 1'", "--out", "out.csv")
    assert {(row["status"], row["timing"]) for row in rows_of("out.csv")} == {
        ("ok", "whole-process")}
    assert result.stderr.count(f"its time_ms is '{value}'") == 1


def test_a_program_that_reports_only_sometimes_is_a_whole_process_throughout():
    Path("mine.sh").write_text("n=$(wc -l); echo c time_ms $((n / 2 * 90)); echo $n")
    Path("one.air").write_text("0 1 0 60\n")
    Path("two.air").write_text("0 1 0 60\n0 1 0 60\n")
    bench("--input", "one.air", "two.air", "--algo", "none", "--solver", "mine=sh mine.sh",
          "--reach", "v1", "--reps", 1, "--out", "out.csv")
    assert [row["timing"] for row in rows_of("out.csv")] == ["whole-process", "self-reported"]
    assert "only some runs" in bench("summary", "out.csv").stderr
    assert [float(row["time_ms"]) for row in summary_rows("out.csv")] == pytest.approx(
        [float(row["process_cpu_ms"]) for row in rows_of("out.csv")])


def test_times_of_two_kinds_are_not_compared():
    words = ("--n", 1, "--algo", "ek", "--reach", "v1", "--solver")
    bench(*words, "mine=echo 1", "--out", "old.csv")
    bench(*words, "mine=sh -c 'echo c time_ms 50; echo 1'", "--out", "new.csv")
    text = bench("compare", "old.csv", "new.csv", "--tolerance", 1000).stdout
    assert "whole-process became self-reported" in text and "Regressions: 0" in text


def test_a_silent_program_has_its_start_up_beside_its_time():
    Path("mine.sh").write_text("wc -l >>sizes; sleep 0.05; echo 9")
    text = bench(*SMALL, "--algo", "ek", "--solver", "mine=sh mine.sh", "--clock", "wall").stdout
    assert Path("sizes").read_text().split() == ["30", "1", "1", "1", "30", "30"]
    ours, mine = summary_rows("out.csv")
    assert float(mine["startup_ms"]) >= 50 and ours["startup_ms"] == ""
    assert mine["verdict"] == "unlike" and "time start-up vs EK" in unwrapped(text)


def test_a_suspended_run_is_made_again_and_is_no_timeout():
    Path("mine.sh").write_text(
        "[ -e pids ] && exec echo 1; echo $PPID $$ >new; mv new pids; sleep 0.5; echo 1")
    with start("--n", 1, "--algo", "none", "--solver", "mine=sh mine.sh", "--reach", "v1",
               "--reps", 1, "--warmup", 0, "--timeout", 2, "--out", "out.csv") as process:
        wait_until(Path("pids").exists)
        for how, pause in ((signal.SIGSTOP, 2.5), (signal.SIGCONT, 0)):
            for pid in Path("pids").read_text().split():
                os.kill(int(pid), how)
            time.sleep(pause)
    (row,) = rows_of("out.csv")
    assert (process.returncode, row["status"]) == (0, "ok")


def test_a_program_may_read_a_file_or_nothing_at_all():
    bench(*SMALL, "--algo", "none", *student("none", "{file}"))
    assert statuses("mine") == ["ok"] * 2
    bench("--family", "planted", "--n", 30000, "--pilots", 7000, "--algo", "none", "--reps", 1,
          "--solver", "deaf=echo 7000", "--out", "out.csv", "--overwrite")
    assert statuses("deaf") == ["ok"] * 2


@pytest.mark.linux
@pytest.mark.parametrize("fault", ["hang", "leave-child"])
def test_no_child_outlives_its_run(fault):
    bench(*SMALL, "--algo", "none", *student(fault), "--timeout", 1)
    assert survivors() == []


@pytest.mark.linux
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_no_child_outlives_bench(how):
    with start(*SMALL, "--algo", "none", *student("hang")) as process:
        wait_until(lambda: Path("pids").exists() and len(survivors()) == 2)
        process.send_signal(how)
        assert ("--resume" in process.stderr.read()) == (how == signal.SIGINT)
    wait_until(lambda: not survivors())


def test_our_own_algorithms_meet_the_same_limits():
    result = bench("--n", 30000, "--reach", "v2", "--algo", "ek,tuned", "--memory", 200,
                   "--reps", 2, "--out", "out.csv")
    assert (statuses("edmonds"), statuses("tuned")) == (["memory"], ["ok"] * 2)
    assert "--network timeline" in result.stderr
    bench("--n", 3000, "--reach", "v2", "--algo", "ek", "--timeout", 0.05, "--out", "out.csv",
          "--overwrite")
    assert statuses("edmonds") == ["timeout"]


def test_peak_memory_belongs_to_its_own_run():
    bench("--n", "3000,50", "--reach", "v2", "--algo", "dinic", "--reps", 1, "--warmup", 0,
          "--out", "out.csv")
    large, small = (int(row["peak_kib"]) for row in rows_of("out.csv"))
    assert large > 100_000 > 2 * small


def test_names_stay_text():
    name = '=sum(1,"2");$(touch owned)'
    Path("-a, \"b\".air").write_text("0 1 0 60\n")
    words = ("--input", ".", "--algo", "none", "--reps", 1, "--out", "out.csv",
             *student("none", name=name), "--solver", "shell=echo 2 $(touch owned) ; touch owned")
    bench(*words, status=1)
    assert {(row["instance"], row["algo"]) for row in rows_of("out.csv")} == {
        ("'-a, \"b\".air", algo) for algo in ("'" + name, "shell")}
    assert bench(*words, "--resume", "--dry-run", status=1).stdout == "0\n"
    assert not Path("owned").exists()


@pytest.mark.parametrize("solver, cause", [
    ("mine", "not NAME=COMMAND"), ("mine=./absent", "not a program"),
    ("mine=echo 'a", "never closed"), ("edmonds=echo", "is taken")])
def test_bad_solver_options(solver, cause):
    assert cause in refusal("--solver", solver)


def test_the_printed_command_shrinks_until_no_flight_can_go():
    result = bench("--family", "trap", "--n", 40, "--algo", "none", "--reach", "v2", "--reps", 1,
                   *student("first-pass"), status=1)
    assert "trap_40_10_1 v2 mine: wrong: it says 24 pilots, and the fewest is 16" in result.stderr
    (command,) = [line for line in result.stderr.splitlines() if " shrink " in line]
    flights = run(*shlex.split(command)).stdout.splitlines(keepends=True)
    assert len(flights) == 5
    for gone in range(5):
        rest = "".join(flights[:gone] + flights[gone + 1:])
        assert "is right" in refusal("shrink", "-", "--reach", "v2", *student("first-pass"),
                                     stdin=rest)


def test_shrink_refuses_a_right_program():
    assert "nothing to shrink" in refusal("shrink", CASES / "six-flights.air", *student("none"))


@needs_shared_data
def test_a_course_instance_shrinks_to_ten_flights():
    result = bench("shrink", SHARED / "course" / "instance_100_28_6.air", "--reach", "v2",
                   *student("first-pass"))
    assert 0 < len(result.stdout.splitlines()) <= 10
