"""How often is `bench compare` right? It runs one experiment again and again with one build.

Each run is compared with the next as it is, where any regression is a false alarm, and with one
contender's solve times multiplied by 1.3, where that contender should be named.
"""

import argparse
import csv
import multiprocessing
import subprocess
import tempfile
from pathlib import Path

from busy_programs import running, work_in_bursts

SLOWDOWN = 1.3


def slowed_copy(path: Path, turn: int) -> tuple[Path, str]:
    """The algorithms take turns to be the slow one."""
    with path.open(newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    algos = sorted({row["algo"] for row in rows})
    algo = algos[turn % len(algos)]
    copy = path.with_name("slowed.csv")
    with copy.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows({**row, **{clock: SLOWDOWN * float(row[clock])
                                    for clock in ("solve_ms", "cpu_ms")}}
                         if row["algo"] == algo and row["solve_ms"] else row for row in rows)
    return copy, algo


def score(bench: Path, runs: list[Path]) -> str:
    def lines(old: Path, new: Path, kind: str) -> list[list[str]]:
        result = subprocess.run([bench, "compare", old, new], capture_output=True, text=True)
        if result.returncode > 1:
            raise SystemExit(result.stderr)
        return [words for words in map(str.split, result.stdout.splitlines()) if words[0] == kind]

    false_alarms = unclear = found = 0
    for turn, (old, new) in enumerate(zip(runs, runs[1:])):
        false_alarms += bool(lines(old, new, "slower"))
        unclear += bool(lines(old, new, "unclear"))
        copy, algo = slowed_copy(new, turn)
        found += any(algo in words for words in lines(old, copy, "slower"))
    return (f"of {len(runs) - 1} comparisons, an unchanged build failed {false_alarms} and had an "
            f"unclear time in {unclear}; a {SLOWDOWN - 1:.0%} slowdown was found in {found}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmarks compare", description=__doc__,
                                     epilog="Other options go to the experiment.",
                                     allow_abbrev=False)
    parser.add_argument("bench", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--comparisons", type=int, default=100)
    parser.add_argument("--keep", metavar="DIR", type=Path,
                        help="keep the runs here, and use those that are already there")
    arguments, experiment = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as scratch:
        for name, count in (("quiet", 0), ("bursts", multiprocessing.cpu_count())):
            folder = arguments.keep or Path(scratch)
            runs = [folder / f"{name}-{place}.csv" for place in range(arguments.comparisons + 1)]
            with running(work_in_bursts, count):
                for run in runs:
                    command = [arguments.bench, *experiment, "--out", run, "--resume"]
                    result = subprocess.run(command, capture_output=True, text=True)
                    if result.returncode != 0:
                        raise SystemExit(result.stderr)
            print(f"{name}: {score(arguments.bench, runs)}", flush=True)


if __name__ == "__main__":
    main()
