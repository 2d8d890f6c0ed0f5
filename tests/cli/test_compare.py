"""What `compare` and `merge` conclude from result files."""

import json
import random
from pathlib import Path

import pytest

from programs import bench, refusal, rows_of, write_rows

ALGOS = ["ford", "edmonds", "dinic", "push-relabel", "tuned"]
SMALL = ("--n", 12, "--seed", "1..4", "--algo", "ek", "--reach", "v1", "--reps", 2, "--warmup", 0)


def unfinished(*files):
    """The complaint about files of real runs. Their noise must not count as a regression."""
    return bench("compare", *files, "--tolerance", 10**6, status=2).stderr


def made_up(name, algos=("ford",), instances=1, reps=10, scale=lambda row: 1, noise=0, **changes):
    """Each series has an offset of its own, since two runs differ by more than two rounds do."""
    chance = random.Random(name)
    rows = []
    for instance in range(instances):
        for algo in algos:
            offset = chance.lognormvariate(0, noise)
            for rep in range(1, reps + 1):
                row = {"instance": f"day{instance}", "reach": f"v{1 + instance % 2}",
                       "turnaround": 15, "network": "textbook", "method": "reduce", "algo": algo,
                       "rep": rep, "status": "ok", "pilots": 7, "augmentations": 9, "build_ms": 50}
                rows.append({**row, "solve_ms": (100 + rep) * offset * scale(row), **changes})
    return write_rows(name, rows)


def times(factor, **where):
    return lambda row: factor if where.items() <= row.items() else 1


def findings(*words, status):
    lines = bench("compare", *words, status=status).stdout.split("Pairs compared")[0].splitlines()
    return [" ".join(line.split()).split(" (")[0] for line in lines]


def of_each(kind, algos, detail):
    return [f"{kind} {algo} on textbook {detail} times as long" for algo in sorted(algos)]


def edit_meta(name, **changes):
    path = Path(f"{name}.meta.json")
    path.write_text(json.dumps({**json.loads(path.read_text()), **changes}))


@pytest.mark.parametrize("changes, status, finding", [
    ({}, 0, "Regressions: 0. Other changes: 0.\n"),
    ({"scale": times(1.09)}, 0, "Regressions: 0. Other changes: 0.\n"),
    ({"scale": times(1.2)}, 0, "Regressions: 0. Other changes: 0. Unclear: 1"),
    ({"scale": times(1.5)}, 1, "solve takes 1.50 times as long"),
    ({"scale": times(0.5)}, 0, "faster"),
    ({"scale": times(3), "reps": 1}, 0, "--reps 10"),
    ({"build_ms": 201}, 1, "build and solve takes 1.97 times as long"),
    ({"pilots": 8}, 1, "pilots 7 became 8"),
    ({"augmentations": 12}, 0, "augmentations 9 became 12"),
    ({"status": "timeout"}, 1, "ok became timeout"),
    ({"algo": "dinic"}, 2, "in common"),
    ({"rep": 1}, 2, "line 3: round 1 of day0 v1 ford on textbook is there twice"),
    ({"solve_ms": "fast"}, 2, "line 2: solve_ms is 'fast'"),
    ({"pilots": 7.5}, 2, "line 2: pilots is '7.5'"),
])
def test_one_series(changes, status, finding):
    result = bench("compare", made_up("old.csv"), made_up("new.csv", **changes), status=status)
    assert finding in result.stdout + result.stderr


def test_a_timeout_that_ends_is_no_regression():
    assert findings(made_up("old.csv", status="timeout"), made_up("new.csv"), status=0) == [
        "status day0 v1 ford on textbook timeout became ok"]


def test_a_timeout_that_becomes_a_wrong_answer_is_one():
    old, new = made_up("old.csv", status="timeout"), made_up("new.csv", status="wrong")
    assert findings(old, new, status=1) == ["status day0 v1 ford on textbook timeout became wrong"]


def test_the_tolerance_sets_what_counts():
    files = made_up("old.csv", ALGOS), made_up("new.csv", ALGOS, scale=times(1.3, algo="ford"))
    assert findings(*files, status=1) and not findings(*files, "--tolerance", 50, status=0)


