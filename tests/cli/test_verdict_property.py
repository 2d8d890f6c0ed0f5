"""Over random options and times, each sentence of the verdict must agree with the table."""

import json
import random
import re
import statistics

import pytest

from programs import bench, rows_of, summary_rows, unwrapped, write_rows

ALGOS = ["ford", "edmonds", "edmonds-lookahead", "dinic", "push-relabel", "tuned"]
TITLES = {"ford": "Ford-Fulkerson", "edmonds": "Edmonds-Karp"}
SETTING = r"[Tt]he ([\w-]+) (network|method|order)"
NAME = r"(?:[Tt]he [\w-]+ (?:network|method|order)|[\w-]+(?: \([^)]*\))?)"
RANGE = r"(?P<low>[\d.,]+?)(?: to (?P<high>[\d.,]+?))?"
WHERE = r"(?: (?:in|at) (?P<where>.+?))?"
FORMS = {
    "faster": rf"(?P<a>{NAME}) was {RANGE} times as fast as (?P<b>{NAME}){WHERE}"
              r"(?P<cause>, (?:most often )?(?:through|on another|with its arcs) .*)?\.",
    "unclear": rf"(?P<a>{NAME}) and (?P<b>{NAME}) showed no clear difference{WHERE}\.",
    "too-few": rf"(?P<a>{NAME}) took {RANGE} times as long as (?P<b>{NAME}){WHERE}, but it takes 3"
               r" (?:rounds|timetables|networks) to name a winner(?:; it made .*)?\.",
    "unfinished": rf"(?:{NAME} finished and (?P<a>{NAME}) did not|(?P<list>.+) did not finish)"
                  rf"{WHERE} \(timeout\)\.",
    "fastest": rf"The fastest was (?P<a>{NAME})"
               r"(?:(?<=tuned), the solver that we made for speed)?\.",
}


def random_run(chance):
    """A real run's counters, with times and timeouts that make every kind of verdict."""
    words = ["--algo", ",".join(chance.sample(ALGOS, chance.randint(1, 4))), "--cold", "--warmup",
             0, "--reps", 1, "--n", chance.choice(["30", "30", "30,50"]),
             "--seed", chance.choice(["1", "1", "1..2", "1..3"])]
    if chance.random() < 0.25:
        words += ["--family", "grid", "--order", chance.choice(["shuffled", "report,shuffled"])]
    else:
        words += ["--reach", chance.choice(["v1", "all"]), *chance.choice(
            [[], [], ["--network", "all"], ["--method", "all"], ["--order", "reversed,by-node"]])]
    bench(*words, "--out", "real.csv", "--overwrite")
    rounds, speeds, rows = chance.choice([1, 3, 6, 10]), {}, []
    for row in rows_of("real.csv"):
        key = tuple(row[column] for column in ("n", "reach", "algo", "network", "method", "order"))
        speed = speeds.setdefault(key, chance.choice([1, 1, 1, 2, 5, 300, 300, None]))
        times = [speed * chance.lognormvariate(0, 0.05) for _ in range(rounds if speed else 0)]
        rows += [{**row, "rep": rep, "cpu_ms": time} for rep, time in enumerate(times, 1)] or [
            {**row, "status": "timeout", "solve_ms": "", "cpu_ms": ""}]
    return write_rows("out.csv", rows)


def is_called(name, row, prefix=""):
    if setting := re.fullmatch(SETTING, name):
        return (row[prefix + setting[2]] or "own") == setting[1]
    algo = row["baseline" if prefix else "algo"]
    title, _, setting = name.removesuffix(")").partition(" (")
    order = row[prefix + "order"] or "own"
    has = {"", row[prefix + "network"], row[prefix + "method"], f"{order} order"}
    return title == TITLES.get(algo, algo) and set(setting.split(", ")) <= has


def cases_of(form, said, table):
    """The table's rows that bear this sentence out, and the factor that each gives."""
    def meets(row, own, base, verdict):
        return (row["verdict"] == verdict and is_called(said[own], row)
                and is_called(said[base], row, "baseline_"))

    if form != "faster":
        return [(row, float(row["ratio"])) for row in table if meets(row, "a", "b", form)]
    return ([(row, 1 / float(row["ratio"])) for row in table if meets(row, "a", "b", "faster")]
            + [(row, float(row["ratio"])) for row in table if meets(row, "b", "a", "slower")])


