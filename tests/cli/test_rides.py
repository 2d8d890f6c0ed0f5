"""The least passenger legs: solving, proving, the curve and experiments."""

import csv
import io
import json
import shlex
from pathlib import Path

import pytest

from programs import BENCH, SHARED, bench, needs_shared_data, refusal, rows_of

# From a linear program, for `generate --n 500`: pilots, the fewest legs and the fewest minutes.
KNOWN = [(57, 19, 497), (64, 8, 126), (72, 0, 0)]


@pytest.fixture(autouse=True)
def day():
    Path("day.air").write_text(bench("generate", "--n", 500).stdout)


def solved(*words):
    return json.loads(bench("solve", "day.air", "--format", "json", *words).stdout)


def verdict(roster, *words, status=0):
    Path("roster").write_text(roster if isinstance(roster, str) else json.dumps(roster))
    result = bench("check", "day.air", "roster", *words, status=status)
    return result.stdout + result.stderr


def assert_least(pilots, legs, minutes):
    for rides, unit, least in (("fewest", "legs", legs), ("shortest", "minutes", minutes)):
        roster = solved("--rides", rides, "--pilots", pilots)
        ridden = [leg["arrival"] - leg["departure"] for route in roster["routes"] for leg in route
                  if leg["passenger"]]
        listed = {"legs": len(ridden), "minutes": sum(ridden)}
        assert (roster["pilots"], listed[unit], roster["rides"][unit]) == (pilots, least, least)
        assert f"rides {least} {unit}, and no roster with {pilots} pilots" in verdict(roster)
        curve = csv.DictReader(io.StringIO(bench("curve", "day.air", "--rides", rides).stdout))
        assert {row["pilots"]: row[unit] for row in curve}[str(pilots)] == str(least)


@pytest.mark.parametrize("known", KNOWN)
def test_known_values(known):
    assert_least(*known)


@needs_shared_data
@pytest.mark.parametrize("row", rows_of(SHARED / "rides.csv") if SHARED.is_dir() else [])
def test_public_values(row):
    name = row["timetable"]
    words = name.split() if name.startswith("generate") else ["convert", *SHARED.glob(name)]
    Path("day.air").write_text(bench(*words).stdout)
    assert_least(int(row["pilots"]), int(row["legs"]), int(row["minutes"]))


def test_pilots_and_rules():
    assert solved("--rides", "fewest", "--pilots", 500)["pilots"] == 72
    assert solved("--rides", "fewest", "--reach", "v1")["pilots"] == 72
    assert solved("--reach", "v2", "--pilots", 60)["pilots"] == 57
    for rides in ("any", "fewest"):
        assert "needs 57 under v2" in refusal("solve", "day.air", "--reach", "v2", "--rides", rides,
                                              "--pilots", 56)
    assert "has ssp, tuned" in refusal("solve", "day.air", "--rides", "fewest", "--algo", "ek")
    assert bench("curve", "-").stdout.splitlines()[1:] == ["0,0,0"]


def drop_a_ride(roster):
    route = next(route for route in roster["routes"] if any(leg["passenger"] for leg in route))
    route[:] = [leg for leg in route if not leg["passenger"]]


def add_a_pilot(roster):
    route = next(route for route in roster["routes"] if not any(leg["passenger"] for leg in route))
    roster["routes"].append([route.pop()])
    roster["pilots"] += 1


def first_steps(roster):
    return roster["rides"]["potentials"][0]["steps"]


@pytest.mark.parametrize("spoil, cause", [
    (lambda roster: roster.update(routes=solved("--reach", "v2")["routes"]), "only that 19 are"),
    (drop_a_ride, "no passenger leg is listed"), (add_a_pilot, "58 pilots, and 57 suffice"),
    (lambda roster: roster["rides"].update(legs=18), "it says 18 legs"),
    (lambda roster: roster["rides"].update(allowed_pilots=60), "not proved the least"),
    (lambda roster: roster["rides"].update(pilot_price=2**63 - 1), "not proved the least"),
    (lambda roster: roster["rides"].update(potentials=[]), "only that 0 are needed"),
    (lambda roster: first_steps(roster).append([9999, 99]), "do not fall with time"),
    (lambda roster: first_steps(roster).clear(), "gains more potential than it costs"),
    (lambda roster: roster["rides"]["potentials"][0].update(airport="X"), "the timetable lacks")])
def test_check_rejects_spoiled_rosters(spoil, cause):
    roster = solved("--rides", "fewest")
    spoil(roster)
    assert cause in verdict(roster, status=1)