def test_noise_between_runs_is_no_regression_and_hides_none():
    for trial in range(10):
        old, same = (made_up(f"{name}{trial}.csv", ALGOS, 28, noise=0.08) for name in "ab")
        assert findings(old, same, status=0) == []
        slow = made_up(same, ALGOS, 28, noise=0.08, scale=times(1.3, algo="dinic"))
        (finding,) = findings(old, slow, status=1)
        assert finding.startswith("slower dinic on textbook solve takes 1.")


@pytest.mark.parametrize("where, factor, subject", [
    ({"algo": "dinic"}, 1.3, "dinic"), ({"algo": "dinic", "instance": "day3"}, 2, "day3 v2 dinic")])
@pytest.mark.parametrize("algos", [ALGOS, ALGOS[1:3]])
def test_the_finding_names_what_slowed_down(algos, where, factor, subject):
    new = made_up("new.csv", algos, 6, scale=times(factor, **where))
    assert findings(made_up("old.csv", algos, 6), new, status=1) == [
        f"slower {subject} on textbook solve takes {factor:.2f} times as long"]


@pytest.mark.parametrize("factor, kind, status", [(0.1, "faster", 0), (0.7, "faster", 0),
                                                  (1.3, "slower", 1), (10, "slower", 1)])
@pytest.mark.parametrize("algos", [ALGOS[:2], ALGOS[:3], ALGOS])
@pytest.mark.parametrize("instances, reps", [(2, 10), (12, 1)])
def test_all_but_one_change_and_each_gets_its_own_factor(instances, reps, algos, factor, kind,
                                                         status):
    old = made_up("old.csv", algos, instances, reps, reference_ms=1)
    new = made_up("new.csv", algos, instances, reps, reference_ms=1,
                  scale=lambda row: 1 if row["algo"] == "edmonds" else factor)
    assert findings(old, new, status=status) == of_each(kind, set(algos) - {"edmonds"},
                                                        f"solve takes {factor:#.3g}")


@pytest.mark.parametrize("factor", [0.1, 0.4, 0.6, 0.85])
@pytest.mark.parametrize("loop", [{}, {"reference_ms": 1}])
def test_one_that_stood_still_while_the_others_got_faster_is_not_named(loop, factor):
    new = made_up("new.csv", ALGOS, 6, scale=lambda row: 1 if row["algo"] == "ford" else factor,
                  **loop)
    assert "ford" not in bench("compare", made_up("old.csv", ALGOS, 6, **loop), new).stdout


def test_a_slower_machine_is_left_out_of_each_factor():
    old = made_up("old.csv", ALGOS[:3], 2, reference_ms=1)
    new = made_up("new.csv", ALGOS[:3], 2, reference_ms=1.5, build_ms=75,
                  scale=lambda row: 1.5 * {"ford": 0.1, "edmonds": 1, "dinic": 2}[row["algo"]])
    assert findings(old, new, status=1) == [*of_each("slower", ["dinic"], "solve takes 2.00"),
                                            *of_each("faster", ["ford"], "solve takes 0.100")]


def one_round_each(name, seeds, scale=lambda row: 1):
    """Seeds differ threefold in cost, and the machine's speed changes from one to the next."""
    chance = random.Random(name)
    rows = []
    for n in (100, 200, 400, 800):
        for seed in range(1, seeds + 1):
            speed = chance.uniform(1, 1.5)
            for algo in ALGOS[:3]:
                row = {"instance": f"hub_{n}_{seed}", "family": "hub", "n": n, "seed": seed,
                       "reach": "v1", "turnaround": 15, "network": "textbook", "method": "reduce",
                       "algo": algo, "rep": 1, "status": "ok", "pilots": 7,
                       "reference_ms": speed * chance.lognormvariate(0, 0.05)}
                cost = n * (1 + seed % 3) * scale(row)
                rows.append({**row, "solve_ms": cost * speed * chance.lognormvariate(0, 0.04)})
    return write_rows(name, rows)


