"""The faster algorithm and its lead, over size and density."""

import math

import pandas as pd

from airsched_plot import analysis, captions, factors, notation, panels, slices, style
from airsched_plot.captions import Reading
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Estimate, Unsupported, by_contender, failure, summarise
from airsched_plot.figures import cells
from airsched_plot.figures.cells import Cell
from airsched_plot.panels import Sheet
from airsched_plot.words import name, say

ROW_INCHES = 0.36
MOST_SIZES, MOST_DENSITIES = 18, 12


def winner(runs: pd.DataFrame) -> Cell:
    """The fastest and its lead over the next. A lead that is not confirmed names no winner."""
    times = {each: summarise(group, "time_ms") for each, group in by_contender(runs).items()}
    medians = {each: time.median for each, time in times.items() if isinstance(time, Estimate)}
    best_two = sorted(medians, key=medians.__getitem__)[:2]
    failed = failure(runs)
    if not best_two:
        return Cell(panels.wrapped([say(f"status.{failed.status}")], 10) if failed else "")
    if len(best_two) == 1:
        algo = best_two[0].algo
        return Cell(f"{style.short_name(algo)}\n{say('value.alone')}", algo if failed else "",
                    math.inf)
    # In the summary's direction, so that the two give the same number.
    top, bottom = (each for each in medians if each in best_two)
    ratio = summarise(analysis.paired(runs, top, bottom, "time_ms"), "ratio")
    if not isinstance(ratio, Estimate):  # They share no round.
        ratio = Estimate(medians[top] / medians[bottom], 0, math.inf, 0)
    first, lead = (top, 1 / ratio.median) if ratio.median < 1 else (bottom, ratio.median)
    text = f"{style.short_name(first.algo)}\n{notation.factor(lead)}×"
    are_alike = (top.timing == "whole-process") == (bottom.timing == "whole-process")
    if are_alike and (ratio.is_below(1) or ratio.is_above(1)):
        return Cell(text, first.algo, lead)
    return Cell(text + "?", "", lead)


def _draw(sheet: Sheet) -> Drawing:
    runs = sheet.runs
    sizes, densities = sorted(set(runs.size_class), reverse=True), sorted(set(runs.density_level))
    across = min(len(sheet.slices), 2 if len(densities) <= cells.MOST_UPRIGHT else 1)
    grid = panels.grid(sheet.titles(across), across, ROW_INCHES * len(sizes), sharex=True,
                       sharey=True)
    found: list[Cell] = []
    readings = []
    for place, (axes, part) in enumerate(zip(grid, sheet.slices)):
        winners = {key: winner(cell)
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
    named = {cell.text.partition("\n")[0] for cell in found}
    legend = [(say("note.short_name", short=style.short_name(algo), name=name(algo)),
               {"facecolor": style.tint(algo, 4)})
              for algo in factors.in_order("algo", runs.algo) if style.short_name(algo) in named]
    finding = captions.extremes(say("quantity.lead"), readings) + " " + say(
        "caption.confirmed", count=len(readings), of=len(found))
    return Drawing(grid[0].figure, say("title.winner-map"), runs, legend,
                   [captions.clock(runs), say("note.lead"), *cells.doubt_notes(grid),
                    *[say("note.alone")] * any(cell.lead == math.inf for cell in found)],
                   finding.strip(), sheet.own_labels)


def winner_map(runs: pd.DataFrame) -> list[Drawing]:
    """Between FF and EK if both ran, and otherwise among all."""
    if {"ford", "edmonds"} <= set(runs.algo):
        runs = runs[runs.algo.isin(["ford", "edmonds"])]
    runs = runs[(runs.family != "") & (runs.density_level > 0)]
    runs = runs[runs.size_class.isin(sorted(set(runs.size_class))[-MOST_SIZES:])
                & runs.density_level.isin(sorted(set(runs.density_level))[-MOST_DENSITIES:])]
    parts = [each for each in slices.split(runs, ["algo", "size_class", "density_class"])
             if min(each.runs[column].nunique()
                    for column in ("algo", "size_class", "density_level")) > 1]
    if not parts:
        raise Unsupported("two algorithms on a grid of sizes (--n) and densities (--density)")
    rows = max(1, int(panels.PAGE_INCHES / (ROW_INCHES * runs.size_class.nunique() + 0.5)))
    is_wide = runs.density_level.nunique() > cells.MOST_UPRIGHT
    return [_draw(sheet) for sheet in panels.sheets(parts, rows if is_wide else 2 * rows)]
