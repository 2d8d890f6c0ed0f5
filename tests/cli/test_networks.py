import pytest

from programs import CASES, SHARED, bench, cases, needs_shared_data, pilots, refusal

LARGEST = 2**63 - 1
FIVE = CASES / "first-pass-not-minimal.air"


def general_algorithms():
    names = refusal("solve", "-", "--algo", "?").strip().split("this build has ")[1].split(", ")
    return [name for name in names if name not in ("hopcroft-karp", "suitesparse")]


GENERAL = general_algorithms()
ONE_UNIT_A_STEP = ["ford", "ford-lookahead"]


def max_flow(text, *words):
    return int(bench("maxflow", "-", *words, stdin=text).stdout.splitlines()[0])


def dimacs(nodes, *arcs):
    lines = [f"p max {nodes} {len(arcs)}", "n 1 s", f"n {nodes} t"]
    return "\n".join(lines + ["a {} {} {}".format(*arc) for arc in arcs])


@pytest.mark.parametrize("algo", GENERAL)
@pytest.mark.parametrize("case", cases(".max"))
def test_cases_give_their_flow_or_error(case, algo):
    path = CASES / case["file"]
    if case["error_names"]:
        assert f"{path}: {case['error_names']}: " in refusal("maxflow", path, "--algo", algo)
    elif algo in ONE_UNIT_A_STEP and int(case["max_flow"]) > 2**31:
        result = bench("maxflow", path, "--algo", algo, "--timeout", 0.2)
        assert result.stdout == "timeout\n" and "one unit a step" in result.stderr
    else:
        assert max_flow(path.read_text(), "--algo", algo) == int(case["max_flow"])


@pytest.mark.parametrize("algo", [name for name in GENERAL if name not in ONE_UNIT_A_STEP])
def test_flow_at_and_past_64_bits(algo):
    wide = [(1, 2, LARGEST), (1, 2, LARGEST), (2, 1, LARGEST)]
    assert max_flow(dimacs(3, *wide, (2, 3, 5)), "--algo", algo) == 5
    assert max_flow(dimacs(3, *wide, (2, 3, LARGEST)), "--algo", algo) == LARGEST
    past = dimacs(3, *wide, (2, 3, LARGEST), (1, 3, 1))
    assert "64 bits" in refusal("maxflow", "-", "--algo", algo, stdin=past)


def test_memory_follows_arcs_not_the_declared_nodes():
    assert max_flow(dimacs(2_000_000_000, (1, 77, 3), (77, 2_000_000_000, 2))) == 2


@pytest.mark.parametrize("text, cause", [
    ("", "no 'p max"),
    ("p max 2 2\nn 1 s\nn 2 t\na 1 2 1\n", "line 4: the file ends after 1 of its 2 arcs"),
    ("p max 2 0\nn 1 s\nn 2 t\na 1 2 1\n", "line 4: more arcs than the 0"),
    ("p max 2 0\nn 1 s\n", "no sink"),
    (dimacs(2, (1, 2, -1)), "line 4: '-1' is not a capacity"),
    (dimacs(2, (1, 2, 2**63)), "line 4: '9223372036854775808' is not a capacity"),
])
def test_bad_dimacs(text, cause):
    assert cause in refusal("maxflow", "-", stdin=text)


def test_exported_networks_have_the_flow_that_theory_gives():
    assert max_flow(bench("network", FIVE, "--reach", "v2").stdout) == 2 * 5
    for reach, fewest in (("v1", 3), ("v2", 2)):
        text = bench("network", CASES / "shared-passenger-leg.air", "--network", "timeline",
                     "--reach", reach).stdout
        sink = text.splitlines()[2].split()[1]
        deficit = sum(int(arc[3]) for arc in map(str.split, text.splitlines()[3:])
                      if arc[2] == sink)
        assert deficit - max_flow(text) == fewest


def test_stages_show_the_two_reductions():
    def stage(name, *words):
        return bench("network", "-", "--stage", name, *words, stdin="0 1 0 60").stdout

    assert stage("circulation").splitlines() == [
        "p min 4 4", "n 3 1", "n 4 -1", "a 3 4 0 1 0", "a 3 1 0 1 0", "a 1 2 1 1 0", "a 2 4 0 1 0"]
    assert {"n 1 -1", "n 2 1", "a 1 2 0 0 0"} < set(stage("no-lower-bounds").splitlines())
    assert {"p max 6 8", "a 1 6 1", "a 5 2 1"} < set(stage("final").splitlines())
    assert 'n1 -> n2 [label="[1,1]"' in stage("circulation", "--format", "dot")


@needs_shared_data
def test_a_real_day():
    day = SHARED / "real" / "us_2015-01-02.air"
    assert (pilots(day), pilots(day, "--reach", "v2")) == (3161, 3105)


def test_airport_names_stay_text_in_dot():
    table = 'origin,destination,departure,arrival\n"a""b\\",R&D,08:00,09:00\n'
    text = bench("network", "-", "--network", "timeline", "--format", "dot", stdin=table).stdout
    assert r'[label="a\"b\\ #1"]' in text and '[label="R&amp;D #1"]' in text


def test_maxflow_is_tuned_unless_an_order_is_to_be_shown():
    text = bench("generate", "--family", "rlg-long", "--n", 300).stdout

    def output(*words):
        return bench("maxflow", "-", *words, stdin=text).stdout

    assert output() == output("--algo", "tuned") != output("--algo", "push-relabel")
    assert output("--order", "reversed") == output("--order", "reversed", "--algo", "push-relabel")
