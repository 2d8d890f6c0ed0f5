"""Do a sweep's intervals hold for other timetables, what do they cost, and does load fool them?

coverage  how often an interval from 3, 5 or 10 timetables holds the ratio of 100 others, in time
          and in arc scans; the targets are 93 in 100 overall, and 88 at each density
time      ten runs of the sweep; the targets are 39 of 40 verdicts clear in nine of them, a median
          interval within a factor of 1.2, and a cost of at most 6 solves of each contender
itself    EK against itself, quiet and busy; the target is at most 5 in 100 called different
programs  one outside program under two names, by each clock, quiet and busy; the same target
busy      FF against EK beside four busy programs; the target is 95 in 100 clear and within 25%
"""

import argparse
import csv
import math
import random
import shlex
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from typing import Collection

from busy_programs import running, work_steadily
from result_rows import Rows, read_rows, write_rows

DENSITIES = ["--density", "0.05,0.1,0.2,0.45"]
SWEEP = ["--n", "100..2000", *DENSITIES, "--algo", "ff,ek", "--seed", "auto"]
SAMPLE_SIZES = [3, 5, 10]
OTHER_SEEDS = 100
BUSY_PROGRAMS = 4
TRIALS = 100


def run(bench: Path, out: Path, *options: str) -> None:
    """Resumes a run that --keep has kept."""
    subprocess.run([bench, *options, "--out", out, "--resume"], capture_output=True, check=True)


def summary(bench: Path, out: Path, *options: str) -> Rows:
    result = subprocess.run([bench, "summary", out, "--format", "csv", *options],
                            capture_output=True, text=True, check=True)
    return list(csv.DictReader(result.stdout.splitlines()))


