"""The tutorials' commands, run as they stand but on small timetables."""

import os
import re
import shlex
import shutil
import sys
from pathlib import Path

from programs import BUILD, ROOT, bench, rows_of, run


def follow(*names):
    pages = "".join((ROOT / "docs" / name).read_text() for name in names)
    blocks = re.findall(r"```(sh|latex)\n(.*?)```", pages, re.DOTALL)
    # The build is done, and has tests of its own. All else is the real script.
    Path("build").symlink_to(BUILD)
    Path("docs").symlink_to(ROOT / "docs")
    Path("scripts").mkdir()
    shutil.copy(ROOT / "scripts/run", "scripts")
    Path("scripts/setup.sh").write_text("root=$PWD\nbuild() { :; }\nis_new() { false; }\n")
    for language, text in blocks:
        if language == "latex":
            Path("mine/my-report/report.tex").write_text(text)
        elif "pdflatex" not in text or shutil.which("pdflatex"):
            small = text.replace("--n 500", "--n 40").replace("100..2000", "100,200")
            small = re.sub(r"--seed auto( --budget \d+)?", "--seed auto --budget 0.1", small)
            small = small.replace("50..500", "20..100")
            run("bash", "-ec", small.replace("scripts/run ", "scripts/run --reps 3 "))


def test_the_tutorial_ends_in_a_figure_and_a_table():
    follow("tutorial.md")
    assert set(os.listdir()) == {"build", "docs", "scripts", "results", "mine"}
    os.chdir("mine")
    assert {row["n"] for row in rows_of("sweep.csv")} == {"100", "200"}
    assert Path("sweep-figures/index.html").exists()
    used = re.findall(r"{([\w-]+\.(?:pdf|tex))}", Path("my-report/report.tex").read_text())
    assert len(used) == 2 and all(Path("my-report", name).exists() for name in used)
    assert Path("my-report/report.pdf").exists() == bool(shutil.which("pdflatex"))


def test_the_second_tutorial_ends_in_a_page_of_the_programs_own_counts():
    follow("tutorial.md", "own-tutorial.md")
    assert all(row["passed"] == row["cases"] for row in rows_of("mine/marks.csv"))
    rows = rows_of("mine/own.csv")
    # Each augmentation of these programs saves one pilot.
    assert all(int(row["augmentations"]) == int(row["n"]) - int(row["pilots"]) for row in rows)
    figures = Path("mine/own-figures")
    assert {"speedup-vs-flights", "ff-vs-ek", "work-vs-flights", "ff-over-ek"} <= {
        path.stem for path in figures.iterdir()}
    assert {(row["algo"], row["measure"]) for row in rows_of(figures / "exponents.csv")} == {
        (name, measure) for name in ("my-ff", "my-ek")
        for measure in ("time", "scans", "augmentations")}
    assert "O(n^3)" in (figures / "exponents.md").read_text()
    page = (figures / "index.html").read_text()
    assert "of my-ff over those of my-ek" in page and "compiled" not in page


def test_the_example_in_python_is_right_too():
    example = shlex.join([sys.executable, "-S", str(ROOT / "docs/example-solver/main.py")])
    bench("mark", "--solver", f"ff={example} ff {{version}}", "--reach", "v2", "--timeout", 60)
    bench("--n", 60, "--algo", "none", "--solver", f"ek={example} ek {{version}}", "--reps", 1,
          "--out", "out.csv")
    assert {(row["status"], row["reported"], row["arc_scans"].isdigit())
            for row in rows_of("out.csv")} == {("ok", "both", True)}
