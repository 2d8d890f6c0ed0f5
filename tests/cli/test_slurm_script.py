"""scripts/slurm against stand-ins for Slurm's commands, for what a healthy cluster never does."""

import os
from pathlib import Path

from programs import BUILD, ROOT, run


def slurm(*words, status, **scripts):
    Path("plan.toml").write_text('n = 10\nalgo = "ek"\nreps = 1\n')
    Path("tools").mkdir(exist_ok=True)
    for name, script in {"sleep": "", "scontrol": "", "squeue": "", **scripts}.items():
        Path("tools", name).write_text(f'#!/bin/sh\necho {name} "$@" >>calls\n{script}\n')
        Path("tools", name).chmod(0o755)
    path = f"{Path('tools').resolve()}:{os.environ['PATH']}"
    return run(ROOT / "scripts" / "slurm", "plan.toml", "--out", "out.csv", "--shards", *words,
               status=status, env={**os.environ, "PATH": path, "AIRSCHED_BUILD": str(BUILD)}).stderr


def calls(name):
    return [line for line in Path("calls").read_text().splitlines() if line.startswith(name)]


def test_a_job_on_another_cluster_is_looked_for_there_and_not_submitted_twice():
    # The job is in that cluster's queue twice, and then the controller goes away.
    squeue = ('[ "$1" = --clusters=other ] || exit 0; [ "$(grep -c ^squeue calls)" -le 2 ] && '
              'printf "CLUSTER: other\\n77\\n"')
    said = slurm(1, "--clusters=other", status=1, sbatch="echo '77;other'", squeue=squeue)
    assert "squeue keeps failing" in said and len(calls("sbatch")) == 1
    Path("calls").unlink()
    said = slurm(1, "--clusters=other", status=1, sbatch="echo '78;other'", squeue=squeue)
    assert "already running" in said and calls("sbatch") == []


def test_a_refused_job_points_to_no_logs():
    said = slurm(1, status=2, sbatch="echo no such partition >&2; exit 1")
    assert "no such partition" in said and "nothing was submitted" in said
    assert "See their" not in said


def test_more_shards_than_an_array_holds():
    said = slurm(1002, status=2, sbatch="echo 1", scontrol="echo 'MaxArraySize    = 1001'")
    assert "MaxArraySize of 1001" in said and not Path("out-shards").exists()
