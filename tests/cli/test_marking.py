"""bench mark, the ways in which programs are called, and whole files of answers."""

import os
import re
import shlex
import shutil
import signal
import sys
from pathlib import Path

import pytest

from programs import (BUILD, CASES, ROOT, SHARED, bench, needs_shared_data, refusal, rows_of, start,
                      student, unwrapped, wait_until)

MARKED = ROOT / "tests" / "cli" / "marked.py"
# Each mistake, and the version in which it is tried.
MISTAKES = {"strict-turnaround": "v1", "no-turnaround": "v2", "needs-sorted-input": "v1",
            "no-passengers": "v2", "passengers-in-v1": "v1", "one-ride-only": "v2",
            "not-minimal": "v2", "numbers-from-zero": "v1", "rides-listed": "v2"}
AIR_SCHE = f"{shlex.quote(str(BUILD / 'airSche'))} {{version}} ek"


def command(method, *flags, version="{version}"):
    return shlex.join([sys.executable, "-IS", str(MARKED), method, version, *flags])


def marks(*words, status=1):
    result = bench("mark", *words, status=status)
    return result.stdout, rows_of("marks.csv")


@pytest.mark.parametrize("mistake", MISTAKES)
def test_each_mistake_is_named_however_it_is_written(mistake):
    style = ["count=Pilots needed: {}", "route=Pilot {pilot}: {arrows}"]
    if mistake not in ("numbers-from-zero", "rides-listed"):
        style[1] = "route= "
    solvers = {"a": command("matching", mistake), "b": command("flow", mistake, *style)}
    text, rows = marks("--reach", MISTAKES[mistake],
                       *(f"--solver={name}={words}" for name, words in solvers.items()))
    assert [(row["diagnosis"], row["mistakes"]) for row in rows] == [(mistake, mistake)] * 2
    for row in rows:
        example = Path(row["example"]).read_text().splitlines()
        assert 0 < len(example) <= 12 and all(line in text for line in example)
        assert " ".join(row["sentence"].split()[:5]) in text
        bench("--input", row["example"], "--reach", row["reach"], "--algo", "none", "--reps", 1,
              "--warmup", 0, "--solver", f"x={solvers[row['solver']]}", status=1)


@pytest.mark.parametrize("method, reach, flags, mistakes", [
    ("matching", "v2", "strict-turnaround numbers-from-zero", None),
    ("matching", "v2", "no-passengers not-minimal", None),
    ("flow", "v2", "no-turnaround one-ride-only", None),
    ("flow", "v1", "needs-sorted-input strict-turnaround", None),
    ("matching", "v1", "strict-turnaround passengers-in-v1", None),
    ("matching", "v2", "numbers-from-zero rides-listed", None),
    ("flow", "v1", "strict-turnaround crash", None),
    ("flow", "v1", "no-turnaround repeats limit=100", "no-turnaround invalid-routes crash"),
    ("matching", "v2", "gap=20 no-passengers", "no-passengers unknown"),
    ("matching", "v1", "gap=60", "unknown"), ("matching", "v2", "one-ride-only not-minimal", None),
    ("matching", "v2", "gap=25", "unknown"), ("matching", "v1", "gap=14", "unknown"),
    ("matching", "v1", "gap=23 crash", "unknown crash"),
    ("matching", "v2", "route={list[0]}", "invalid-routes")])
def test_several_mistakes_are_each_named_and_shown(method, reach, flags, mistakes):
    text, (row,) = marks("--reach", reach, "--solver", "a=" + command(method, *flags.split()))
    assert (row["diagnosis"], row["mistakes"]) == ("unknown", mistakes or flags)
    assert text.count("Saved as") + text.count("is saved as") == len(row["mistakes"].split())
    if "crash" in flags:
        assert "whenever no two flights connect" in row["sentence"] or "gap" in flags
    assert ("whenever there are 100 flights or more" in row["sentence"]) == ("limit" in flags)


def test_counts_are_scored_apart_from_routes():
    text, (row,) = marks("--reach", "v1", "--solver", "a=" + command("flow", "repeats"))
    assert int(row["passed"]) < int(row["counts_passed"]) == int(row["cases"])
    assert row["mistakes"] == "invalid-routes"
    assert re.match(r"The counts are right; the routes repeat flight \d\.", row["sentence"])
    assert len(Path(row["example"]).read_text().splitlines()) == 3