@pytest.mark.parametrize("old_seeds, new_seeds", [(3, 3), (3, 30), (30, 7), (30, 30)])
def test_one_round_on_each_of_many_seeds(old_seeds, new_seeds):
    for trial in range(3):
        old = one_round_each(f"old{trial}.csv", old_seeds)
        assert findings(old, one_round_each(f"new{trial}.csv", new_seeds), status=0) == []
        for subject, scale in (("ford", times(1.3, algo="ford")),
                               ("hub_800 v1 ford", times(3, algo="ford", n=800))):
            new = one_round_each(f"new{trial}.csv", new_seeds, scale)
            (finding,) = findings(old, new, status=1)
            assert finding.startswith(f"slower {subject} on textbook solve")


def test_files_with_different_numbers_of_rounds():
    new = made_up("new.csv", ALGOS[:2], reps=3, scale=times(2, algo="ford"))
    assert findings(made_up("old.csv", ALGOS[:2]), new, status=1) == of_each(
        "slower", ["ford"], "solve takes 2.00")


@pytest.mark.parametrize("has_provenance", [True, False])
@pytest.mark.parametrize("files", [("warm.csv", "cold.csv"), ("cold.csv", "warm.csv")])
def test_a_cold_run_against_a_warm_one_gets_no_verdict_on_time(files, has_provenance):
    bench(*SMALL, "--out", "warm.csv")
    bench(*SMALL, "--cold", "--out", "cold.csv")
    if not has_provenance:
        Path("cold.meta.json").unlink()
    assert findings(*files, status=0) == [
        "timing edmonds on textbook only one of the two runs used --cold, so its times are not "
        "compared"]
    assert "No times were compared." in bench("compare", *files).stdout
    write_rows("cold.csv", [{**row, "pilots": 99, "arc_scans": 1} for row in rows_of("cold.csv")])
    kinds = {line.split()[0] for line in findings(*files, status=1)}
    assert kinds == {"timing", "answer", "counter"}


def test_two_cold_runs_are_compared_though_one_has_no_provenance():
    bench(*SMALL, "--cold", "--out", "old.csv")
    write_rows("new.csv", [{**row, "cpu_ms": 10 * float(row["cpu_ms"])}
                           for row in rows_of("old.csv")])
    assert findings("old.csv", "new.csv", status=1) == of_each("slower", ["edmonds"],
                                                               "solve takes 10.0")


def with_provenance(name, **experiment):
    Path(name).with_suffix(".meta.json").write_text(
        json.dumps({"format_version": 1, "experiment": experiment}))
    return name


def test_cold_changes_nothing_for_an_outside_program():
    old = made_up("old.csv", timing="whole-process")
    new = made_up("new.csv", timing="whole-process", scale=times(2))
    assert findings(with_provenance(old), with_provenance(new, cold=True), status=1) == of_each(
        "slower", ["ford"], "solve takes 2.00")


@pytest.mark.parametrize("old_reps", ["auto", 10, None])
def test_a_solve_that_became_too_long_to_repeat_is_slower(old_reps):
    old = made_up("old.csv", cpu_ms=5, timed_solve="repeat")
    new = made_up("new.csv", reps=3, cpu_ms=50, timed_solve="first")
    if old_reps:
        old, new = with_provenance(old, reps=old_reps), with_provenance(new, reps="auto")
    assert findings(old, new, status=1) == of_each("slower", ["ford"], "solve takes 10.0")


def test_a_slower_machine_is_no_regression():
    old = made_up("old.csv", ALGOS, 6)
    text = bench("compare", old, made_up("new.csv", ALGOS, 6, scale=times(1.6))).stdout
    assert "cannot tell a slower build from a slower machine" in text and "five times" in text


@pytest.mark.parametrize("reference, status", [(1, 1), (1.6, 0)])
def test_the_reference_loop_tells_the_machine_from_the_build(reference, status):
    old = made_up("old.csv", ALGOS, 6, reference_ms=1)
    new = made_up("new.csv", ALGOS, 6, scale=times(1.6), reference_ms=reference)
    assert findings(old, new, status=status) == of_each("slower", ALGOS,
                                                        "solve takes 1.60") * status


