"""A panel of cells, each in the colour of its winner."""

from typing import Iterable, Mapping, NamedTuple, Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from airsched_plot import style
from airsched_plot.words import say

NO_WINNER = "#F4F4F4"
MOST_UPRIGHT = 6


class Cell(NamedTuple):
    text: str
    winner: str = ""  # An algorithm, if its lead is confirmed.
    lead: float = 1


def draw(axes: Axes, cells: Mapping[tuple[int, int], Cell], columns: Sequence[str],
         rows: Sequence[str]) -> None:
    """A cell's key is its column and row. The first row is on top."""
    is_crowded = len(columns) > MOST_UPRIGHT
    for (x, y), (text, winner, lead) in cells.items():
        axes.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, edgecolor="white", linewidth=1.5,
                                 facecolor=style.tint(winner, lead) if winner else NO_WINNER))
        axes.text(x, y, text, ha="center", va="center", fontsize=6.5 if is_crowded else 8,
                  in_layout=False)
    axes.set_xticks(range(len(columns)), columns, rotation=90 * is_crowded)
    axes.set_yticks(range(len(rows)), rows)
    axes.set(xlim=(-0.5, len(columns) - 0.5), ylim=(len(rows) - 0.5, -0.5))
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)
    axes.grid(False)


def doubt_notes(panels: Iterable[Axes]) -> list[str]:
    return [say("note.question_mark")] * any(
        text.get_text().endswith("?") for axes in panels for text in axes.texts)
