import csv
import json
import os
import pty
import resource
import shutil
import subprocess
from pathlib import Path

import pytest

from programs import (BENCH, BUILD, ROOT, SHARED, bench, refusal, rows_of, run, start, student,
                      timeless, wait_until)

PLAN = 'n = [20, 30]\nseed = "1..2"\nalgo = ["ff", "ek"]\nreps = 2\nwarmup = 0\n'
RUN = ("--plan", "plan.toml", "--out", "out.csv")
RESUME = (*RUN, "--resume")
OUT = Path("out.csv")
WITH_SLURM = SHARED.parent / "tools" / "with-slurm"


@pytest.fixture
def left_alone():
    Path("plan.toml").write_text(PLAN)
    bench("--plan", "plan.toml", "--out", "alone.csv")
    rows = timeless("alone.csv")
    assert len(rows) == 32
    return rows


def meta(name="out"):
    return json.loads(Path(f"{name}.meta.json").read_text())


def test_killed_again_and_again_then_resumed(left_alone):
    for lines in (0, 4, 13, 22):
        with start(*RESUME) as process:
            wait_until(lambda: OUT.exists() and OUT.read_bytes().count(b"\n") >= lines)
            process.kill()
    bench(*RESUME)
    assert timeless(OUT) == left_alone and meta()["complete"]


@pytest.mark.parametrize("kept", [10, 1000, -1, -6])
def test_torn_last_line(left_alone, kept):
    OUT.write_bytes(Path("alone.csv").read_bytes()[:kept])
    shutil.copy("alone.meta.json", "out.meta.json")
    bench(*RESUME)
    assert timeless(OUT) == left_alone


