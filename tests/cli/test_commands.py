import csv
import hashlib
import json
import shutil
from pathlib import Path

import pytest

from programs import (BUILD, CASES, SHARED, bench, cases, needs_shared_data, pilots, refusal,
                      rows_of, run)

SHARED_LEG = CASES / "shared-passenger-leg.air"


@pytest.mark.parametrize("case", cases(".air"))
def test_cases_give_their_answer_or_error(case):
    path = CASES / case["file"]
    if case["error_names"]:
        assert f"{path}: {case['error_names']}: " in refusal("solve", path)
    else:
        for reach in ("v1", "v2"):
            assert pilots(path, "--reach", reach) == int(case[reach])


def test_zero_minute_flight_without_turnaround_names_its_line():
    message = refusal("solve", "-", "--turnaround", 0, stdin="0 1 0 9\n\n1 0 20 20\n")
    assert "line 3: a 0-minute flight" in message


@needs_shared_data
def test_answers_match_the_teachers_file():
    for path in (SHARED / "course").glob("instance_100_10_*"):
        shutil.copy(path, ".")
    expected = (SHARED / "course" / "TablaResultadosEjemplo.txt").read_bytes()
    assert bench("answers", ".").stdout.encode() == expected


def test_answers_print_nothing_if_one_file_is_bad():
    assert "bad-word.air: line 3" in refusal("answers", SHARED_LEG, CASES / "bad-word.air")


@pytest.mark.parametrize("roster, reach, status, verdict", [
    ("2\n1 3 4\n2 5\n", "v2", 0, "valid and minimal"),
    ("2\n1 3 4\n2 5\n", "v1", 1, "pilot 2 cannot take flight 5"),
    ("3\n1 3 4\n2\n5\n", "v1", 0, "valid and minimal"),
    ("3\n1 3 4\n2\n5\n", "v2", 1, "it has 3 pilots, and 2 suffice"),
    ("2\n1 3 4\n2\n5\n", "v2", 1, "says 2 pilots, but 3 routes"),
    ("2\n0 2 3\n1 4\n", "v2", 1, "numbered 1 to 5"),
    ("2\n1 3 4\n2 five\n", "v2", 2, "line 3: 'five' is not a flight number"),
])
def test_check(roster, reach, status, verdict):
    result = bench("check", SHARED_LEG, "-", "--reach", reach, stdin=roster, status=status)
    assert verdict in result.stdout + result.stderr


def test_json_and_csv_show_the_passenger_leg():
    words = ("solve", SHARED_LEG, "--reach", "v2", "--format")
    answer = json.loads(bench(*words, "json").stdout)
    assert [leg["flight"] for route in answer["routes"] for leg in route if leg["passenger"]] == [3]
    assert answer["certificate"]["flights"] in ([1, 2], [4, 5])
    rows = csv.DictReader(bench(*words, "csv").stdout.splitlines())
    assert [row["departs"] for row in rows if row["role"] == "passenger"] == ["day 1 01:40"]


def test_air_sche():
    program = BUILD / "airSche"
    text = SHARED_LEG.read_text()
    result = run(program, "v1", "ford", stdin=text)
    assert result.stdout == "3\n" and "solve time" in result.stderr
    routes = run(program, "v2", "edmonds", "all", stdin=text).stdout
    assert "minimal" in bench("check", SHARED_LEG, "-", "--reach", "v2", stdin=routes).stdout
    for words in ([], ["v3", "ford"], ["v1", "dinic"], ["v1", "ford", "some"]):
        assert "Usage" in run(program, *words, status=2).stderr


# Users keep seeds in place of instances. These digests must never change.
@pytest.mark.parametrize("family, digest", [
    ("rotations", "433e9f05d3e4e3f3"),
    ("uniform", "9bb3b3dc895f7a0b"),
    ("hub", "cf9deffc8e3ad3e7"),
    ("planted --pilots 60", "a1ac4cc414d999c5"),
    ("trap", "25e6ae403a5c79d9"),
])
def test_a_seed_gives_the_same_bytes(family, digest):
    text = bench("generate", "--n", 503, "--seed", 7, "--family", *family.split()).stdout
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


# The first four are release 1.1's. The last two have a quieter last airport.
@pytest.mark.parametrize("family, density, digest", [
    ("rotations", 0.05, "a21c1fd3a378db8c"), ("uniform", 0.05, "f48bfd378b48276e"),
    ("hub", 0.05, "e6fb97450350d073"), ("trap", 0.05, "747eb80060ad98c4"),
    ("uniform", 0.33, "25d342b231fc9b23"), ("trap", 0.33, "53a9fec9d915830b")])
def test_a_density_gives_the_same_bytes(family, density, digest):
    text = bench("generate", "--n", 100, "--seed", 4, "--family", family, "--density",
                 density).stdout
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


def test_generate_writes_a_file_for_each_instance():
    bench("generate", "--n", "10,020", "--seed", "1..2", "--out", "made")
    assert {path.name: len(path.read_text().splitlines()) for path in Path("made").iterdir()} == {
        f"rotations_{n}_10_{seed}.air": n for n in (10, 20) for seed in (1, 2)}


def test_experiment_records_each_counted_run():
    result = bench("--n", 40, "--algo", "ff,ek", "--reps", 3)
    (path,) = Path("results").glob("*.csv")
    assert str(path) in result.stdout and "Edmonds-Karp" in result.stdout
    assert path.read_text().startswith(
        "instance,family,n,airports,horizon,seed,density,reach,turnaround,network,method,algo,rep,"
        "status,pilots,first_pass_pilots,nodes,arcs,augmentations,arc_scans,phases,pushes,relabels,"
        "build_ms,solve_ms,cpu_ms,peak_kib")
    rows = rows_of(path)
    assert sorted((row["reach"], row["algo"], row["rep"]) for row in rows) == [
        (reach, algo, rep) for reach in ("v1", "v2") for algo in ("edmonds", "ford")
        for rep in "123"]
    assert {(row["status"], row["nodes"], row["pushes"]) for row in rows} == {("ok", "84", "")}


@pytest.mark.parametrize("words, cause", [
    ("--n many", "'many' is not a whole number"),
    ("--n -4", "'-4' is not a whole number"),
    ("--algo simplex", "unknown algorithm 'simplex'"),
    ("--seed 5..1", "rising range"),
    ("--density nan", "'nan' is not a number"),
    ("--family trap --density 0.9", "nearest"),
    ("--density 0.1 --airports 4", "excludes"),
    ("--family planted", "needs --pilots"),
    ("--input missing.air", "missing.air: cannot open"),
    ("--reach v2 solve -", "put the command first"),
    ("--out= --dry-run", "--out needs a value"),
    ("--out --dry-run", "--out needs a value, but --dry-run comes next"),
    ("merge --out= a.csv b.csv --overwrite", "--out needs a value"),
    ("solve - --algo --reach=v2", "--algo needs a value"),
    ("--reps many", "'many' is not a whole number from 1 to 1000000, or auto"),
    ("--algo ff,ek --baseline dinic", "'dinic' is not among the contenders, which are ford, ed"),
    ("generate --seed 1..2", "add --out"),
    ("solve .", "is a folder"),
])
def test_bad_usage_names_the_cause_and_leaves_no_file(words, cause):
    assert cause in refusal(*words.split())
    assert not list(Path().rglob("*.csv"))
