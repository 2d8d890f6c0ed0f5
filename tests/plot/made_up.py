"""Result files with chosen times, and what a figure says about them."""

import csv
from pathlib import Path

from matplotlib.text import Text

from airsched_plot import exhibits, results
from airsched_plot.from_bench import Choice
from airsched_plot.study import Study
from programs import unwrapped

COLUMNS = results.TEXT_COLUMNS + results.NUMBER_COLUMNS + [
    "timeout_s", "order", "timing", "startup_ms", "startup_cpu_ms"]
# bench uses the names of the command line, where the page has a reader's.
AS_TYPED = {"dinic": "dinic", "label.order": "{value} order", "setting.order": "the {value} order",
            "order.report": "report", "label.network": "{value}", "label.method": "{value}",
            "method.reduce": "reduce", "method.bisect": "bisect", "status.memory": "memory"}


def row(algo, n, time, seed=1, **changes):
    return {"instance": f"hub_{n}_5_{seed}", "family": "hub", "n": n, "airports": 5,
            "horizon": 1440, "seed": seed, "density": 0.1, "reach": "v1", "turnaround": 15,
            "network": "textbook", "method": "reduce", "algo": algo, "rep": 1, "status": "ok",
            "pilots": 10, "build_ms": 0, "solve_ms": time, "cpu_ms": time, "timeout_s": 60,
            "augmentations": 2 * n if algo == "ford" else n, "arc_scans": 100 * n,
            "order": "report", **changes}


def at_density(algo, n, density, time, seed=1, **changes):
    return row(algo, n, time, seed, instance=f"hub_{n}_d{density}_{seed}", density=density,
               **changes)


def timeout(algo, n, seed=1):
    return row(algo, n, "", seed, status="timeout", pilots="", augmentations="")


def load(rows, name="runs.csv"):
    with open(name, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        writer.writerows(rows)
    return study_of(name)


def study_of(*paths, **choice):
    return Study(map(Path, paths), Choice(**choice))


def sweep():
    """The median time is n^2 for ford and n^3 for edmonds; one seed is far off."""
    return [row(algo, n, factor * n**power, seed) for algo, power in (("ford", 2), ("edmonds", 3))
            for n in (10, 20, 40) for seed, factor in enumerate((0.5, 1, 7), 1)]


def make(name, study):
    return exhibits.make(name, study)


def figure_of(name, study):
    (drawing,) = make(name, study)
    return drawing.figure


def texts(figure):
    return [unwrapped(each.get_text()) for each in figure.findobj(Text) if each.get_visible()]


def footer(figure):
    return unwrapped(figure.texts[-1].get_text())


def curves(axes):
    """The points of each line that has a marker and joins them."""
    return [line.get_xydata().tolist() for line in axes.lines
            if line.get_marker() != "None" and line.get_linestyle() != "None"]
