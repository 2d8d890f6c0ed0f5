"""Text, JSON and CSV from users' files, in whichever form an editor has saved them."""

import csv
import io
import json
import re
from pathlib import Path
from typing import Any

DEEPEST_JSON = 100


class BadInput(Exception):
    """A file that cannot be used. The message is one line, with the place and the cause."""


def read_text(path: Path) -> str:
    """In whichever encoding a spreadsheet or an editor has saved it."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise BadInput(f"{path}: cannot open: {error.strerror}") from error
    # This knows UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.
    for encoding in (json.detect_encoding(data), "cp1252"):
        try:
            return data.decode(encoding).removesuffix("\x1a")
        except UnicodeDecodeError:
            continue
    raise BadInput(f"{path}: this is not text")


def read_json(path: Path) -> Any:
    text = read_text(path)
    depth = 0
    for token in re.finditer(r'"(?:[^"\\]+|\\.?)*"?|[][{}]', text, re.DOTALL):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > DEEPEST_JSON:
            raise BadInput(f"{path}: the JSON is nested past the limit of {DEEPEST_JSON} levels")
    try:
        return json.loads(text)
    except ValueError as error:
        raise BadInput(f"{path}: the JSON is broken: {error}") from error


def read_rows(path: Path) -> dict[int, list[str]]:
    """The rows that are not blank, by the line on which they start."""
    text = read_text(path)
    # Excel may name the delimiter in a line of its own. The header shows it too.
    text = re.sub(r'\A"?sep=.*?(?=[\r\n])', "", text, flags=re.IGNORECASE)
    delimiter = max(",;\t|", key=text.lstrip(",;\t\r\n ")[:100].count)
    reader = csv.reader(io.StringIO(text, newline=""), skipinitialspace=True, delimiter=delimiter)
    rows, line = {}, 1
    try:
        for row in reader:
            if any(cell.count(delimiter) > 10 and re.search("[\r\n]", cell) for cell in row):
                raise csv.Error("a stray quote joins this row to later ones")
            if any(cell.strip() for cell in row):
                rows[line] = row
            line = reader.line_num + 1
    except csv.Error as error:
        raise BadInput(f"{path}: line {line}: {error}") from error
    return rows