def test_counts_are_called_right_only_if_all_are():
    _, (row,) = marks("--reach", "v1", "--solver", "a=" + command("flow", "repeats", "limit=10"))
    assert row["mistakes"] == "invalid-routes crash"
    assert row["sentence"].startswith("The routes repeat flight")


@pytest.mark.parametrize("flags, mistakes, is_sure", [
    (["count=Flow: {}"], "", True), (["count=Flow: {}", "route= "], "", True),
    (["count=Flow: {}", "numbers-from-zero"], "numbers-from-zero", True),
    (["count=Flow: {}", "strict-turnaround"], "strict-turnaround", True),
    (["count=Size {n}, matching {flow}, paths {}", "route= "], "", True),
    (["count=Flow: {flow}\nFlow: {}", "numbers-from-zero"], "numbers-from-zero", True),
    (["count=Flow: {}", "gap=2000", "route= "], "not-minimal", False),
    (["count=Flow: {flow}"], "", False), (["count=# {n} flights\n{}"], "", True),
    (["count={n}\n{}"], "", True), (["count=Pilots: {0}\nPilots: {0}"], "", True),
    (["count=Bound: {}\nPilots: {more}", "route= "], "unknown", False),
    (["count={more}", "route=Duty {pilot}: {plain}"], "unknown", True),
    (["count={more}"], "unknown invalid-routes", True)])
def test_the_count_is_found_from_all_cases_together(flags, mistakes, is_sure):
    text, (row,) = marks("--reach", "v1", "--solver", "a=" + command("flow", *flags),
                         status=1 if mistakes else 0)
    assert row["mistakes"] == mistakes and "says 0 pilots" not in row["sentence"]
    assert ("not sure" in row["sentence"]) == ("not sure" in unwrapped(text)) == (not is_sure)


ONE_MAX_FLOW = shlex.join([
    "sh", "-c", '"$0" --input "$1" --reach v2 --algo ek --reps 1 --warmup 0 --out /dev/stdout | '
    """awk -F, 'c {print $c; exit} {for (i = 1; i <= NF; i++) if ($i ~ /^first_pass/) c = i}'""",
    str(BUILD / "bench"), "{file}"])


@pytest.mark.parametrize("program, reach, causes", [
    (command("flow", "not-minimal"), "v1", ["greedy"]),
    (ONE_MAX_FLOW, "v2", ["greedy", "single max flow"]), ("wc -l", "v2", ["number of flights"]),
    (command("matching", "spare=24"), "v2", ["No cause"])],
    ids=["greedy", "one flow", "no connections", "stray"])
def test_spare_pilots_get_only_a_cause_that_predicts_them(program, reach, causes):
    _, (row,) = marks("--reach", reach, "--solver", "a=" + program)
    assert row["mistakes"] == "not-minimal"
    assert re.findall("greedy|single max flow|number of flights|No cause",
                      row["sentence"]) == causes


def test_a_program_that_cannot_start_is_missing():
    Path("plain").write_text("echo 1\n")
    Path("odd").write_text("#!/no/such/interpreter\n")
    Path("odd").chmod(0o755)
    causes = {"./absent": "'./absent' does not exist", "./plain": "'./plain' is not executable",
              f"{sys.executable} -IS bo/main.py": "'bo/main.py' does not exist",
              "odd": "needs ./ before it", "./odd": "No such file", "sh -c ./absent": "not found"}
    text, rows = marks("--reach", "v1", *(f"--solver=s{place}={words}"
                                          for place, words in enumerate(causes)))
    assert "crash" not in text
    for row, cause in zip(rows, causes.values(), strict=True):
        assert (row["mistakes"], row["passed"], row["example"]) == ("missing", "0", "")
        assert cause in row["sentence"] and cause in unwrapped(text)


def python(code):
    return shlex.join([sys.executable, "-ISc", "import os, signal, time\n" + code])


def on_the_first_case(words):
    """A right program that first runs these words, if it is given a single flight."""
    script = f'test $(wc -l < "$0") -gt 1 || {words}; exec {AIR_SCHE.format(version=1)}'
    return shlex.join(["sh", "-c", script, "{file}"])


