"""Any measured quantities against one factor, with a curve for each contender."""

from dataclasses import dataclass
from typing import Callable, Optional, Sequence

import pandas as pd
from matplotlib.axes import Axes

from airsched_plot import (captions, factors, growth, marks, notation, panels, scales, slices,
                           style, theory)
from airsched_plot.captions import Reading
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Contender, Failure, by_contender
from airsched_plot.fit_notes import fit_notes
from airsched_plot.marks import Curve
from airsched_plot.panels import Sheet
from airsched_plot.results import are_networks
from airsched_plot.slices import Slice
from airsched_plot.words import listed, name, say

# The factors that each x axis stands for.
ALONG = {"size_class": ["size_class", "name"], "density_level": ["density_class"],
         "spare": ["asked_pilots"]}
# More curves than this are named on their lines, in panels as wide as the figure.
MOST_IN_A_LEGEND, MOST_WITH_FITS = 5, 3
MOST_IN_A_PANEL = 14


@dataclass(frozen=True)
class Plot:
    x: str
    quantities: Sequence[str]
    title: str
    with_fit: bool = False


def sweeps(runs: pd.DataFrame, x: str, lines: Sequence[str] = ("algo",),
           fewest: int = 2) -> list[Slice]:
    """The slices that have enough values of x. `lines` are the factors that tell curves apart."""
    on_axis = runs[runs[x] >= 0] if x == "spare" else runs[runs[x] > 0]  # A log axis has no 0.
    return [each for each in slices.split(on_axis, [*ALONG[x], *lines])
            if each.runs[x].nunique() >= fewest]


def without_sweeps(runs: pd.DataFrame) -> list[Slice]:
    """The slices of one size that no curve over sizes would show."""
    on_curves = [row for each in sweeps(runs, "size_class") for row in each.runs.index]
    return slices.split(runs.drop(on_curves), ["algo"])


def set_x_axis(axes: Axes, x: str, runs: pd.DataFrame) -> None:
    if x == "spare":
        scales.linear_scale(axes, "x", scales.tick_text(x))
        return
    is_chosen = (runs.family != "").all() and not are_networks(runs) and (
        x == "size_class" or runs.asked_density.notna().all())
    scales.log_scale(axes, "x", scales.tick_text(x), set(runs[x]) if is_chosen else ())


def x_label(x: str, at: float, runs: pd.DataFrame) -> str:
    if x == "size_class":
        return factors.label(x, at, runs)
    if x == "spare":
        return say("label.spare", value=notation.count(at))
    return say("label.density", value=notation.density(at))


def _fit_and_bound(contender: Contender, exponent: float) -> list[str]:
    bound = theory.bound_on_time(contender)
    fit = marks.literal(say("label.fit")) + " " + notation.power_of_n(exponent).tex()
    return [fit] + ([marks.literal(say("label.bound")) + " " + bound.tex()] if bound else [])


def _points(runs: pd.DataFrame, x: str, quantity: str) -> list[growth.CurvePoint]:
    """Those that can be drawn. A count of 0 means that this algorithm has no such step."""
    return [(at, each) for at, each in growth.curve(runs, x, quantity)
            if isinstance(each, Failure) or (each and each.median > 0)]


def _wide_inches(curves: int) -> float:
    return max(1.2, marks.LINE_OF_TEXT_INCHES * curves + 0.25)