def check_where(where, rows):
    counted = re.fullmatch(r"(?:all )?(\d+)(?: of the \d+)? (?:points|comparisons)", where or "")
    if counted or where in (None, "both points", "both comparisons"):
        assert len(rows) == (int(counted[1]) if counted else 2 if where else 1)
    elif where.startswith("v"):
        assert set(re.findall(r"\bv[12]\b", where)) == {row["reach"] for row in rows}
    else:
        assert set(re.findall(r"[\w-]+", where)) - {"and", "order", "own", "the", "network"} <= {
            row[part] for row in rows for part in ("network", "method", "order")}


def check_comparison(form, said, table):
    cases = cases_of(form, said, table)
    rows = [row for row, _ in cases]
    assert rows and said["a"] != said["b"]
    check_where(said["where"], rows)
    if form != "unclear":
        factors = [factor for _, factor in cases]
        stated = [float((said[end] or said["low"]).replace(",", "")) for end in ("low", "high")]
        assert stated == pytest.approx([min(factors), max(factors)], rel=0.05)
    if form == "faster" and not re.fullmatch(SETTING, said["a"]):
        apart = [row["network"] != row["baseline_network"] for row in rows]
        if all(apart) or not any(apart):
            assert ("another network" in (said["cause"] or "")) == all(apart)
    return rows


def check_table(table, runs):
    """The table against the rows, for the sizes that have one instance."""
    def times(row, prefix, algo):
        return [float(run["cpu_ms"]) for run in runs if run["instance"] == row["size"]
                and (run["reach"], run["algo"]) == (row["reach"], algo)
                and all(run[part] == row[prefix + part] for part in ("network", "method", "order"))]

    for row in table:
        if row["instances"] == "1" and row["ratio"]:
            pairs = zip(times(row, "", row["algo"]), times(row, "baseline_", row["baseline"]))
            assert float(row["ratio"]) == pytest.approx(
                statistics.median(own / base for own, base in pairs), rel=1e-4)
        if row["low"]:
            assert row["verdict"] == ("faster" if float(row["high"]) < 1 else
                                      "slower" if float(row["low"]) > 1 else "unclear")


@pytest.mark.parametrize("seed", range(60))
def test_the_verdict_says_what_the_table_shows_and_all_of_it(seed):
    chance = random.Random(seed)
    path = random_run(chance)
    runs = rows_of(path)
    words = chance.choice([[], [], ["--baseline", chance.choice(runs)["algo"]]])
    table = summary_rows(path, *words)
    check_table(table, runs)
    settings = [{key: "" if value is None else str(value) for key, value in row.items()} for row in
                json.loads(bench("summary", path, *words, "--format", "json").stdout)["settings"]]
    check_table(settings, runs)
    text = bench("summary", path, *words).stdout
    last = unwrapped(text.strip().split("\n\n")[-1])
    told = []
    for sentence in [] if last.startswith("Time is") else re.split(r"(?<=\.) ", last):
        ((form, said),) = [(form, match) for form, pattern in FORMS.items()
                           if (match := re.fullmatch(pattern, sentence))]
        if form == "fastest":
            assert not [row for row in table if row["verdict"] not in ("", "faster")
                        and is_called(said["a"], row)]
        elif form == "unfinished":
            for name in re.findall(NAME, (said["a"] or said["list"]).replace(" and ", ", ")):
                rows = [row for row in table if row["status"] != "ok" and is_called(name, row)]
                check_where(said["where"], rows)
                told += rows
        else:
            told += check_comparison(form, said,
                                     settings if re.fullmatch(SETTING, said["a"]) else table)
    assert [row for row in settings if row["verdict"] in ("faster", "slower")
            and row not in told] == []
    assert [row for row in table if (row["verdict"] or row["status"] != "ok")
            and row not in told] == []
    assert not re.search(r"\b0\.0+ times", last)
    assert {algo for algo in ALGOS[2:] if algo in text} <= {row["algo"] for row in table}
    assert ("v2" in text) == any(row["reach"] == "v2" for row in table)
