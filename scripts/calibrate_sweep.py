"""What does a sweep's verdict cost, and is it right on a busy machine?

time    the whole sweep over one solve of each contender; the target is 5, with all verdicts clear
busy    FF against EK beside four busy programs; the target is 95 in 100 clear and within 25%
itself  EK against itself, quiet and busy; the target is at most 5 in 100 called different
"""

import argparse
import csv
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from busy_programs import running, work_steadily

SWEEP = ["--n", "100,250,500,1000,2000", "--density", "0.05,0.1,0.2,0.45", "--algo", "ff,ek"]
BUSY_PROGRAMS = 4
TRIALS = 100

Rows = list[dict[str, str]]


def run(bench: Path, out: Path, *options: str) -> None:
    subprocess.run([bench, *options, "--out", out, "--overwrite"], capture_output=True, check=True)


def summary(bench: Path, out: Path, *options: str) -> Rows:
    result = subprocess.run([bench, "summary", out, "--format", "csv", *options],
                            capture_output=True, text=True, check=True)
    return list(csv.DictReader(result.stdout.splitlines()))


def is_clear(row: dict[str, str]) -> bool:
    return row["verdict"] in ("faster", "slower")


def time_sweep(bench: Path, out: Path) -> None:
    start = time.monotonic()
    run(bench, out, *SWEEP)
    seconds = time.monotonic() - start
    rows = summary(bench, out)
    once = sum(float(row["time_ms"]) for row in rows) / 1000
    ford = [row for row in rows if row["algo"] == "ford"]
    print(f"the sweep: {seconds:.0f} s, which is {seconds / once:.2f} times one solve of each "
          f"({once:.1f} s); {sum(map(is_clear, ford))} of {len(ford)} verdicts are clear")


def judge_when_busy(bench: Path, out: Path) -> None:
    def trial() -> dict[str, dict[str, str]]:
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


def race_against_itself(bench: Path, _out: Path) -> None:
    for count in (0, BUSY_PROGRAMS):
        print(f"beside {count} busy programs", flush=True)
        with running(work_steadily, count):
            subprocess.run([bench.with_name("calibration"), "verdict"], check=True)


def main() -> None:
    parts = {"time": time_sweep, "busy": judge_when_busy, "itself": race_against_itself}
    parser = argparse.ArgumentParser(prog="scripts/benchmarks sweep", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("bench", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("part", nargs="?", choices=list(parts), help="by default all three")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name, part in parts.items():
            if arguments.part in (None, name):
                part(arguments.bench, Path(scratch, "run.csv"))


if __name__ == "__main__":
    main()