class _Figure:
    """Draws one sheet. A quantity has a row of panels, unless the curves need wide ones."""

    def __init__(self, sheet: Sheet, plot: Plot, is_wide: bool) -> None:
        self.sheet, self.plot, self.is_wide = sheet, plot, is_wide
        self.contenders = list(by_contender(sheet.runs))
        self.with_curve: set[Contender] = set()
        self.readings: dict[str, list[Reading]] = {each: [] for each in plot.quantities}
        self.uncounted: dict[str, set[str]] = {}
        self.fits: list[Reading] = []

    def _curve(self, part: Slice, contender: Contender, runs: pd.DataFrame,
               quantity: str) -> Optional[Curve]:
        x = self.plot.x
        points = _points(runs, x, quantity)
        if len(points) < len(runs):
            self.uncounted.setdefault(quantity, set()).add(contender.algo)
        if not points:
            return None
        self.with_curve.add(contender)
        label = style.label(contender, self.contenders)
        where = part.labels_of(runs, slices.varying(self.sheet.slices))
        self.readings[quantity] += [
            Reading(each.median, scales.value_text(quantity, each.median),
                    [label, x_label(x, at, runs) * (x != "size_class"), *where])
            for at, each in marks.measured(points)
            if x != "size_class" or at == part.runs[x].max()]
        fit = growth.fit(runs, quantity) if self.plot.with_fit else None
        remarks = []
        if fit:
            remarks = _fit_and_bound(theory.on_its_network(contender, runs), fit.exponent)
            self.fits.append(Reading(fit.exponent, notation.fixed(fit.exponent, 1),
                                     [label, *where]))
        named = marks.literal(captions.shortened(label, 40)) + ": " * bool(remarks)
        return Curve(points, style.line_style(contender, self.contenders),
                     named + ", ".join(remarks) if self.is_wide else "\n".join(remarks))

    def _grid(self) -> tuple[list[tuple[Slice, str]], list[Axes], int, float]:
        parts, quantities = self.sheet.slices, self.plot.quantities
        most = max(len(by_contender(each.runs)) for each in parts)
        if self.is_wide:
            across, height = 1, _wide_inches(most)
        elif len(quantities) == 1:
            across, height = min(len(parts), 2), 1.9 if len(parts) <= 2 else 1.15
        else:
            across, height = len(parts), 1.3
        cells = [(part, quantity) for quantity in quantities for part in parts]
        titles = self.sheet.titles(across) * len(quantities)
        if len(parts) == 1 and not self.is_wide:
            across = len(quantities)
        elif not self.is_wide:
            titles[len(parts):] = [""] * (len(cells) - len(parts))
        in_one_column = len(quantities) > 1 and not self.is_wide
        grid = panels.grid(titles, across, height,
                           sharex=self.sheet.shares_axes or ("col" if in_one_column else False))
        return cells, grid, across, height

    def _scale(self, group: list[Axes], quantity: str) -> None:
        largest = max(each.dataLim.y1 for each in group)
        for axes in group:
            if quantity.endswith("ratio"):
                axes.axhline(1, color="black", linewidth=0.8, zorder=1)
                axes.set_ylim(0, 1.08 * max(1, largest))
                scales.linear_scale(axes, "y", scales.tick_text(quantity))
            else:
                scales.log_scale(axes, "y", scales.tick_text(quantity, largest))
        if not quantity.endswith("ratio"):
            scales.fit_log_limits(group, "y")

    def draw(self) -> Drawing:
        x, shared = self.plot.x, self.sheet.shares_axes
        cells, grid, across, height = self._grid()
        # On one scale with much larger instances, a curve over density would look flat.
        scale_of = [(quantity, part.values.get("size_class"), shared or place)
                    for place, (part, quantity) in enumerate(cells)]
        curves = []
        for place, (axes, (part, quantity)) in enumerate(zip(grid, cells)):
            curves.append([curve for contender, runs in by_contender(part.runs).items()
                           if (curve := self._curve(part, contender, runs, quantity))])
            marks.draw_curves(axes, curves[-1], scales.is_time(quantity))
            set_x_axis(axes, x, self.sheet.runs if shared else part.runs)
            has_own_x = not shared and (self.is_wide or len(self.plot.quantities) == 1)
            if has_own_x or panels.is_lowest(grid, place, across):
                axes.set_xlabel(scales.axis_label(x, part.runs))
            if place % across == 0 or quantity != cells[place - 1][1]:
                axes.set_ylabel(panels.wrapped([scales.axis_label(quantity, part.runs)],
                                               int(16 * height)))
            if place % across > 0 and scale_of[place] == scale_of[place - 1]:
                axes.tick_params(labelleft=False)
        for scale in dict.fromkeys(scale_of):
            self._scale([axes for axes, own in zip(grid, scale_of) if own == scale], scale[0])
        for axes, drawn in zip(grid, curves):
            axes.autoscale_view(scaley=False)
            marks.label_curves(axes, drawn, height)
        return self._drawing(grid[0])

    def _drawing(self, axes: Axes) -> Drawing:
        runs = self.sheet.runs
        notes = [captions.medians("ratios" if "ratio" in self.plot.quantities else "points", runs,
                                  self.plot.quantities)]
        if self.plot.with_fit:
            notes += fit_notes((each for part in self.sheet.slices
                                for each in by_contender(part.runs).items()), self.plot.quantities)
        notes += [say("note.uncounted", quantity=scales.axis_label(quantity, runs),
                      names=listed(map(name, factors.in_order("algo", algos))))
                  for quantity, algos in self.uncounted.items()]
        legend = [] if self.is_wide else [
            (style.label(each, self.contenders), style.line_style(each, self.contenders))
            for each in self.contenders if each in self.with_curve]
        findings = []
        for quantity, readings in self.readings.items():
            what = say(f"quantity.{quantity}")
            if self.plot.x == "size_class":
                what = say("caption.at_largest", quantity=what)
            findings.append(captions.extremes(what, readings))
        findings.append(captions.extremes(say("quantity.exponent"), self.fits))
        finding = " ".join(filter(None, findings))
        return Drawing(axes.figure, self.plot.title, runs, legend, notes, finding,
                       self.sheet.own_labels)


def in_parts(part: Slice, groups: Callable[[pd.DataFrame], Sequence[pd.DataFrame]],
             most: int) -> list[Slice]:
    """The same slice several times, if its groups of runs are too many for one panel."""
    return [Slice(pd.concat(share), part.values)
            for share in slices.in_shares(groups(part.runs), most)]


def draw(parts: Sequence[Slice], plot: Plot) -> list[Drawing]:
    """Requires a slice."""
    parts = [each for part in parts for each in in_parts(
        part, lambda runs: list(by_contender(runs).values()), MOST_IN_A_PANEL)]
    curves = max(len(by_contender(each.runs)) for each in parts)
    is_wide = curves > (MOST_WITH_FITS if plot.with_fit else MOST_IN_A_LEGEND)
    if is_wide:
        rows = int(panels.PAGE_INCHES / (_wide_inches(curves) + 0.35))
        most = max(1, rows // len(plot.quantities))
    elif len(plot.quantities) == 1:
        most = 10
    else:
        most = 4 if Sheet(parts, []).shares_axes else 3
    by_version = is_wide or len(plot.quantities) > 1
    return [_Figure(sheet, plot, is_wide).draw()
            for sheet in panels.sheets(parts, most, by_version)]
