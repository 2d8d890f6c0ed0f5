"""Tables as LaTeX, Markdown and HTML, with users' text kept as text."""

import html
import re
import unicodedata
from typing import NamedTuple, Optional, Sequence

import pandas as pd

from airsched_plot.notation import Formula

LATEX_NAMES = {"\\": "textbackslash", "~": "textasciitilde", "^": "textasciicircum",
               "<": "textless", ">": "textgreater", "|": "textbar", "`": "textasciigrave",
               "'": "textquotesingle"}
# pdfLaTeX knows the letters of European languages in Latin script, but for these few.
KNOWN_TO_PDFLATEX = re.compile("(?![ĦħĸĿŀŉŦŧ])[ -~\xa0-\u017eȘșȚț–—‘’“”„…€]")
# LaTeX's default fonts lack these, so they are taken from the T1 fonts, which every LaTeX has.
ONLY_IN_T1 = '"«»„ÐðÞþĄąĐđĘęĮįŊŋŲų'
# A table of more letters than this is wider than the text of LaTeX's article class.
WIDEST_IN_LATEX = 64
LONGEST_ON_A_PAGE = 40
EMPTY = "–"  # A cell without a value.


class Table(NamedTuple):
    caption: str
    header: list[str]
    rows: list[list[str]]
    text_columns: int  # The rest are numbers, set flush right.
    spans: Sequence[tuple[str, int]] = ()  # Headings over so many of those columns, in turn.
    drawn: Optional[pd.DataFrame] = None  # The runs in it, or their rows in the analysis.
    title: str = ""  # The finished caption starts with it.
    records: Optional[pd.DataFrame] = None  # Its values as plain numbers, for a CSV.


def latex_text(text: str) -> str:
    if isinstance(text, Formula):
        return text.tex()

    def spelled(found: re.Match[str]) -> str:
        character = found[0]
        before, after = found.string[:found.start()], found.string[found.end():]
        if character in LATEX_NAMES:
            return f"\\{LATEX_NAMES[character]}{{}}"
        if character in "#$%&_{}":
            return "\\" + character
        # These would form a ligature, or an argument of the \\ that ends the row above.
        is_doubled = character in "-," and after.startswith(character)
        if is_doubled or (character in "[*" and not before.strip()):
            return "{" + character + "}"
        if character == "×":
            return r"$\times$"
        if character in ONLY_IN_T1:
            return f"{{\\fontencoding{{T1}}\\selectfont {character}}}"
        if KNOWN_TO_PDFLATEX.match(character):
            return character
        number = f"\\textless{{}}U+{ord(character):04X}\\textgreater{{}}"
        if not character.isprintable():
            return number
        # XeLaTeX and LuaLaTeX can print any script. pdfLaTeX would stop at it.
        return f"\\ifdefined\\Umathchar {character}\\else{number}\\fi{{}}"

    # macOS keeps a file name's accents apart from their letters.
    return re.sub("[^A-Za-z0-9 .]", spelled, unicodedata.normalize("NFC", text))


def html_text(text: str) -> str:
    escaped = html.escape(text)
    return re.sub(r"\^\{(.*?)\}", r"<sup>\1</sup>", escaped) if isinstance(text,
                                                                           Formula) else escaped


def markdown_text(text: str) -> str:
    if isinstance(text, Formula):
        return re.sub(r"\^\{(.*?)\}", r"^\1", text)
    return re.sub(r"([\\`*_\[\]<>|$&~])", r"\\\1", " ".join(text.splitlines()))


def _latex_rows(table: Table, environment: str, caption: str = "") -> str:
    def line(cells: Sequence[str]) -> str:
        return " & ".join(cells) + " \\\\\n"

    above, rules, start = [""] * table.text_columns, "", table.text_columns + 1
    for text, count in table.spans:
        above.append(f"\\multicolumn{{{count}}}{{c}}{{{latex_text(text)}}}")
        rules += f"\\cmidrule(lr){{{start}-{start + count - 1}}}"
        start += count
    head = ("\\toprule\n" + (line(above) + rules + "\n") * bool(table.spans)
            + line(list(map(latex_text, table.header))) + "\\midrule\n")
    if environment == "longtable":
        head = (f"{caption}\\\\\n{head}\\endfirsthead\n" if caption else "") + head + "\\endhead\n"
    columns = "l" * table.text_columns + "r" * (len(table.header) - table.text_columns)
    return (f"\\begin{{{environment}}}{{{columns}}}\n{head}"
            + "".join(line(list(map(latex_text, row))) for row in table.rows)
            + f"\\bottomrule\n\\end{{{environment}}}")


