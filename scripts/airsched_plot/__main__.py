"""Lets the package's folder be run as a program, wherever it is installed."""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path[0] = str(Path(__file__).resolve().parent.parent)
    from airsched_plot.command import main

    sys.exit(main(sys.argv[1:]))