@pytest.mark.linux
def test_marking_limits_cpu_time_and_says_which_limit_was_passed():
    spin = "while :; do :; done"
    _, rows = marks("--timeout", 0.3, "--reach", "v1", "--jobs", 4,
                    "--solver", "naps=" + on_the_first_case("sleep 0.5"),
                    "--solver", "sleeps=sleep 99", "--solver", f"spins=sh -c '{spin}'",
                    "--solver", f"child=sh -c '({spin} &); sleep 99'")
    assert [row["mistakes"] for row in rows] == ["", "timeout", "timeout", "timeout"]
    assert "more than 1.2 s on the wall clock" in rows[1]["sentence"]
    assert all("more than 0.3 s of CPU time" in row["sentence"] for row in rows[2:])


@pytest.mark.linux
def test_a_program_that_waits_for_a_core_is_not_blamed():
    # Eight copies share one core, so each takes about eight times its CPU time.
    program = on_the_first_case(python("while time.process_time() < 0.2: pass"))
    core = {min(os.sched_getaffinity(0))}
    bench("mark", "--timeout", 0.3, "--reach", "v1", "--jobs", 8,
          *(f"--solver=s{copy}={program}" for copy in range(8)),
          preexec_fn=lambda: os.sched_setaffinity(0, core))


@pytest.mark.linux
@pytest.mark.parametrize("handler, end", [
    ("SIG_DFL", "os._exit(0)"), ("SIG_DFL", "time.sleep(99)"), ("SIG_IGN", "os._exit(0)")])
def test_a_child_that_is_not_waited_for_is_counted(handler, end):
    program = python(f"""signal.signal(signal.SIGCHLD, signal.{handler})
reader, writer = os.pipe()
if os.fork() == 0:
    while time.process_time() < 0.2: pass
    time.sleep(0.1)
    os.write(writer, b"1")
    {end}
print(os.read(reader, 1).decode())""")
    bench("--n", 1, "--reach", "v1", "--algo", "none", "--reps", 1, "--warmup", 0,
          "--solver", "a=" + program, "--out", "out.csv")
    assert 200 <= float(rows_of("out.csv")[0]["cpu_ms"]) < 400


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stop_keeps_the_marks_so_far(stop):
    started, go = Path("started").absolute(), Path("go").absolute()
    waits = shlex.join(["sh", "-c", 'touch "$0"; test -e "$1" || sleep 99', str(started), str(go)])
    words = ["--reach", "v1", "--jobs", 1, "--overwrite", "--solver", "ana=echo 0",
             "--solver", "b o=" + on_the_first_case(waits), "--solver", f"cy={AIR_SCHE}"]
    with start("mark", *words) as process:
        wait_until(started.exists)
        process.send_signal(stop)
        errors = process.stderr.read()
    assert process.returncode == -stop
    assert stop == signal.SIGKILL or "1 of 3 marks saved" in errors and "--start-at 'b o'" in errors
    (first,) = rows_of("marks.csv")
    go.touch()
    _, rows = marks(*words, "--start-at", "b o", status=0)
    assert [row["solver"] for row in rows] == ["ana", "b o", "cy"] and rows[0] == first
    assert Path(first["example"]).exists()
    assert "no program is named 'di'" in refusal("mark", *words, "--start-at", "di")


def test_marks_go_into_a_stream_once():
    text = bench("mark", "--solver", "a=echo 0", "--out", "/dev/stdout", status=1).stdout
    assert [text.count(part) for part in ("solver,reach", "a,v1,", "a,v2,")] == [1, 1, 1]


