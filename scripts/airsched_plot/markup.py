"""Tables as LaTeX and as Markdown, with users' text kept as text."""

import re
from pathlib import Path
from typing import NamedTuple

LATEX_NAMES = {"\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum",
               "<": "textless", ">": "textgreater", "|": "textbar", "`": "textasciigrave",
               "'": "textquotesingle", '"': "textquotedbl"}


class Table(NamedTuple):
    caption: str
    header: list[str]
    rows: list[list[str]]
    text_columns: int  # The rest are numbers, set flush right.


def latex_text(text: str) -> str:
    def spelled(character: str) -> str:
        if character in LATEX_NAMES:
            return f"\\{LATEX_NAMES[character]}{{}}"
        if character in "#$%&_{}":
            return "\\" + character
        if character in "-,[]*":  # They would form ligatures, or an argument of \\.
            return "{" + character + "}"
        if " " <= character <= "~" or "\xc0" <= character <= "\xff":
            return character
        return f"<U+{ord(character):04X}>"  # pdfLaTeX would stop at it.

    return "".join(map(spelled, text))


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~])", r"\\\1", " ".join(text.splitlines()))


def latex_table(table: Table, environment: str = "tabular") -> str:
    """Needs the booktabs package. A longtable repeats its header on each page."""
    def line(cells: list[str]) -> str:
        return " & ".join(map(latex_text, cells)) + " \\\\\n"

    columns = "l" * table.text_columns + "r" * (len(table.header) - table.text_columns)
    return (f"% {table.caption}\n\\begin{{{environment}}}{{{columns}}}\n\\toprule\n"
            + line(table.header) + "\\midrule\n" + "\\endhead\n" * (environment == "longtable")
            + "".join(map(line, table.rows)) + f"\\bottomrule\n\\end{{{environment}}}\n")


def markdown_table(table: Table) -> str:
    def line(cells: list[str]) -> str:
        return "| " + " | ".join(map(markdown_text, cells)) + " |\n"

    rule = "|---" * table.text_columns + "|--:" * (len(table.header) - table.text_columns) + "|\n"
    return f"{table.caption}\n\n" + line(table.header) + rule + "".join(map(line, table.rows))


def save_table(table: Table, stem: Path) -> None:
    Path(f"{stem}.tex").write_text(latex_table(table), encoding="utf-8")
    Path(f"{stem}.md").write_text(markdown_table(table), encoding="utf-8")
