"""How often is `bench compare` right? It runs one experiment again and again with one build.

Each run is compared with the next in three ways. As it is, any regression is a false alarm. With
one algorithm's solve times multiplied by 1.3, that algorithm should be named. With those of most
algorithms multiplied, they should be named and the others should not.
"""

import argparse
import multiprocessing
import random
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from busy_programs import running, work_in_bursts
from result_rows import Rows, read_rows, write_rows

SLOWDOWN = 1.3
FACTORS_FOR_MOST = (0.1, 1 / SLOWDOWN, SLOWDOWN, 3)


def multiplied(rows: Rows, algos: set[str], factor: float) -> Rows:
    return [{**row, **{clock: str(factor * float(row[clock])) for clock in ("solve_ms", "cpu_ms")}}
            if row["algo"] in algos and row["solve_ms"] else row for row in rows]


def findings(bench: Path, old: Rows, new: Rows) -> dict[str, set[str]]:
    """For each kind of finding on time, the words of its lines."""
    with tempfile.TemporaryDirectory() as scratch:
        paths = Path(scratch, "old.csv"), Path(scratch, "new.csv")
        write_rows(paths[0], old)
        write_rows(paths[1], new)
        result = subprocess.run([bench, "compare", *paths], capture_output=True, text=True)
    if result.returncode > 1:
        raise SystemExit(result.stderr)
    lines = [line.split() for line in result.stdout.splitlines()]
    return {kind: {word for words in lines if words[0] == kind for word in words}
            for kind in ("slower", "faster", "unclear")}


def score(bench: Path, runs: list[Path], subset: int | None) -> str:
    counts: Counter[str] = Counter()
    for turn, paths in enumerate(zip(runs, runs[1:])):
        chance = random.Random(turn)
        old, new = map(read_rows, paths)
        algos = sorted({row["algo"] for row in new})
        if subset:
            algos = chance.sample(algos, min(subset, len(algos)))
            old, new = ([row for row in rows if row["algo"] in algos] for rows in (old, new))

        counts.update(kind for kind, words in findings(bench, old, new).items() if words)

        one = algos[turn % len(algos)]
        counts["found"] += one in findings(bench, old, multiplied(new, {one}, SLOWDOWN))["slower"]

        most = set(chance.sample(algos, max(1, 3 * len(algos) // 4)))
        factor = FACTORS_FOR_MOST[turn % len(FACTORS_FOR_MOST)]
        found = findings(bench, old, multiplied(new, most, factor))
        counts["changed"] += len(most)
        counts["named"] += len(most & found["slower" if factor > 1 else "faster"])
        blamed = (found["slower"] | found["faster"]) & (set(algos) - most)
        counts["blamed"] += bool(blamed)
    return (f"{len(runs) - 1} comparisons\n"
            f"  an unchanged build failed {counts['slower']}, was called faster in "
            f"{counts['faster']}, and had an unclear time in {counts['unclear']}\n"
            f"  a {SLOWDOWN - 1:.0%} slowdown of one algorithm was found in {counts['found']}\n"
            f"  when most algorithms changed, {counts['named']} of those {counts['changed']} were "
            f"named, and an unchanged one was blamed in {counts['blamed']}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmarks compare", description=__doc__,
                                     epilog="Other options go to the experiment.",
                                     allow_abbrev=False)
    parser.add_argument("bench", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("--comparisons", type=int, default=100)
    parser.add_argument("--keep", metavar="DIR", type=Path,
                        help="keep the runs here, and use those that are already there")
    parser.add_argument("--subset", metavar="COUNT", type=int,
                        help="compare only this many of the algorithms, drawn anew each time")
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
            print(f"{name}: {score(arguments.bench, runs, arguments.subset)}", flush=True)


if __name__ == "__main__":
    main()
