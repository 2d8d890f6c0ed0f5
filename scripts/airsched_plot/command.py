"""The command line of the plotting command."""

import argparse
import sys
from pathlib import Path

from airsched_plot import results, style
from airsched_plot.figures.ff_against_ek import ff_against_ek
from airsched_plot.summary import Unsupported


def main(words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="plot", description="Draws the results of bench.")
    parser.add_argument("files", metavar="FILE", type=Path, nargs="+")
    parser.add_argument("--out", metavar="DIR", type=Path, default=Path("figures"))
    arguments = parser.parse_args(words)
    try:
        figure = ff_against_ek(results.load(arguments.files))
        arguments.out.mkdir(parents=True, exist_ok=True)
        style.save(figure, arguments.out / "ff-vs-ek")
        print(f"Figure: {arguments.out / 'ff-vs-ek.png'}")
    except Unsupported as need:
        print(f"Left out ff-vs-ek: it needs {need}", file=sys.stderr)
    except results.BadInput as error:
        print(f"plot: {error}", file=sys.stderr)
        return 2
    return 0
