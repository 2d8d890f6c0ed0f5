"""Each algorithm's time on each type of flow network."""

from typing import Sequence

import pandas as pd

from airsched_plot import captions, factors, marks, panels, scales, slices, style
from airsched_plot.analysis import Analysis
from airsched_plot.captions import Reading
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Estimate, Failure, by_contender, only_estimate
from airsched_plot.measures import measure_of
from airsched_plot.slices import Slice
from airsched_plot.words import name, say


def _row_name(runs: pd.DataFrame) -> str:
    first = runs.iloc[0]
    if not first.family:
        return captions.shortened(name(first.type), 34)
    return f"{name(first.family)}, {factors.label('size_class', first.size_class, runs)}"


def _draw(types: Sequence[pd.DataFrame], row_inches: float, own_labels: list[str]) -> Drawing:
    runs = pd.concat(types)
    measure = measure_of(runs)
    column = measure.column
    contenders, readings = list(by_contender(runs)), []
    axes = panels.new_figure(0.5 + len(types) * row_inches).subplots()
    lines = {each: {**style.line_style(each), "linestyle": "none"} for each in contenders}
    for row, of_type in enumerate(types):
        if row % 2 == 0:
            axes.axhspan(row - 0.5, row + 0.5, color="#F4F4F4", zorder=0)
        for contender, group in by_contender(of_type).items():
            # Each has a height of its own within the row, so that equal times do not hide it.
            y = row + 0.85 * ((contenders.index(contender) + 0.5) / len(contenders) - 0.5)
            found = only_estimate(group, column)
            if isinstance(found, Estimate):
                axes.plot([found.median], [y], **lines[contender])
                axes.hlines(y, found.low, found.high, color=lines[contender]["color"],
                            linewidth=0.9)
                readings.append(Reading(found.median, scales.value_text(column, found.median),
                                        [style.label(contender, contenders), _row_name(of_type)]))
            elif isinstance(found, Failure):
                marks.draw_failure(axes, y, found, lines[contender], measure.is_time, sideways=True)
    scales.log_scale(axes, "x", scales.tick_text(column))
    limits = list(1000 * runs.timeout_s[runs.status == "timeout"]) * measure.is_time
    values = [each.value for each in readings] + limits
    axes.set_xlim(min(values, default=1) / 1.6, max(values, default=10) * 1.6)
    marks.name_rows(axes, [_row_name(each) for each in types])
    axes.set_xlabel(say("axis.log", label=scales.axis_label(column, runs)))
    return Drawing(axes.figure, measure.say("title.time-by-network"), runs,
                   [(style.label(each, contenders), lines[each]) for each in contenders],
                   [captions.medians("points", runs, [column])],
                   captions.extremes(say(f"quantity.{column}"), readings), own_labels)


def time_by_network(analysis: Analysis) -> list[Drawing]:
    """A row for each type of network, and in it a mark for each contender."""
    runs = analysis.with_values(analysis.points)
    row_inches = 0.14 + 0.04 * len(by_contender(runs))
    parts: list[Slice] = slices.split(runs, ["algo", *factors.OF_INSTANCES])
    pages = []
    for part in parts:
        types = sorted((group for _, group in part.runs.groupby("size_id")), key=lambda group: (
            factors.by_numbers(group.type.iloc[0]), group.n.iloc[0]))
        pages += [(share, part.labels(slices.varying(parts)))
                  for share in slices.in_shares(types,
                                                max(1, int(panels.PAGE_INCHES / row_inches)))]
    return [_draw(types, row_inches, labels) for types, labels in pages[:panels.MOST_FIGURES]]
