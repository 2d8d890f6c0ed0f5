"""One look for all figures, and one colour and marker for each algorithm."""

import io
from pathlib import Path
from typing import Any, Iterable, NamedTuple

import matplotlib
from matplotlib.figure import Figure

from airsched_plot.outputs import Folder
from airsched_plot.summary import Contender

WIDTH_INCHES = 6.3  # The text width of an A4 report, so that type is printed at its own size.
VERSIONS = {"v1": "v1: no passengers", "v2": "v2: pilots may ride",
            "v2 fewest": "v2: the fewest passenger legs", "v2 shortest": "v2: the shortest rides"}


class Look(NamedTuple):
    label: str
    colour: str
    marker: str


# Mostly Okabe and Ito's colours, and Paul Tol's. The markers alone tell them apart in grey.
LOOKS = {
    "ford": Look("Ford-Fulkerson", "#D55E00", "o"),
    "edmonds": Look("Edmonds-Karp", "#0072B2", "s"),
    "ford-lookahead": Look("FF, look-ahead", "#7F3500", "X"),
    "edmonds-lookahead": Look("EK, look-ahead", "#332288", "d"),
    "ford-bottleneck": Look("FF, bottleneck", "#E69F00", "D"),
    "capacity-scaling": Look("capacity scaling", "#88CCEE", "H"),
    "dinic": Look("Dinic", "#009E73", "^"),
    "push-relabel": Look("push-relabel", "#CC79A7", "v"),
    "highest-label": Look("highest label", "#AA3377", "1"),
    "pseudoflow": Look("pseudoflow", "#225522", "p"),
    "ibfs": Look("IBFS", "#EE6677", "8"),
    "hopcroft-karp": Look("Hopcroft-Karp", "#56B4E9", "P"),
    "tuned": Look("tuned", "#000000", "*"),
    "lemon": Look("LEMON", "#999933", "<"),
    "boost": Look("Boost", "#882255", ">"),
    "boost-bk": Look("Boost BK", "#664422", "2"),
    "suitesparse": Look("SuiteSparse", "#777777", "h"),
    "ssp": Look("successive shortest paths", "#44AA99", "o"),
    "lemon-simplex": Look("LEMON simplex", "#999933", "3"),
    "lemon-simplex-list": Look("LEMON simplex, list", "#117733", "4"),
    "lemon-scaling": Look("LEMON cost scaling", "#AA4499", "+"),
}
SPARE_COLOURS = ["#44AA99", "#117733", "#AA4499", "#CC6677"]
SPARE_MARKERS = ["3", "4", "o", "s", "^", "D", "v"]
_spare_places: dict[str, int] = {}

matplotlib.rcParams.update({
    "font.size": 9,
    "axes.titlesize": 9,
    "figure.titlesize": 9,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#E4E4E4",
    "lines.linewidth": 1.2,
    "lines.markersize": 5,
    "pdf.fonttype": 42,
    "text.parse_math": False,  # A name with $ in it stays as typed.
    "text.usetex": False,
})


def share_out_spare_looks(algos: Iterable[str]) -> None:
    """Gives each outside program among these a look of its own, for the figures that follow."""
    _spare_places.clear()
    _spare_places.update((algo, place) for place, algo in enumerate(sorted({*algos} - {*LOOKS})))


def look(algo: str) -> Look:
    place = _spare_places.get(algo, 0)
    return LOOKS.get(algo, Look(algo, SPARE_COLOURS[place % len(SPARE_COLOURS)],
                                SPARE_MARKERS[place % len(SPARE_MARKERS)]))


def in_order(contenders: Iterable[Contender]) -> list[Contender]:
    known = list(LOOKS)
    return sorted(contenders,
                  key=lambda each: (known.index(each.algo) if each.algo in known else len(known),
                                    each.algo, each.network, each.method != "reduce"))


def label(contender: Contender, among: Iterable[Contender]) -> str:
    """The algorithm's name, and whatever else tells this contender from the others."""
    twins = [other for other in among if other.algo == contender.algo]
    notes = []
    if len({twin.network for twin in twins}) > 1:
        notes.append(contender.network)
    if contender.method == "bisect":
        notes.append("bisect")
    if contender.timing != "in-process":
        notes.append(contender.timing.replace("whole-", "whole "))
    return look(contender.algo).label + (f" ({', '.join(notes)})" if notes else "")


def line_style(contender: Contender) -> dict[str, Any]:
    _, colour, marker = look(contender.algo)
    dashes = "--" if contender.network == "timeline" else "-"
    if contender.method == "bisect":
        dashes = ":"
    # Open markers let a line that runs on top of another leave it visible.
    hollow = contender.algo == "ford-bottleneck" or dashes == "--"
    return {"color": colour, "marker": marker, "linestyle": dashes,
            "markerfacecolor": "none" if hollow else colour, "markersize": 6.5 if hollow else 4.5}


def new_figure(height_inches: float) -> Figure:
    return Figure(figsize=(WIDTH_INCHES, height_inches), layout="constrained")


def save(figure: Figure, folder: Folder, stem: str) -> Path:
    """Adds both formats, and returns the one to look at."""
    pdf, png = io.BytesIO(), io.BytesIO()
    figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    figure.savefig(png, format="png", dpi=170)
    folder.add(f"{stem}.pdf", pdf.getvalue())
    return folder.add(f"{stem}.png", png.getvalue())