@pytest.mark.parametrize("algos", [ALGOS, ALGOS[:2], ALGOS[:1]])
@pytest.mark.parametrize("factor, kind, status", [(3, "slower", 1), (1.9, "unclear", 0)])
def test_a_slowdown_that_all_share_on_one_instance(algos, factor, kind, status):
    new = made_up("new.csv", algos, 6, scale=times(factor, instance="day3"))
    assert findings(made_up("old.csv", algos, 6), new, status=status) == of_each(
        f"{kind} day3 v2", algos, f"solve takes {factor:.2f}")


def test_a_gain_on_one_instance_hides_no_loss_on_the_others():
    def scale(row):
        return 3 if row["instance"] != "day0" else 0.5 if row["algo"] == "ford" else 1

    old, new = made_up("old.csv", ALGOS[:2], 3), made_up("new.csv", ALGOS[:2], 3, scale=scale)
    assert [line for line in findings(old, new, status=1) if line.startswith("slower")] == [
        *of_each("slower v2", ALGOS[:2], "solve takes 3.00"),
        *of_each("slower day2 v1", ALGOS[:2], "solve takes 3.00")]


def test_a_build_that_may_be_slower_is_named():
    old, new = made_up("old.csv", ALGOS, 2), made_up("new.csv", ALGOS, 2, build_ms=100)
    assert findings(old, new, status=0) == of_each("unclear", ALGOS, "build and solve takes 1.32")


def test_one_interrupted_build_is_no_regression():
    old = made_up("old.csv", ALGOS, 12, reps=1)
    first, *others = rows_of(old)
    assert findings(old, write_rows("new.csv", [{**first, "build_ms": 5000}, *others]),
                    status=0) == []


def test_a_gross_slowdown_needs_few_rounds():
    new = made_up("new.csv", ALGOS[:2], reps=2, scale=times(100, algo="ford"))
    assert findings(made_up("old.csv", ALGOS[:2], reps=2), new, status=1) == [
        "slower ford on textbook solve takes 100 times as long",
        "unclear edmonds on textbook solve takes 1.00 times as long"]


def test_five_pairs_of_runs_settle_it():
    pair = [made_up("old.csv", ALGOS, 2), made_up("new.csv", ALGOS, 2, scale=times(1.2))]
    assert findings(*pair * 4, status=0) == of_each("unclear", ALGOS, "solve takes 1.20")
    assert findings(*pair * 5, status=1) == of_each("slower", ALGOS, "solve takes 1.20")
    assert findings(*pair * 4, pair[0], pair[0], status=0)[0].startswith("unclear")
    assert "in pairs" in refusal("compare", *pair, pair[0])


def test_three_rounds_are_enough_to_find_a_slowdown():
    new = made_up("new.csv", ALGOS[:2], reps=3, scale=times(1.5, algo="ford"))
    assert findings(made_up("old.csv", ALGOS[:2], reps=3), new, status=1) == [
        "slower ford on textbook solve takes 1.50 times as long"]


def test_cpu_time_decides_unless_told_otherwise():
    old = made_up("old.csv", ALGOS, cpu_ms=90)
    new = made_up("new.csv", ALGOS, cpu_ms=90, scale=times(2, algo="ford"))
    assert "by CPU time" in bench("compare", old, new).stdout
    assert "by wall-clock time" in bench("compare", old, new, "--clock", "wall", status=1).stdout
    write_rows(new, [{**row, "threads": 2} for row in rows_of(new)])
    assert "by wall-clock time" in bench("compare", old, new, status=1).stdout
    assert "line 2: this run has no cpu_ms" in refusal("compare", old, made_up(new), "--clock",
                                                       "cpu")


def test_what_only_one_file_has_is_named():
    text = bench("compare", made_up("old.csv", ALGOS[:3], 2), made_up("new.csv", ALGOS[1:4])).stdout
    assert "Only in the old file: ford on textbook; day1 v2.\n" in text
    assert "Only in the new file: push-relabel on textbook.\n" in text


@pytest.mark.parametrize("peak, found", [
    (22_000, []), (61_440, ["memory ford on textbook takes 3.00 times the memory on day0 v1: "
                            "20.0 MiB became 60.0"])])
def test_a_large_change_in_memory_is_remarked_on(peak, found):
    assert findings(made_up("old.csv", peak_kib=20_480), made_up("new.csv", peak_kib=peak),
                    status=0) == found


