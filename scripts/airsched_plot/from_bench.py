"""Asks `bench summary` about the user's own files."""

import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Sequence

NEEDED = "bench, on the PATH or named by AIRSCHED_BENCH; scripts/run builds it"


class NoBench(Exception):
    """There is no bench to ask."""


class Refusal(Exception):
    """bench gave no answer. The message is its own."""


@dataclass(frozen=True)
class Choice:
    """The options that `bench plot` shares with `bench summary`."""

    algos: Sequence[str] = ()
    conditions: Sequence[str] = ()
    order: Optional[str] = None
    baseline: Optional[str] = None
    clock: Optional[str] = None
    measure: Optional[str] = None
    likes: Sequence[str] = ()
    rank: bool = False

    def words(self) -> list[str]:
        given = [*(("algo", each) for each in self.algos),
                 *(("where", each) for each in self.conditions),
                 *(("like", each) for each in self.likes),
                 ("order", self.order), ("baseline", self.baseline), ("clock", self.clock),
                 ("measure", self.measure)]
        return [f"--{option}={value}" for option, value in given if value] + ["--rank"] * self.rank


def ask(paths: Sequence[Path], choice: Choice, form: str, *more: str) -> dict[str, Any]:
    """What it prints in the format `json` or `analysis`. Raises NoBench or Refusal."""
    bench = os.environ.get("AIRSCHED_BENCH") or shutil.which("bench")
    if not bench or not os.access(bench, os.X_OK):
        raise NoBench(NEEDED)
    files = ["./" * str(path).startswith("-") + str(path) for path in paths]
    result = subprocess.run([bench, "summary", *files, *choice.words(), "--format", form, *more],
                            capture_output=True, encoding="utf-8", errors="replace", check=False)
    if result.returncode != 0 or not result.stdout.startswith("{"):
        raise Refusal(". ".join(result.stderr.splitlines()[:2]).removeprefix("bench: "))
    return dict(json.loads(result.stdout))
