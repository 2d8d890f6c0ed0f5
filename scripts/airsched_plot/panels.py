"""Shares slices out among figures, and gives each one a panel with its name on it."""

import math
import textwrap
from dataclasses import dataclass
from typing import Any, Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from airsched_plot import slices
from airsched_plot.results import are_networks
from airsched_plot.slices import Slice

WIDTH_INCHES = 6.3
PAGE_INCHES = 7.6  # The height that a page has for the panels of one figure.
# More figures of one kind would take minutes to draw, and nobody would read them.
MOST_FIGURES = 4
TITLE_INCHES = 0.16
LETTERS_ACROSS = 84  # Of a panel's title, if the panel were as wide as the figure.


@dataclass(frozen=True)
class Sheet:
    """The slices of one figure."""

    slices: Sequence[Slice]
    own_labels: list[str]  # What they have in common, and the figures beside this one do not.

    @property
    def runs(self) -> pd.DataFrame:
        return pd.concat([each.runs for each in self.slices])

    def titles(self, across: int) -> list[str]:
        """What tells each slice from the others, wrapped for this many panels in a row."""
        letters, varying = LETTERS_ACROSS // across - 2 * (across > 1), slices.varying(self.slices)
        return [wrapped(each.labels(varying), letters) for each in self.slices]

    @property
    def shares_axes(self) -> bool:
        """Families of networks differ too much in size and time to share a scale."""
        return "series" not in slices.varying(self.slices) or not are_networks(self.runs)


def wrapped(parts: Sequence[str], letters: int) -> str:
    """Joined by commas. Lines break between the parts where they can."""
    lines: list[str] = []
    for part in parts:
        if lines and len(lines[-1]) + len(part) + 2 <= letters:
            lines[-1] += ", " + part
        else:
            lines += textwrap.wrap(part, letters)
    return "\n".join(lines)


def sheets(parts: Sequence[Slice], most: int, by_version: bool = False) -> list[Sheet]:
    """At most `most` slices in each. If one does not hold them all, a slice's two versions stay
    side by side, or each version gets figures of its own."""
    groups, versions = [list(parts)], sorted({each.values.get("version", "") for each in parts})
    if by_version and len(parts) > most:
        groups = [[each for each in parts if each.values.get("version", "") == version]
                  for version in versions]
    step = 2 if len(versions) == 2 and len(groups) == 1 and most > 1 else 1
    shares = [share for group in groups if group for share in slices.in_shares(group, most, step)]
    return [Sheet(share, share[0].labels(
        factor for factor in slices.varying(parts) if factor not in slices.varying(share)))
        for share in shares[:MOST_FIGURES]]


def title_height(titles: Sequence[str]) -> float:
    return TITLE_INCHES * max(len(title.splitlines()) for title in titles)


def new_figure(height_inches: float) -> Figure:
    """The height is that of the panels. The title, legend and footer add their own."""
    return Figure(figsize=(WIDTH_INCHES, height_inches), layout="constrained")


def grid(titles: Sequence[str], across: int, panel_inches: float, **sharing: Any) -> list[Axes]:
    """A new figure with a panel for each title, row by row."""
    rows = math.ceil(len(titles) / across)
    heights = [panel_inches + 0.12 + title_height(titles[start:start + across])
               for start in range(0, len(titles), across)]
    own_ticks = 0 if sharing.get("sharex") else rows - 1
    figure = new_figure(sum(heights) + 0.4 * (1 + own_ticks))
    panels = list(figure.subplots(rows, across, squeeze=False, **sharing).flat)
    for place, spare in enumerate(panels[len(titles):], len(titles)):
        spare.remove()
        panels[place - across].tick_params(labelbottom=True)
    for axes, title in zip(panels, titles):
        axes.set_title(title)
    return panels[:len(titles)]


def is_lowest(panels: Sequence[Axes], place: int, across: int) -> bool:
    return place + across >= len(panels)