def test_merge_advises_and_joins_only_what_works():
    bench(*SMALL, "--out", "plain.csv")
    bench("--n", 12, "--rides", "fewest", "--reps", 1, "--out", "rides.csv")
    assert "without --rides" in refusal("merge", "plain.csv", "rides.csv", "--out", "all.csv")
    bench("merge", "plain.csv", "--out", "all.csv")
    advice = refusal("merge", "plain.csv", "--out", "all.csv")
    assert "--overwrite" in advice and "--resume" not in advice


@pytest.mark.parametrize("files", [("whole.csv", "part.csv"), ("part.csv", "whole.csv")])
def test_an_unfinished_run_does_not_pass(files):
    bench(*SMALL, "--out", "whole.csv")
    Path("part.csv").write_bytes(b"".join(Path("whole.csv").read_bytes().splitlines(True)[:-3]))
    Path("part.meta.json").write_bytes(Path("whole.meta.json").read_bytes())
    assert "part.csv is not finished: it lacks 3 runs" in unfinished(*files)
    edit_meta("part", experiment=None, complete=False)
    assert "part.csv is not finished" in unfinished(*files)


def test_a_link_a_shard_and_a_cut_copy_do_not_pass():
    bench(*SMALL, "--algo", "ff", "--out", "whole.csv")
    bench(*SMALL, "--algo", "ff", "--shard", "0/2", "--out", "shard.csv")
    assert "only shard 0/2" in unfinished("whole.csv", "shard.csv")
    cut = b"".join(Path("whole.csv").read_bytes().splitlines(True)[:-1])
    Path("copy.csv").write_bytes(cut)
    assert "copy.csv is not finished" in unfinished("whole.csv", "copy.csv")
    Path("whole.csv").write_bytes(cut)
    Path("link.csv").symlink_to("whole.csv")
    assert "lacks 1 runs" in unfinished("link.csv", "link.csv")


def test_a_run_that_ended_at_a_limit_is_finished():
    bench(*SMALL, "--memory", 1, "--out", "out.csv")
    assert "memory" in Path("out.csv").read_text()
    assert bench("compare", "out.csv", "out.csv").stderr == ""


@pytest.mark.parametrize("shards, warning", [
    (["0/2", "1/4"], "(shards 0/2 and 1/4) lack 2 of the experiment's runs"),
    (["0/3", "1/3"], "(2 of 3 shards) lack 2"),
    (["0/2"], "(1 of 2 shards) lack 4"),
    (["0/2", "1/4", "3/4"], "")])
def test_a_merge_is_complete_only_with_every_run(shards, warning):
    names = [f"{place}.csv" for place in range(len(shards))]
    for name, shard in zip(names, shards):
        bench(*SMALL, "--shard", shard, "--out", name)
    notes = bench("merge", *names, "--out", "all.csv").stderr
    assert warning in notes if warning else notes == ""
    assert json.loads(Path("all.meta.json").read_text())["complete"] == (warning == "")


@pytest.mark.parametrize("field, warning", [
    ("cpu", "different machine"), ("commit", "different commit"), ("flags", "different build"),
    ("host_digest", "")])
def test_merge_warns_of_shards_that_are_not_alike(field, warning):
    for shard in range(2):
        bench(*SMALL, "--shard", f"{shard}/2", "--out", f"{shard}.csv")
    edit_meta("1", **{field: "other"})
    notes = bench("merge", "0.csv", "1.csv", "--out", "all.csv").stderr
    assert f"1.csv has a {warning}" in notes if warning else notes == ""


def test_a_change_in_the_loop_alone_blames_nobody_and_hides_nobody():
    old = made_up("old.csv", ALGOS[:3], reference_ms=1)
    for loop, ford, unclear in ((0.6, 1, ALGOS[:3]), (1.6, 1.6, ["ford"])):
        new = made_up("new.csv", ALGOS[:3], scale=times(ford, algo="ford"), reference_ms=loop)
        assert {line.split()[1] for line in findings(old, new, status=0)
                if line.startswith("unclear")} == set(unclear)