@pytest.mark.parametrize("rides", [[], {"legs": 1}, None, "potentials"])
def test_a_malformed_proof_is_named(rides):
    roster = solved("--rides", "fewest")
    roster["rides"] = {**roster["rides"], rides: [{"steps": 1}]} if rides == "potentials" else rides
    assert "is not " in verdict(roster, status=2)


def test_check_solves_anew_where_a_roster_has_no_proof():
    def table(*words):
        return bench("solve", "day.air", "--reach", "v2", "--format", "csv", *words).stdout

    asked = ("--rides", "fewest", "--pilots", 64)
    assert "It rides 8 legs" in verdict(table(*asked), *asked)
    assert "and 19 suffice" in verdict(table(), "--rides", "fewest", status=1)


def test_a_roster_sets_its_own_bar_only_for_its_own_question():
    assert "57 suffice" in verdict(solved(), "--rides", "fewest", status=1)
    assert "57 suffice" in verdict(solved("--rides", "fewest", "--reach", "v1"), "--reach", "v2",
                                   status=1)
    assert "57 suffice" in verdict(solved("--rides", "fewest", "--pilots", 64), "--rides", "any",
                                   status=1)


def test_experiments_race_for_the_least_rides():
    def program(name, *words):
        command = [BENCH, "solve", "-", "--reach", "v2", "--format", "json", *words]
        return "--solver", f"{name}={shlex.join(map(str, command))}"

    words = ("--n", 500, "--algo", "all,libraries", "--reps", 2, "--out", "out.csv")
    result = bench(*words, "--rides", "shortest", *program("mine", "--rides", "shortest"),
                   *program("lax"), status=1)
    assert "497 minutes ridden" in result.stdout and "and 497 suffice" in result.stderr
    rows = [row for row in rows_of("out.csv") if row["algo"] != "lax"]
    assert {"ssp", "tuned", "mine"} <= {row["algo"] for row in rows}
    assert {(row["status"], row["rides"], row["minutes"]) for row in rows} == {
        ("ok", "shortest", "497")}
    assert all(int(row["legs"]) >= 19 for row in rows if row["algo"] != "mine")
    refusal(*words, "--rides", "fewest", "--resume")
    assert "needs --reach v2" in refusal("--rides", "fewest", "--reach", "v1")
    assert "makes no sense with --rides" in refusal("--rides", "fewest", "--order", "all")


def corridor(pilots):
    """Timetable text: so many pilots must all cross the same chain of so many flights."""
    flights = [(pilots + 1 + each, 0, 0) for each in range(pilots)]
    flights += [(each, each + 1, 100 + 30 * each) for each in range(pilots)]
    flights += [(pilots, 2 * pilots + 1 + each, 200 + 30 * pilots) for each in range(pilots)]
    return "".join(f"{start} {end} {time} {time + 10}\n" for start, end, time in flights)


@pytest.mark.parametrize("words", [("--reach", "v2"), ("--rides", "fewest")])
def test_too_many_legs_are_counted_and_not_listed(words):
    Path("long.air").write_text(corridor(5000))
    Path("long.txt").write_text(bench("solve", "long.air", *words).stdout)
    assert "5000 pilots" in bench("check", "long.air", "long.txt", "--reach", "v2").stdout
    for kind in ("csv", "json"):
        assert "24995000 passenger legs, and the limit" in refusal("solve", "long.air", *words,
                                                                   "--format", kind)
    Path("short.air").write_text(corridor(100))
    Path("short.json").write_text(bench("solve", "short.air", *words, "--format", "json").stdout)
    assert sum(map(len, json.loads(Path("short.json").read_text())["routes"])) == 300 + 100 * 99
    bench("check", "short.air", "short.json")


def test_needless_rides_are_not_printed():
    flights = [(1, 2, 45_050)]
    for early in range(0, 45_000, 90):
        late = 45_200 + early
        flights += [(0, 1, early), (1, 4, early + 25), (4, 1, early + 50),
                    (2, 3, late), (2, 5, late + 25), (5, 2, late + 50)]
    text = "".join(f"{start} {end} {time} {time + 10}\n" for start, end, time in flights)
    result = bench("solve", "-", "--reach", "v2", "--network", "timeline", "--algo", "pseudoflow",
                   "--format", "csv", stdin=text)
    assert result.stdout.count("passenger") == 499
    assert "this is the roster of --rides fewest, with 499" in result.stderr
