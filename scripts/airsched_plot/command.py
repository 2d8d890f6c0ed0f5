"""The command line of the plotting command."""

import argparse
import sys
from pathlib import Path

from airsched_plot import results, style
from airsched_plot.catalogue import NAMES, catalogue_for, produce
from airsched_plot.figures.ride_curve import read_curve, rides_against_pilots
from airsched_plot.figures.roster import gantt, read_roster
from airsched_plot.outputs import Folder
from airsched_plot.summary import Unsupported, orders_in

# A roster or a curve gives its one figure whatever else is asked for.
OF_OTHER_FILES = ["roster", "rides-vs-pilots"]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="plot", epilog="Example: plot sweep.csv roster.json --out figures",
        description="Draws the figures (PDF, PNG) and tables (LaTeX, Markdown) that the data "
                    "supports, and says which it leaves out.")
    parser.add_argument("files", metavar="FILE", type=Path, nargs="+",
                        help="results or a curve as .csv, or a roster as .json")
    parser.add_argument("--out", metavar="DIR", type=Path, default=Path("figures"))
    parser.add_argument("--only", metavar="NAME", choices=NAMES + OF_OTHER_FILES, action="append",
                        help="one of: " + ", ".join(NAMES + OF_OTHER_FILES))
    parser.add_argument("--order", metavar="NAME", choices=results.ORDERS,
                        help="the arc order to show where a figure shows one; by default the "
                             "first of " + ", ".join(results.ORDERS))
    parser.add_argument("--clock", choices=results.CLOCKS,
                        help="the time to draw; by default the one that the run was judged by")
    parser.add_argument("--brief", action="store_true", help="name only the main figure")
    return parser


def _draw(arguments: argparse.Namespace) -> tuple[list[Path], list[str]]:
    """The files to look at, and a line for each item that the data does not support."""
    folder = Folder(arguments.out, arguments.files)
    rosters = {path: read_roster(path) for path in arguments.files
               if path.suffix.lower() == ".json"}
    curves = {path: curve for path in arguments.files
              if path not in rosters and (curve := read_curve(path))}
    tables = [path for path in arguments.files if path not in rosters and path not in curves]
    runs = results.load(tables, arguments.clock) if tables else None
    written, left_out = [], []
    wanted = [] if runs is None else arguments.only or list(catalogue_for(runs))
    wanted = [name for name in wanted if name not in OF_OTHER_FILES]
    if wanted and not arguments.only:
        for of_other_problem in set(NAMES) - set(wanted):
            folder.drop(of_other_problem)
    for name in wanted:
        try:
            written.append(produce(name, runs, folder, arguments.order))
        except Unsupported as need:
            left_out.append(f"Left out {name}: it needs {need}")
            folder.drop(name)
    if runs is not None and len(orders_in(runs)) > 1:
        left_out.append(f"Left out other arc orders than {arguments.order or orders_in(runs)[0]}, "
                        "but for the by-order items; --order NAME picks another")
    for path, roster in rosters.items():
        stem = "roster" if len(rosters) == 1 else f"roster-{path.stem}"
        written.append(style.save(gantt(roster), folder, stem))
    for path, curve in curves.items():
        stem = "rides-vs-pilots" if len(curves) == 1 else f"rides-vs-pilots-{path.stem}"
        written.append(style.save(rides_against_pilots(curve), folder, stem))
    removed = folder.write()
    if removed:
        names = ", ".join(sorted({path.stem for path in removed}))
        print(f"Removed from {folder.path}, as they were of other data: {names}", file=sys.stderr)
    return written, left_out


def main(words: list[str]) -> int:
    arguments = _parser().parse_args(words)
    try:
        written, left_out = _draw(arguments)
    except (results.BadInput, OSError) as error:
        print(f"plot: {error}", file=sys.stderr)
        return 2
    if arguments.brief and written:
        others = f" ({len(written) - 1} more beside it)" if len(written) > 1 else ""
        print(f"Figure:  {written[0]}{others}")
        return 0
    for path in written:
        print(f"Wrote {path}", flush=True)
    for line in left_out:
        print(line, file=sys.stderr)
    return 0
