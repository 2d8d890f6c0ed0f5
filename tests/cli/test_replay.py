"""bench replay: its steps are those that we time, and its page works in a real browser."""

import json
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from airsched_plot import style, words
from programs import CASES, ROOT, bench, pilots, refusal, rows_of, wait_until

FIVE = CASES / "first-pass-not-minimal.air"
EVERY_FRAME = """
    const seen = [];
    const text = (part) => [...document.querySelectorAll(part)].map((each) => each.textContent);
    const [slider, panes] = ['slider', 'panes'].map((id) => document.getElementById(id));
    for (document.getElementById('start').click(); ; document.getElementById('next').click()) {
      seen.push({sentences: text('.sentence'), counters: text('.counters'), stages: text('.stage'),
                 isBroken: /NaN|undefined|Infinity/.test(panes.innerHTML)});
      if (slider.value === slider.max) return seen;
    }"""


def generated(*words):
    Path("instance").write_text(bench("generate", *words).stdout)
    return "instance"


@pytest.mark.parametrize("recipe, words", [
    ("--n 60", "--reach v1"), ("--n 60", "--reach v2 --order spare-last"),
    ("--n 60", "--reach v2 --order shuffled"), ("--family zadeh --n 24", "--order reversed")])
def test_steps_and_scans_are_those_of_an_experiment(recipe, words):
    path = generated(*recipe.split())
    replay = json.loads(bench("replay", path, "--algo", "all", "--format", "json",
                              *words.split()).stdout)
    bench("--input", path, "--algo", ",".join(run["algo"] for run in replay["runs"]),
          *words.split(), "--reps", 1, "--warmup", 0, "--out", "out.csv")
    rows = {row["algo"]: row for row in rows_of("out.csv")}
    assert len(rows) >= 7
    arcs = replay["network"]["arcs"]
    for run in replay["runs"]:
        row = rows[run["algo"]]
        assert (len(run["steps"]), run["passes"][-1]["scans"]) == (
            int(row["augmentations"]), int(row["arc_scans"]))
        assert str(run.get("pilots", run.get("flow"))) == (row["pilots"] or row["flow"])
        flow = [0] * len(arcs)
        for step in run["steps"]:
            ends = run["passes"][step["pass"] - 1]
            assert (step["path"][0], step["path"][-1]) == (ends["source"], ends["sink"])
            for arc, tail, head in zip(step["arcs"], step["path"], step["path"][1:]):
                place = abs(arc) - 1
                flow[place] += step["amount"] if arc > 0 else -step["amount"]
                assert arcs[place][:2] == ([tail, head] if arc > 0 else [head, tail])
                assert 0 <= flow[place] <= arcs[place][2]


def test_limits_and_misfits_are_refused():
    assert "head -n 500" in refusal("replay", generated("--n", 501))
    limit, advice = refusal("replay", generated("--family", "grid", "--n", 2000)).split("as in: ")
    assert "at most 1000 nodes" in limit
    generate, replay = (command.split()[2:] for command in advice.split("|"))
    bench("replay", generated(*generate), *replay[1:])
    assert "ford-bottleneck" in refusal("replay", generated("--family", "diamond", "--n", 10**9))
    assert "push-relabel has none" in refusal("replay", FIVE, "--algo", "push-relabel")
    Path("notes.html").write_text("<!DOCTYPE html>")
    assert "notes.html" in refusal("replay", FIVE, "--out", "notes.html")
    for _ in range(2):
        bench("replay", FIVE, "--out", "race.html")


def test_the_page_has_the_colours_of_the_figures():
    looks = re.findall(r"'?([a-z-]+)'?: {label: '(.+)', colour: '(.+)'}",
                       (ROOT / "bench/replay/page/looks.js").read_text())
    replay = json.loads(bench("replay", FIVE, "--algo", "all", "--format", "json").stdout)
    words.use()
    assert sorted(looks) == sorted((algo, words.name(algo), style.look(algo).colour)
                                   for algo in (run["algo"] for run in replay["runs"]))