def ratios_of(bench: Path, rows: Rows, seeds: Collection[int], *options: str) -> Rows:
    """The summary's rows of Ford-Fulkerson, for a run that had only these seeds."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "sample.csv")
        write_rows(path, [row for row in rows if int(row["seed"]) in seeds])
        return [row for row in summary(bench, path, *options) if row["algo"] == "ford"]


def is_clear(row: dict[str, str]) -> bool:
    return row["verdict"] in ("faster", "slower")


def width(row: dict[str, str]) -> float:
    """The factor from the middle of the interval to either end."""
    return math.sqrt(float(row["high"]) / float(row["low"]))


def ratios_by_seed(rows: Rows, column: str) -> dict[tuple[str, ...], dict[int, float]]:
    """FF over EK at each point. It is worked out here, apart from the code that is judged."""
    ratios: dict[tuple[str, ...], dict[int, float]] = defaultdict(lambda: defaultdict(lambda: 1.0))
    for row in rows:
        power = 1 if row["algo"] == "ford" else -1
        ratios[row["n"], row["asked_density"], row["reach"]][int(row["seed"])] *= float(
            row[column]) ** power
    return ratios


def count_coverage(bench: Path, folder: Path) -> None:
    seeds = range(1, OTHER_SEEDS + max(SAMPLE_SIZES) + 1)
    run(bench, folder / "coverage.csv", "--n", "100..1000", *DENSITIES, "--algo", "ff,ek",
        "--seed", f"1..{seeds[-1]}")
    rows = read_rows(folder / "coverage.csv")
    for measure, column in (("time", "cpu_ms"), ("scans", "arc_scans")):
        ratios = ratios_by_seed(rows, column)
        for count in SAMPLE_SIZES:
            chance, held, found = random.Random(count), defaultdict(list), []
            for _ in range(2 * TRIALS):
                drawn = chance.sample(seeds, count + OTHER_SEEDS)
                for row in ratios_of(bench, rows, drawn[:count], "--measure", measure):
                    own = ratios[row["n"], row["asked_density"], row["reach"]]
                    others = statistics.median(own[seed] for seed in drawn[count:])
                    held[row["asked_density"]].append(
                        float(row["low"]) <= others <= float(row["high"]))
                    found.append(row)
            shares = {density: 100 * statistics.mean(each) for density, each in held.items()}
            print(f"{measure}, {count} timetables: {statistics.mean(shares.values()):.1f} in 100 "
                  "hold the others' ratio ("
                  + ", ".join(f"{share:.1f} at density {at}" for at, share in shares.items())
                  + f"); median factor {statistics.median(map(width, found)):.2f}; "
                  f"{100 * statistics.mean(map(is_clear, found)):.0f} in 100 clear", flush=True)


def time_sweep(bench: Path, folder: Path) -> None:
    for number in range(1, 11):
        out = folder / f"sweep-{number}.csv"
        out.unlink(missing_ok=True)
        start = time.monotonic()
        run(bench, out, *SWEEP)
        seconds = time.monotonic() - start
        rows = summary(bench, out)
        once = sum(float(row["time_ms"]) for row in rows) / 1000
        ford = [row for row in rows if row["algo"] == "ford"]
        print(f"sweep {number}: {seconds:.0f} s, which is {seconds / once:.2f} times one solve of "
              f"each ({once:.1f} s); {sum(map(is_clear, ford))} of {len(ford)} verdicts are clear; "
              f"median factor {statistics.median(map(width, ford)):.3f}", flush=True)


def as_two_algorithms(rows: Rows) -> Rows:
    """Two rounds of EK become one round of two. As in a race, they take turns to go first."""
    return [{**row, "rep": "1",
             "algo": "ford" if (int(row["rep"]) + int(row["seed"])) % 2 else "edmonds"}
            for row in rows]


def race_against_itself(bench: Path, folder: Path) -> None:
    seeds = 60
    for busy in (0, BUSY_PROGRAMS):
        print(f"beside {busy} busy programs", flush=True)
        out = folder / f"itself-{busy}.csv"
        with running(work_steadily, busy):
            run(bench, out, "--n", "100..500", *DENSITIES, "--algo", "ek", "--seed", f"1..{seeds}",
                "--reps", "2")
            subprocess.run([bench.with_name("calibration"), "verdict"], check=True)
        rows = as_two_algorithms(read_rows(out))
        for count in [*SAMPLE_SIZES, 30]:
            found = [row for first in range(1, seeds + 1, count)
                     for row in ratios_of(bench, rows, range(first, first + count))]
            print(f"edmonds against itself, {count} timetables: called different at "
                  f"{sum(map(is_clear, found))} of {len(found)} points", flush=True)


def race_a_program_against_itself(bench: Path, folder: Path) -> None:
    example = Path(__file__).resolve().parent.parent / "docs/example-solver/main.cpp"
    subprocess.run(["c++", "-O2", example, "-o", folder / "example"], check=True)
    command = shlex.join([str(folder.resolve() / "example"), "ek", "1"])
    out = folder / "programs.csv"
    for busy in (0, BUSY_PROGRAMS):
        different = {"cpu": 0, "wall": 0}
        with running(work_steadily, busy):
            for seed in range(TRIALS):
                out.unlink(missing_ok=True)
                run(bench, out, "--n", "150", "--seed", str(seed), "--reach", "v1",
                    "--algo", "none", "--solver", f"a={command}", "--solver", f"b={command}")
                for clock in different:
                    different[clock] += is_clear(summary(bench, out, "--clock", clock)[1])
        for clock, count in different.items():
            print(f"a program against itself, beside {busy} busy programs, --clock {clock}: "
                  f"called different in {count} of {TRIALS} trials", flush=True)


def judge_when_busy(bench: Path, folder: Path) -> None:
    def trial() -> dict[str, dict[str, str]]:
        out = folder / "busy.csv"
        out.unlink(missing_ok=True)
        run(bench, out, "--n", "200", "--algo", "ff,ek", "--reach", "v2")
        return {clock: summary(bench, out, "--clock", clock)[0] for clock in ("cpu", "wall")}

    quiet = statistics.median(float(trial()["cpu"]["ratio"]) for _ in range(9))
    with running(work_steadily, BUSY_PROGRAMS):
        trials = [trial() for _ in range(TRIALS)]
    for clock in trials[0]:
        good = sum(is_clear(each[clock]) and abs(float(each[clock]["ratio"]) / quiet - 1) <= 0.25
                   for each in trials)
        print(f"FF against EK, busy, --clock {clock}: clear, and within 25% of the quiet ratio "
              f"({quiet:.3f}), in {good} of {TRIALS}")


def main() -> None:
    parts = {"coverage": count_coverage, "time": time_sweep, "itself": race_against_itself,
             "programs": race_a_program_against_itself, "busy": judge_when_busy}
    parser = argparse.ArgumentParser(prog="scripts/benchmarks sweep", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bench", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("part", nargs="?", choices=list(parts), help="by default all five")
    parser.add_argument("--keep", metavar="DIR", type=Path,
                        help="keep the runs here; coverage and itself use them again")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name, part in parts.items():
            if arguments.part in (None, name):
                part(arguments.bench, arguments.keep or Path(scratch))


if __name__ == "__main__":
    main()
