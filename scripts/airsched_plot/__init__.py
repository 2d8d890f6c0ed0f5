"""Figures, tables and a page from the result files of bench. These calls are for notebooks.

Each takes one result file, and raises BadInput with the place and the cause for one that does not
read. All but `load` also take a list of files, and `algo`, `where`, `order`, `baseline`, `clock`
and `measure` as `bench plot` does.
"""

from airsched_plot.notebook import figure, load, summary, table
from airsched_plot.reading import BadInput

__all__ = ["BadInput", "figure", "load", "summary", "table"]