class Page:
    def __init__(self, browser):
        self.browser = browser

    def open(self, *words):
        Path("race.html").write_text(bench("replay", *words).stdout, encoding="utf-8")
        self.browser.get(Path("race.html").resolve().as_uri())

    def press(self, *keys):
        from selenium.webdriver import Keys
        body = self.browser.find_element("tag name", "body")
        body.send_keys(*(getattr(Keys, key, key) for key in keys))

    def texts(self, selector):
        return [each.get_attribute("textContent")
                for each in self.browser.find_elements("css selector", selector)]

    def frames(self):
        frames = self.browser.execute_script(EVERY_FRAME)
        assert not any(frame["isBroken"] for frame in frames)
        return frames


@pytest.fixture
def page(browser):
    yield Page(browser)
    assert browser.get_log("browser") == []


def test_the_second_pass_saves_a_pilot_in_words(page):
    page.open(FIVE, "--reach", "v2", "--algo", "ford,edmonds")
    of_edmonds = [(frame["stages"][1], frame["sentences"][1]) for frame in page.frames()]
    assert "with 3 pilots, yet 2 would do" in of_edmonds[-3][1]
    assert of_edmonds[-2] == ("second pass", "Flight 4 now follows flight 3, and flight 5 takes "
                              "its place after flight 2: one pilot fewer.")
    assert page.texts("section:last-child li") == ["Pilot 1: 1 → 3 → 4", "Pilot 2: 2 → 5"]


@pytest.mark.parametrize("flights, reach, order", [(0, "v1", "report"), (14, "v1", "shuffled"),
                                                   (14, "v2", "spare-last")])
def test_every_algorithm_steps_to_the_fewest_pilots(page, flights, reach, order):
    path = generated("--n", flights, "--airports", 3)
    page.open(path, "--reach", reach, "--algo", "all", "--order", order)
    fewest = pilots(path, "--reach", reach)
    for _ in ("the timetable", "the network"):
        last = page.frames()[-1]
        assert set(last["stages"]) == {"done"}
        assert all(f"· {fewest} pilots" in text for text in last["counters"])
        page.press("n")


def test_the_course_size_plays_by_keyboard_and_by_scans(page):
    path = generated("--n", 330, "--airports", 10)
    page.open(path, "--reach", "v2")
    assert Path("race.html").stat().st_size < 3 << 20
    page.press("RIGHT", "RIGHT", "RIGHT", "LEFT")
    assert all(text.startswith("step 2 of") for text in page.texts(".counters"))
    page.press("p", "SPACE")
    wait_until(lambda: not page.texts(".counters")[1].startswith("step 2 of"))
    page.press("SPACE")
    limit = int(page.browser.find_element("id", "slider").get_attribute("value"))
    ford, edmonds = ([int(number) for number in re.findall(r"\d+", text.replace(",", ""))]
                     for text in page.texts(".counters"))
    assert ford[0] > edmonds[0] and max(ford[2], edmonds[2]) <= limit
    page.press("END")
    assert len(page.texts("section:first-child li")) == pilots(path, "--reach", "v2")


def test_a_network_ends_at_its_maximum(page):
    path = generated("--family", "rmf-wide", "--n", 30)
    page.open(path, "--algo", "edmonds,dinic")
    value = int(bench("maxflow", path).stdout.split()[0])
    assert all(f"so {value:,} is the maximum" in text for text in page.frames()[-1]["sentences"])


def test_names_stay_text_on_a_phone_and_in_a_saved_frame(page, tmp_path):
    name = "<b>&\x01"
    Path("<i>.csv").write_text("flight,from,to,departure,arrival\n"
                               f"</script><!--,{name},B,9:00,9:30\n"
                               f"X2,B,{name},10:00,10:30\n")
    send = page.browser.execute_cdp_cmd
    send("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    send("Emulation.setDeviceMetricsOverride",
         {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": True})
    page.open("<i>.csv", "--algo", "edmonds")
    page.press("RIGHT", "s")
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 360
    send("Emulation.clearDeviceMetricsOverride", {})
    assert page.texts("h1, .sentence, b, i") == [
        "<i>.csv", "Flight X2 now follows flight </script><!--."]
    wait_until(Path("replay-1.svg").exists)
    saved = "".join(ElementTree.parse("replay-1.svg").getroot().itertext())
    assert "<b>& " in saved and "<i>.csv · 2 flights" in saved and "arc scans" in saved
