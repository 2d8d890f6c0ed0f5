"""Rules for the sources that this system's compiler and libraries do not enforce."""

import re

import pytest

from programs import ROOT

# From the top down, as in docs/development.md. Folders on one level do not know each other.
LEVELS = [["bench"], ["formats"], ["solvers"], ["generators"], ["timetable", "network"],
          ["text", "platform"]]
LEVEL_OF = {folder: level for level, folders in enumerate(LEVELS) for folder in folders}
# The same for the folders inside one. "" stands for the files that are in none of them.
INNER_LEVELS = {
    "bench": [["", "suites"], ["commands"], ["cli"], ["experiment", "marking", "replay"],
              ["summary", "compare", "outside"], ["analysis", "problems", "process"],
              ["results", "toml"], ["io"]],
    "formats/read": [[""], ["judge"], ["clock"], ["roles"], ["rows"], ["airports"], ["cells"],
                     ["options"]],
}
SOURCES = [path for folder in LEVEL_OF if folder != "platform"
           for path in (ROOT / folder).rglob("*.?pp")]


def includes_that_point_up(folder, text):
    """Any path of ours that is not below `folder` or within it, however it is spelled."""
    def points_up(path):
        top = path.split("/")[0]
        is_ours = top == ".." or (ROOT / top).exists()
        return ".." in path or (is_ours and top != folder
                                and LEVEL_OF.get(top, -1) <= LEVEL_OF[folder])

    return [path for path in re.findall(r'#\s*include\s*["<](.+?)[">]', text) if points_up(path)]


@pytest.mark.parametrize("folder", LEVEL_OF)
def test_includes_point_down(folder):
    files = list((ROOT / folder).rglob("*.?pp"))
    assert files
    assert [(path, include) for path in files
            for include in includes_that_point_up(folder, path.read_text())] == []


def inner_includes_that_point_up(top, own, text):
    level_of = {folder: level for level, folders in enumerate(INNER_LEVELS[top])
                for folder in folders}
    used = set(re.findall(rf'#\s*include\s*["<]{top}/(?:(\w+)/)?', text))
    return sorted(folder for folder in used - {own} if level_of[folder] <= level_of[own])


@pytest.mark.parametrize("top", INNER_LEVELS)
def test_includes_point_down_inside_a_folder(top):
    files = {path: path.relative_to(ROOT / top).parts for path in (ROOT / top).rglob("*.?pp")}
    assert files
    assert [(path, folder) for path, parts in files.items() for folder in
            inner_includes_that_point_up(top, parts[0] * (len(parts) > 1), path.read_text())] == []


@pytest.mark.parametrize("path, folder", [("summary/legend.hpp", "summary"), ("main.hpp", ""),
                                          ("process/outcome.hpp", "process")])
def test_an_inner_include_that_points_up_or_across_is_found(path, folder):
    text = f'#include "bench/results/row.hpp"\n#include "bench/{path}"\n'
    assert inner_includes_that_point_up("bench", "analysis", text) == [folder]


def test_the_core_needs_no_library_but_fmt():
    core = [path for path in [*SOURCES, ROOT / "airsched_core.hpp"]
            if not {"bench", "formats", "rivals"} & set(path.relative_to(ROOT).parts)]
    used = {name for path in core
            for name in re.findall(r"#include <(\w+/|\w+\.h)", path.read_text())}
    assert used <= {"fmt/", "wctype.h", "xlocale.h"} and "fmt/" in used
    assert "formats/" not in (ROOT / "airsched_core.hpp").read_text()


@pytest.mark.parametrize("include", ['"solvers/solve.hpp"', '"timetable/roster.hpp"',
                                     '<bench/output.hpp>', '"../solvers/solve.hpp"',
                                     '"airsched.hpp"'])
def test_an_include_that_points_up_or_across_is_found(include):
    text = f'#include <vector>\n#include "text/words.hpp"\n#include {include}\n'
    assert includes_that_point_up("network", text) == [include[1:-1]]


@pytest.mark.parametrize("pattern", [
    r"fmt/core\.h|fmt::localtime|fmt::gmtime",  # Later versions of fmt changed these.
    r'"/proc|"/sys|malloc\.h|MADV_|prctl|signalfd|memfd_|pipe2|fdatasync|SOCK_CLOEXEC'])
def test_no_source_outside_platform_uses_what_some_systems_lack(pattern):
    assert len(SOURCES) > 100
    assert [path for path in SOURCES if re.search(pattern, path.read_text())] == []


def test_join_comes_with_the_header_that_fmt_11_has_it_in():
    texts = {path: path.read_text() for path in SOURCES}
    assert [path for path, text in texts.items()
            if "fmt::join" in text and "<fmt/ranges.h>" not in text] == []
