"""The command line of the plotting command."""

import argparse
import sys
from pathlib import Path

from airsched_plot import results, style
from airsched_plot.catalogue import CATALOGUE, produce
from airsched_plot.figures.roster import gantt, read_roster
from airsched_plot.summary import Unsupported


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="plot", epilog="Example: plot sweep.csv roster.json --out figures",
        description="Draws the figures (PDF, PNG) and tables (LaTeX, Markdown) that the data "
                    "supports, and says which it leaves out.")
    parser.add_argument("files", metavar="FILE", type=Path, nargs="+",
                        help="results of bench as .csv, or a roster as .json")
    parser.add_argument("--out", metavar="DIR", type=Path, default=Path("figures"))
    parser.add_argument("--only", metavar="NAME", choices=list(CATALOGUE), action="append",
                        help="one of: " + ", ".join(CATALOGUE))
    return parser


def _draw(files: list[Path], folder: Path, names: list[str]) -> None:
    rosters = {path: read_roster(path) for path in files if path.suffix == ".json"}
    tables = [path for path in files if path not in rosters]
    runs = results.load(tables) if tables else None
    folder.mkdir(parents=True, exist_ok=True)
    left_out = []
    for name in names if tables else []:
        try:
            print(f"Wrote {produce(name, runs, folder)}", flush=True)
        except Unsupported as need:
            left_out.append(f"Left out {name}: it needs {need}")
    for path, roster in rosters.items():
        stem = folder / ("roster" if len(rosters) == 1 else f"roster-{path.stem}")
        style.save(gantt(roster), stem)
        print(f"Wrote {stem}.png", flush=True)
    for line in left_out:
        print(line, file=sys.stderr)


def main(words: list[str]) -> int:
    arguments = _parser().parse_args(words)
    try:
        _draw(arguments.files, arguments.out, arguments.only or list(CATALOGUE))
    except (results.BadInput, OSError) as error:
        print(f"plot: {error}", file=sys.stderr)
        return 2
    return 0