def test_marking_one_student_again_keeps_the_class():
    def names(*words, status=1):
        return [(row["solver"], row["reach"], row["mistakes"])
                for row in marks("--reach", "v1", *words, status=status)[1]]

    shutil.copytree(ROOT / "tests/released/2/marks", ".", dirs_exist_ok=True)
    before = rows_of("marks.csv")
    example = Path(before[0]["example"]).read_text()
    assert names("--solver", "=Ana=false", "--solver", "bo=echo 0") == [
        ("ana", "v1", "unknown"), ("ana", "v2", "unknown"), ("bo", "v1", "unknown"),
        ("bo", "v2", ""), ("'=Ana", "v1", "crash")]
    assert names("--solver", f"bo={AIR_SCHE}", status=0)[2:] == [
        ("bo", "v1", ""), ("bo", "v2", ""), ("'=Ana", "v1", "crash")]
    assert before[0].items() <= rows_of("marks.csv")[0].items()
    assert Path(before[0]["example"]).read_text() == example
    assert not Path("marks-examples/bo-v1.air").exists()
    assert names("--solver", "cy=false", "--overwrite") == [("cy", "v1", "crash")]
    assert [path.name for path in Path("marks-examples").iterdir()] == ["cy-v1.air"]
    names("--solver", "cy=false", "--input", "marks-examples/cy-v1.air")


def test_a_right_program_passes_however_it_is_called():
    for version in "12":
        Path(f"solve{version}").write_text(f"#!/bin/sh\nexec {AIR_SCHE.format(version=version)}\n")
        Path(f"solve{version}").chmod(0o755)
        Path(f"Resultado{version}.txt").write_text("999\n")
    fixed = command("flow", "read=in.air", "write=Resultado{version}.txt", "count=day_1.air {}")
    Path("class.toml").write_text(f"""
        reach = "all"
        [solver]
        argument = "{AIR_SCHE} all"
        executable = "./solve{{version}}"
        files = "sh -c './solve{{version}} < {{file}} > {{output}}; echo 999'"
        above = "sh -c './solve{{version}} < ../in > ../out' {{input=../in}} {{output=../out}}"
        [solver.apart]
        v1 = "./solve1"
        v2 = "sh solve2"
        [solver.fixed]
        command = "{fixed}"
        input = "in.air"
        output = "Resultado{{version}}.txt"
    """)
    _, rows = marks("--plan", "class.toml", "--input", CASES / "six-flights.air", status=0)
    assert {(row["solver"], row["routes"], row["diagnosis"], row["example"]) for row in rows} == {
        (name, "checked" if name in ("argument", "fixed") else "absent", "", "")
        for name in ("argument", "executable", "files", "above", "apart", "fixed")}
    assert len(rows) == 12 and Path("Resultado1.txt").read_text() == "999\n"
    bench("--plan", "class.toml", "--n", 30, "--algo", "none", "--reps", 1, "--warmup", 0)


@pytest.mark.parametrize("route, routes", [
    ("{flights}", "unreadable"), ("{airports}", "unreadable"), ("{length} {plain}", "checked")])
def test_routes_in_another_shape_do_not_fail_a_right_program(route, routes):
    _, (row,) = marks("--reach", "v1", "--solver", "a=" + command("flow", "route=" + route),
                      status=0)
    assert row["routes"] == routes


@pytest.mark.parametrize("output, checked", [
    ("Enter the flights: 2\n1 3\n2", "routes"), ("Versión (1/2): 2", "count"),
    ("1) Ford\n2) Edmonds\nChoose: Read 3 flights\n2\n1 3\n2\nTime: 5", "routes"),
    ("Flights: 3\nMax flow = 1\nSe necesitan 2 pilotos\nTiempo: 1.5e-05 s", "count"),
    ("took 12 ms\nPilots for version 1: 2\nP1: F1 → F3\nP2: F2", "routes"),
    ("trying k = 3\ntrying k = 1\nanswer=2\n[[1, 3], [2]]", "routes"),
    ("Piloto 0: vuelo 1, vuelo 3\nPiloto 1: vuelo 2", "routes"),
    ("\033[1;32mMinimum number of pilots: 2\033[0m (7 ms)", "count"),
    ("/tmp/a/instance_100_3_1.air 2 0.004", "count"), ("2\n1 1 3\n2 2", "routes"),
    ("Minimum number of pilots for 3 flights: 2\nRuta: 1 3\nRuta: 2", "routes"),
    ("Tiempo total: 3\nMinimum turnaround: 15\nLoaded 3 entries\n2\n1 3 -1\n2 -1", "routes"),
    ("Pilotos iniciales: 3\nPilots: 2 | Time: 3 ms\nPilot 1:\n1 3\nPilot 2:\n2", "routes"),
    ("k = 3 feasible\nOptimal: 2 for version 1\nPilot 1: 1-3 (2 flights)\nPilot 2: 2", "routes"),
    ("2\n2\n1-3", "routes"), ("2\nEl piloto 1 hace 1 y 3\nEl piloto 2 hace el 2", "routes"),
    ("2\nPilot 1: 0 2\nPilot 2: 1", "count")])
