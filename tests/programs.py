"""Running the built programs, and finding the data to run them on."""

import csv
import os
import re
import shlex
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("AIRSCHED_BUILD", ROOT / "build"))
BENCH = BUILD / "bench"
CASES = ROOT / "tests" / "cases"
TABLES = ROOT / "tests" / "tables"
SHARED = ROOT.parent / "shared" / "data"

# A result file's text, as spreadsheets save it again.
RESAVED = {
    "1.0 for 1": lambda text: re.sub(r"(?<=,)(\d+)(?=,)", r"\1.0", text).encode(),
    "decimal commas": lambda text: text.replace(",", ";").replace(".", ",").encode(),
    "quoted decimal commas": lambda text: re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', text).encode(),
    "sep line": lambda text: ("sep=;\r\n" + text.replace(",", ";")).encode("utf-8-sig"),
    "UTF-16 tabs": lambda text: text.replace(",", "\t").replace("algo", " Algo").encode("utf-16"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "exponents": lambda text: re.sub(r"\d+\.\d+", lambda cell: f"{float(cell[0]):.11E}",
                                     text).encode(),
}

needs_shared_data = pytest.mark.skipif(not SHARED.is_dir(), reason=f"no public data in {SHARED}")

needs_libraries = pytest.mark.skipif(
    not re.search(r"lemon,\s+boost,\s+boost-bk,\s+suitesparse", subprocess.getoutput(
        shlex.join([str(BENCH), "--help-all"]))), reason="needs LEMON, Boost and SuiteSparse")


def run(*words, stdin="", status=0, **options):
    encoding = "utf-8"
    if isinstance(stdin, bytes):
        stdin, encoding = stdin.decode("latin-1"), "latin-1"
    result = subprocess.run([str(word) for word in words], input=stdin, capture_output=True,
                            encoding=encoding, errors="replace", timeout=300, **options)
    assert result.returncode in ((0, 1, 2) if status is None else (status,)), \
        result.stdout + result.stderr
    return result


def bench(*words, **options):
    return run(BENCH, *words, **options)


def refusal(*words, **options):
    """The message with which bench refuses this, having printed no data."""
    result = bench(*words, status=2, **options)
    assert result.stdout == ""
    return result.stderr


def pilots(*words, **options):
    return int(bench("solve", *words, **options).stdout.split()[0])


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def write_rows(path, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return path


def summary_rows(path, *words):
    text = bench("summary", path, "--format", "csv", *words).stdout
    return list(csv.DictReader(text.splitlines()))


def unwrapped(text):
    return " ".join(text.split())


def cases(suffix):
    return [pytest.param(row, id=row["file"]) for row in rows_of(CASES / "expected.csv")
            if row["file"].endswith(suffix)]


def student(fault, *words, name="mine"):
    command = [sys.executable, "-S", ROOT / "tests" / "cli" / "student.py", fault, "{reach}",
               *words]
    return "--solver", f"{name}={shlex.join(map(str, command))}"


def timeless(path, also=()):
    """The rows, without what differs from run to run, and without the columns in `also`."""
    varying = {"build_ms", "solve_ms", "cpu_ms", "peak_kib", "batch", "reference_ms",
               "startup_ms", "startup_cpu_ms", "process_ms", "process_cpu_ms", *also}
    return sorted([cell for column, cell in row.items() if column not in varying]
                  for row in rows_of(path))


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def start(*words):
    return subprocess.Popen([BENCH, *map(str, words)], stdout=subprocess.DEVNULL,
                            stderr=subprocess.PIPE, text=True)
