"""The tutorial's commands, run as they stand but on small timetables."""

import re
import shutil
from pathlib import Path

from programs import BUILD, ROOT, rows_of, run


def test_the_tutorial_ends_in_a_figure_and_a_table():
    tutorial = (ROOT / "docs/tutorial.md").read_text()
    blocks = re.findall(r"```(sh|latex)\n(.*?)```", tutorial, re.DOTALL)
    # The build is done, and has tests of its own. All else is the real script.
    Path("build").symlink_to(BUILD)
    Path("scripts").mkdir()
    shutil.copy(ROOT / "scripts/run", "scripts")
    Path("scripts/setup.sh").write_text("root=$PWD\nbuild() { :; }\nis_new() { false; }\n")
    for language, text in blocks:
        if language == "latex":
            Path("my-report/report.tex").write_text(text)
        elif "pdflatex" not in text or shutil.which("pdflatex"):
            small = text.replace("--n 500", "--n 40").replace("100..2000", "100,200").replace(
                "--seed auto", "--seed auto --budget 0.1")
            run("bash", "-ec", re.sub(r"(scripts/run .*)", r"\1 --reps 3", small))
    assert {row["n"] for row in rows_of("sweep.csv")} == {"100", "200"}
    assert Path("sweep-figures/index.html").exists()
    used = re.findall(r"{([\w-]+\.(?:pdf|tex))}", Path("my-report/report.tex").read_text())
    assert len(used) == 2 and all(Path("my-report", name).exists() for name in used)
    assert Path("my-report/report.pdf").exists() == bool(shutil.which("pdflatex"))