def test_the_answer_is_found_among_other_text(output, checked):
    Path("day.air").write_text("0 1 0 60\n0 1 0 60\n1 0 90 150\n")
    Path("output").write_text(output)
    bench("--input", "day.air", "--reach", "v1", "--algo", "none", "--reps", 1, "--warmup", 0,
          "--solver", "a=cat output", "--out", "out.csv")
    assert rows_of("out.csv")[0]["checked"] == checked


def test_a_class_is_marked_whatever_its_programs_do():
    odd = '=sum(1)\033[2J/../"x"'
    text, rows = marks(
        "--timeout", 0.5, "--reach", "v1", "--solver", "hung=sleep 99", "--solver", "lost=./absent",
        "--solver", f"{odd}=printf 'Hello\\033[2J\\n'", "--solver", "mute=true {output}",
        "--solver", "crash=sh -c 'kill -SEGV $$'", "--solver", f"right={AIR_SCHE}")
    assert [row["passed"] == row["cases"] for row in rows] == [False] * 5 + [True]
    causes = ["not run", "cannot start", "we looked for", "no file", "signal 11"]
    for row, cause in zip(rows, causes):
        assert row["diagnosis"] == "unknown" and cause in row["sentence"]
        assert row["example"].startswith("marks-examples/") == (row["solver"] != "lost")
    assert [row["mistakes"] for row in rows] == [
        "timeout", "missing", "unknown", "unknown", "crash", ""]
    assert rows[2]["solver"] == "'" + odd and "\033" not in text and "Hello" in text


def test_a_shells_own_variables_are_left_alone():
    bench("--n", 1, "--algo", "none", "--reps", 1, "--solver",
          "a=sh -c 'version=1; output=${version}; echo ${output}'")


def test_marks_that_a_teacher_has_added_to_are_kept():
    Path("marks.csv").write_text(
        "solver,reach,cases,passed,routes,diagnosis,example,sentence,grade")
    assert "marks.csv" in refusal("mark", "--solver", "a=true")
    assert "or its parent" in refusal("mark", "--solver", "a=true {output=../../x}")
    assert "no command to run for v2" in refusal("mark", "--solver", "a={v1} true")


def test_shrink_keeps_the_fault_and_never_ends_empty():
    Path("day.air").write_text(bench("generate", "--n", 60, "--airports", 3).stdout)
    # Too many pilots on six flights or more, and too few on less.
    script = "a=sh -c 'test $(wc -l) -ge 6 && echo 99 || echo 0'"
    result = bench("shrink", "day.air", "--solver", script, status=1)
    assert len(result.stdout.splitlines()) == 6 and "it says 99" in result.stderr
    result = bench("shrink", "day.air", *student("silent"), status=1)
    assert len(result.stdout.splitlines()) == 1 and "fails on everything" in result.stderr


def test_check_takes_a_file_of_answers():
    Path("days").mkdir()
    for name in ("a 1.air", "b.air", "c.air"):
        shutil.copy(CASES / "shared-passenger-leg.air", Path("days", name))
    Path("Resultado2.txt").write_text(bench("answers", "days", "--reach", "v2").stdout)
    assert bench("check", "days", "Resultado2.txt").stdout == "3 of 3 lines are right under v2\n"
    Path("mine").write_text("name;pilots\r\ndays/A 1;2;0.5\r\nb.air\t9\r\nd.air 2\r\nb.air\r\n")
    assert bench("check", "days", "mine", "--reach", "v2", status=1).stdout.splitlines() == [
        "line 3: b.air 9: the fewest is 2", "line 4: d.air 2: there is no such instance",
        "line 5: b.air: this is not a name and a number of pilots",
        "1 of 4 lines are right under v2; 1 of the 3 instances have no answer"]
    assert "give it first" in refusal("check", "mine", "days")


@needs_shared_data
def test_the_teachers_own_answers_are_right():
    course = SHARED / "course"
    assert "10 of 10 lines" in bench("check", course, course / "TablaResultadosEjemplo.txt").stdout
