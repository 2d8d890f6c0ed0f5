"""The fastest algorithm and its lead, over size and density."""

import math

import pandas as pd

from airsched_plot import captions, factors, notation, panels, slices, style
from airsched_plot.analysis import Analysis
from airsched_plot.captions import Reading
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Unsupported
from airsched_plot.figures import cells
from airsched_plot.figures.cells import Cell
from airsched_plot.panels import Sheet
from airsched_plot.results import STATUSES
from airsched_plot.words import name, say

ROW_INCHES = 0.36
MOST_SIZES, MOST_DENSITIES = 18, 12


def _cell(analysis: Analysis, fastest: pd.DataFrame) -> Cell:
    """The fastest and its lead over the next. A lead that is not confirmed names no winner."""
    (row,) = fastest.itertuples()
    if not row.winner:
        worst = max(analysis.field_of(fastest).status, key=STATUSES.index)
        return Cell(panels.wrapped([say(f"status.{worst}")], 10))
    if row.is_tie:
        return Cell(say("value.tie"))
    has_lead = pd.notna(row.lead)
    lead = row.lead if has_lead else math.inf
    text = style.short_name(row.winner) + (
        f"\n{notation.factor(lead)}×" if has_lead else f"\n{say('value.alone')}" * row.is_clear)
    return Cell(text, row.winner, lead) if row.is_clear else Cell(text + "?")


def _draw(sheet: Sheet, analysis: Analysis) -> Drawing:
    runs = sheet.runs
    sizes, densities = sorted(set(runs.size_class), reverse=True), sorted(set(runs.density_level))
    across = min(len(sheet.slices), 2 if len(densities) <= cells.MOST_UPRIGHT else 1)
    grid = panels.grid(sheet.titles(across), across, ROW_INCHES * len(sizes), sharex=True,
                       sharey=True)
    found: list[Cell] = []
    readings = []
    for place, (axes, part) in enumerate(zip(grid, sheet.slices)):
        winners = {key: _cell(analysis, cell)
                   for key, cell in part.runs.groupby(["density_level", "size_class"])}
        cells.draw(axes, {(densities.index(density), sizes.index(size)): cell
                          for (density, size), cell in winners.items()},
                   list(map(notation.density, densities)), list(map(notation.count, sizes)))
        if panels.is_lowest(grid, place, across):
            axes.set_xlabel(say("axis.density_level"))
        if place % across == 0:
            axes.set_ylabel(say("axis.flights"))
        found += winners.values()
        readings += [Reading(cell.lead, notation.factor(cell.lead) + "×", [
            name(cell.winner), factors.label("size_class", size, runs),
            say("label.density", value=notation.density(density)),
            *part.labels(slices.varying(sheet.slices))])
            for (density, size), cell in winners.items() if cell.winner and cell.lead < math.inf]
    legend = [(name(algo) if style.short_name(algo) == name(algo) else
               say("note.short_name", short=style.short_name(algo), name=name(algo)),
               {"facecolor": style.tint(algo, 4)})
              for algo in factors.in_order("algo", runs.winner[runs.winner != ""])]
    finding = captions.extremes(say("quantity.lead"), readings) + " " + say(
        "caption.confirmed", count=len(readings), of=len(found))
    return Drawing(grid[0].figure, analysis.measure.say("title.winner-map"),
                   analysis.field_of(runs), legend,
                   [analysis.measure.say("note.lead"), *cells.doubt_notes(grid),
                    *[say("note.alone")] * any(cell.lead == math.inf for cell in found)],
                   finding.strip(), sheet.own_labels)


def winner_map(analysis: Analysis) -> list[Drawing]:
    runs = analysis.fastest
    runs = runs[(runs.family != "") & (runs.density_level > 0)]
    runs = runs[runs.size_class.isin(sorted(set(runs.size_class))[-MOST_SIZES:])
                & runs.density_level.isin(sorted(set(runs.density_level))[-MOST_DENSITIES:])]
    parts = [each for each in slices.split(runs, ["algo", "size_class", "density_class"])
             if min(each.runs[column].nunique() for column in ("size_class", "density_level")) > 1]
    if not parts or analysis.points.algo.nunique() < 2:
        raise Unsupported("two algorithms on a grid of sizes (--n) and densities (--density)")
    rows = max(1, int(panels.PAGE_INCHES / (ROW_INCHES * runs.size_class.nunique() + 0.5)))
    is_wide = runs.density_level.nunique() > cells.MOST_UPRIGHT
    return [_draw(sheet, analysis)
            for sheet in panels.sheets(parts, rows if is_wide else 2 * rows)]
