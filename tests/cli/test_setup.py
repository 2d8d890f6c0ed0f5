"""The set-up that the entry points share, with stand-ins for apt and CMake."""

import os
import shutil
from pathlib import Path

import pytest

from programs import ROOT, run


@pytest.fixture
def run_with_talkative_tools():
    shutil.copytree(ROOT / "scripts", "scripts")
    Path("tools").mkdir()

    def go(status, environment={}, **scripts):
        tools = {"apt-get": "seq 300", "dpkg-query": "exit 1", "id": "echo 0", "python3": "",
                 "apt-cache": "",
                 "cmake": "seq 300; mkdir -p build; echo 'echo the table' >build/bench; "
                          "chmod +x build/bench", **scripts}
        for name, script in tools.items():
            Path("tools", name).write_text(f"#!/bin/sh\n{script}\n")
            Path("tools", name).chmod(0o755)
        path = f"{Path('tools').resolve()}:{os.environ['PATH']}"
        return run("scripts/run", "--n", 500, status=status,
                   env={**os.environ, "CONDA_PREFIX": "", **environment, "PATH": path})

    return go


def test_a_first_run_prints_a_line_for_each_stage(run_with_talkative_tools):
    result = run_with_talkative_tools(0)
    assert [line.split()[0] for line in result.stderr.splitlines()] == ["Installing", "Building;"]
    assert result.stdout == "the table\n"
    assert "300" in Path("build/install.log").read_text()


@pytest.mark.parametrize("tool, script, status, log", [
    ("cmake", 'seq 300; [ "$1" != --build ]', 1, "build/build.log"),
    ("apt-get", "seq 300; false", 2, "build/install.log")])
def test_a_failure_shows_the_end_of_its_log(run_with_talkative_tools, tool, script, status, log):
    lines = run_with_talkative_tools(status, **{tool: script}).stderr.splitlines()
    assert "300" in lines and len(lines) < 34 and any(line.endswith(log) for line in lines)


def test_toml11_stands_in_where_there_is_no_tomlplusplus(run_with_talkative_tools):
    run_with_talkative_tools(0, **{"apt-cache": "exit 100", "apt-get": 'echo "$@"'})
    log = Path("build/install.log").read_text()
    assert "libtoml11-dev" in log and "tomlplusplus" not in log


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_stands_in_if_ninja_cannot_be_installed(run_with_talkative_tools):
    all_but_ninja = 'case "$*" in *ninja-build) exit 1 ;; esac; echo installed'
    result = run_with_talkative_tools(0, **{"dpkg-query": all_but_ninja, "apt-get": "exit 100"})
    assert result.stdout == "the table\n"


def test_without_root_it_gives_the_command_for_an_environment(run_with_talkative_tools):
    result = run_with_talkative_tools(2, id="echo 1000", sudo="exit 1")
    assert "conda env create -f" in result.stderr and not Path("build/install.log").exists()


def test_inside_the_environment_nothing_is_installed(run_with_talkative_tools):
    Path("env/include/CLI").mkdir(parents=True)
    Path("env/include/CLI/CLI.hpp").touch()
    result = run_with_talkative_tools(0, {"CONDA_PREFIX": os.path.abspath("env")}, id="echo 1000")
    assert result.stdout == "the table\n" and not Path("build/install.log").exists()


def test_the_jobs_are_the_cores_that_we_may_use(run_with_talkative_tools):
    run_with_talkative_tools(0, {"CMAKE_BUILD_PARALLEL_LEVEL": ""}, nproc="echo 1",
                             getconf="echo 64",
                             cmake='echo "$@"; echo : >build/bench; chmod +x build/bench')
    assert "--parallel 1 " in Path("build/build.log").read_text()