def _is_wide(table: Table) -> bool:
    widths = (max(map(len, column)) + 2 for column in zip(table.header, *table.rows))
    return sum(widths) > WIDEST_IN_LATEX


def _latex_tabular(table: Table) -> str:
    """A wide one shrinks to the line if the document has graphicx, and still builds without it."""
    if not _is_wide(table):
        return _latex_rows(table, "tabular") + "\n"
    return ("\\begingroup\\providecommand{\\resizebox}[3]{#3}%\n"
            "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
            + _latex_rows(table, "tabular") + "}\\endgroup\n")


def latex_table(table: Table, environment: str = "tabular") -> str:
    """Needs the booktabs package. A longtable repeats its header on each page."""
    body = _latex_tabular(table) if environment == "tabular" else _latex_rows(table,
                                                                              environment) + "\n"
    return f"% {' '.join(table.caption.splitlines())}\n{body}"


def latex_float(table: Table, label: str) -> str:
    """Ready to paste, with its caption. One that a page cannot hold runs over several."""
    caption = f"\\caption{{{latex_text(table.caption)}}}\\label{{tab:{label}}}"
    if len(table.rows) > LONGEST_ON_A_PAGE:
        size = "\\scriptsize\\setlength{\\tabcolsep}{3pt}" * _is_wide(table)
        return (f"% \\usepackage{{booktabs,longtable}}\n\\begingroup{size}\n"
                f"{_latex_rows(table, 'longtable', caption)}\n\\endgroup\n")
    return (f"% \\usepackage{{booktabs,graphicx}}\n\\begin{{table}}[htbp]\n\\centering\n"
            f"{_latex_tabular(table)}{caption}\n\\end{{table}}\n")


def latex_figure(stem: str, caption: str) -> str:
    return ("% \\usepackage{graphicx}\n\\begin{figure}[htbp]\n\\centering\n"
            f"\\includegraphics[width=\\linewidth]{{{stem}.pdf}}\n"
            f"\\caption{{{latex_text(caption)}}}\\label{{fig:{stem}}}\n\\end{{figure}}\n")


def _flat_header(table: Table) -> list[str]:
    """Where there can be no heading over several columns, each column repeats its own."""
    over = [text for text, count in table.spans for _ in range(count)]
    return table.header[:table.text_columns] + [
        f"{text}, {over[place]}" if over else text
        for place, text in enumerate(table.header[table.text_columns:])]


def data_frame(table: Table) -> pd.DataFrame:
    """Requires a table in English. A column of plain numbers and gaps is one of numbers."""
    def column(cells: tuple[str, ...]) -> pd.Series:
        if all(re.fullmatch(rf"[\d,]+(\.\d+)?|{EMPTY}", cell) for cell in cells):
            return pd.to_numeric(pd.Series([cell.replace(",", "") for cell in cells]),
                                 errors="coerce")
        return pd.Series(list(map(str, cells)))

    return pd.concat(map(column, zip(*table.rows)), axis=1, keys=_flat_header(table))


def csv_table(records: pd.DataFrame) -> str:
    """As in bench's files, a text that a spreadsheet would take for a formula starts with a '."""
    def cell(value: object) -> str:
        if not isinstance(value, str):
            return "" if pd.isna(value) else f"{value:.7g}"
        text = "'" * bool(re.match(r"[=+\-@' \t\r\n]", value)) + value
        return '"' + text.replace('"', '""') + '"' if re.search(r'[,;\t"\r\n]', text) else text

    return "".join(",".join(map(cell, row)) + "\n"
                   for row in [records.columns, *records.itertuples(index=False)])


def markdown_table(table: Table) -> str:
    def line(cells: list[str]) -> str:
        return "| " + " | ".join(map(markdown_text, cells)) + " |\n"

    header = _flat_header(table)
    rule = "|---" * table.text_columns + "|--:" * (len(header) - table.text_columns) + "|\n"
    return (f"{markdown_text(table.caption)}\n\n" + line(header) + rule
            + "".join(map(line, table.rows)))


def html_table(table: Table) -> str:
    def line(tag: str, cells: list[str]) -> str:
        kinds = [""] * table.text_columns + [' class="number"'] * len(cells)
        return "<tr>" + "".join(f"<{tag}{kind}>{html_text(cell)}</{tag}>"
                                for kind, cell in zip(kinds, cells)) + "</tr>\n"

    over = "".join(f'<th class="span" colspan="{count}">{html_text(text)}</th>'
                   for text, count in table.spans)
    above = f'<tr><td colspan="{table.text_columns}"></td>{over}</tr>\n' if over else ""
    return (f"<table>\n<thead>\n{above}{line('th', table.header)}</thead>\n<tbody>\n"
            + "".join(line("td", row) for row in table.rows) + "</tbody>\n</table>")