def test_full_disk(left_alone):
    result = bench(*RUN, status=2,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
    assert "--resume" in result.stderr and OUT.read_bytes().endswith(b"\r\n")
    bench(*RESUME)
    assert timeless(OUT) == left_alone


def test_a_file_is_safe_from_other_experiments(left_alone):
    before = Path("alone.csv").read_bytes()
    words = ("--plan", "plan.toml", "--out", "alone.csv")
    assert "exists" in refusal(*words)
    for change in (("--reps", 3), ("--seed", "2..3"), ("--turnaround", 20), ("--shard", "0/2")):
        assert "different experiment" in refusal(*words, "--resume", *change)
    Path("alone.meta.json").write_text(json.dumps({**meta("alone"), "cpu": "x", "commit": "y"}))
    warnings = bench(*words, "--resume").stderr
    assert "different machine" in warnings and "different commit" in warnings
    assert Path("alone.csv").read_bytes() == before


def test_resume_notices_a_changed_input():
    words = ("--input", "day.air", "--algo", "ek", "--reps", 1, "--out", OUT, "--resume")
    Path("day.air").write_text("0 1 0 60\n")
    bench(*words)
    Path("day.air").write_text("0 1 0 61\n")
    assert "different experiment" in refusal(*words)


def test_two_runs_cannot_write_one_file():
    words = ("--n", 5, "--algo", "none", *student("hang"), "--out", OUT)
    with start(*words) as process:
        wait_until(Path("pids").exists)
        messages = [refusal(*words, flag) for flag in ("--resume", "--overwrite")]
        process.kill()
    assert all("another run" in message for message in messages)


def test_rounds_rotate_and_provenance_is_kept():
    bench("--n", 20, "--reach", "v1", "--algo", "ff,ek,dinic", "--reps", 3, "--warmup", 0,
          "--out", OUT)
    assert "".join(row["algo"][0] for row in rows_of(OUT)) == "fed" + "edf" + "dfe"
    assert all(meta()[field] for field in
               ("format_version", "command", "commit", "compiler", "flags", "cpu", "date"))


def test_only_a_terminal_gets_a_progress_bar():
    words = ("--n", "20", "--algo", "ek", "--reps", "2")
    assert " left" not in bench(*words).stderr
    screen, terminal = pty.openpty()
    subprocess.run([BENCH, *words], stdout=subprocess.DEVNULL, stderr=terminal, check=True)
    os.close(terminal)
    assert b" left" in os.read(screen, 65536)


@pytest.mark.parametrize("text, cause", [
    ("n = 5\nflights = 3\n", "line 2: 'flights' is not an option"),
    ("n = 5\nreps = 0\n", "line 2: --reps"),
    ("n = [5,\n", "line 1"),
    ("airports = 3\ndensity = 0.1\n", "excludes"),
])
def test_bad_plans(text, cause):
    Path("plan.toml").write_text(text)
    assert cause in refusal(*RUN)


@pytest.mark.parametrize("plan", sorted((ROOT / "scripts" / "plans").glob("*.toml")), ids=str)
def test_shipped_plans_are_valid(plan):
    assert int(bench("--plan", plan, "--dry-run").stdout) > 0


def test_shards_merge_into_the_whole(left_alone):
    names = [f"{shard}.csv" for shard in range(3)]
    for shard, name in enumerate(names):
        bench("--plan", "plan.toml", "--shard", f"{shard}/3", "--out", name)
    assert sum(len({row["instance"] for row in rows_of(name)}) for name in names) == 4
    assert "2 of 3 shards" in bench("merge", *names[:2], "--out", "part.csv").stderr
    bench("merge", *names, names[0], "--out", OUT)
    assert timeless(OUT) == left_alone and meta()["complete"]
    assert "with other values" in refusal("merge", OUT, "alone.csv", "--out", "clash.csv")


def variant(name, **changes):
    rows = [{"instance": "day", "reach": "v1", "turnaround": 15, "network": "textbook",
             "method": "reduce", "algo": "ford", "rep": rep, "status": "ok", "pilots": 7,
             "augmentations": 9, "solve_ms": (100 + rep) * changes.get("scale", 1), **changes}
            for rep in range(1, 11)]
    with open(name, "w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return name


@pytest.mark.parametrize("changes, status, finding", [
    ({}, 0, "Regressions: 0. Other changes: 0"),
    ({"scale": 1.11}, 0, "Regressions: 0. Other changes: 0"),
    ({"scale": 1.5}, 1, "1.50 times as long"),
    ({"scale": 0.5}, 0, "faster"),
    ({"pilots": 8}, 1, "pilots 7 became 8"),
    ({"augmentations": 12}, 0, "augmentations 9 became 12"),
    ({"status": "timeout"}, 1, "ok became timeout"),
    ({"algo": "dinic"}, 2, "in common"),
    ({"solve_ms": "fast"}, 2, "line 2: solve_ms is 'fast'"),
])
def test_compare(changes, status, finding):
    result = bench("compare", variant("old.csv"), variant("new.csv", **changes), status=status)
    assert finding in result.stdout + result.stderr


def slurm_can_start():
    return (WITH_SLURM.exists() and shutil.which("slurmctld") and os.geteuid() == 0
            and subprocess.run(["unshare", "--net", "true"]).returncode == 0)


@pytest.mark.skipif(not slurm_can_start(), reason=f"needs root, slurmctld and {WITH_SLURM}")
def test_three_shards_on_slurm(left_alone):
    script = """
        "$1" plan.toml --shards 3 --out "$2.csv" --comment "a b" && cp -- "$2.csv" first.csv &&
        truncate -s 900 "./$2-shards/1.csv" && "$1" plan.toml --shards 3 --out "$2.csv" &&
        scontrol show jobs
    """
    result = run(
        WITH_SLURM, "bash", "-c", script, "-", ROOT / "scripts" / "slurm", "50% $x",
        env={**os.environ, "AIRSCHED_BUILD": str(BUILD)})
    assert timeless("first.csv") == timeless("50% $x.csv") == left_alone
    assert "shards 0,1,2 of 3" in result.stderr and "shards 1 of 3" in result.stderr
    assert "Comment=a b" in result.stdout


def test_results_that_a_spreadsheet_saved_again():
    text = Path(variant("old.csv")).read_text()
    Path("new.csv").write_text(text.replace(",", ";").replace("algo", " Algo"), encoding="utf-16")
    assert "Pairs compared: 1. Regressions: 0" in bench("compare", "old.csv", "new.csv").stdout
