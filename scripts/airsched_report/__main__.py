"""Usage: python3 -m airsched_report RESULTS_FOLDER BUILD_FOLDER"""

import subprocess
import sys
from pathlib import Path

import matplotlib
import pandas as pd

from airsched_plot import exhibits, style, tables
from airsched_plot.drawing import Drawing
from airsched_plot.estimates import Unsupported
from airsched_plot.figures.ride_curve import Curve, read_curve, rides_against_pilots
from airsched_plot.figures.roster import gantt, read_roster
from airsched_plot.markup.latex import latex_table, latex_text
from airsched_plot.outputs import Folder
from airsched_plot.reading import BadInput, read_json
from airsched_plot.study import Study
from airsched_report import causes, families, findings
from airsched_report.reference import Contradicted, Macros, analysed, claim, study

CAUSE_PLANS = ["course-instances", "orders", "orders-elsewhere"]
STRETCH = 1.3  # The report's line is 6.3 inches, and that of a plain article 4.8.
# The report needs only PDFs. The README and the tests use these two as pictures.
ALSO_AS_PNG = ["ff-vs-ek-by-order", "winner-map"]
DRAWN_FROM: dict[str, list[str]] = {
    "course-instances": ["ff-vs-ek-by-order", "ff-over-ek-by-order"],
    "orders": [],
    "orders-elsewhere": [],
    "size": ["ff-vs-ek", "time-vs-flights", "work-vs-flights", "exponents", "ff-over-ek"],
    "density": ["time-vs-density", "winner-map"],
    "planted": ["ratio-vs-spare-pilots"],
    "field": ["performance-profile", "pilots-saved"],
    "networks": ["networks"],
    "course": ["cpu-time"],
}


def draw(name: str, drawn: Study, folder: Folder) -> None:
    formats = ["pdf", "png"] if name in ALSO_AS_PNG and folder.path.name == "figures" else ["pdf"]
    for exhibit in exhibits.produce(name, drawn, folder, formats):
        exhibits.add(exhibit, folder, formats)
    folder.drop(name)


def add_figure(name: str, drawing: Drawing, folder: Folder) -> None:
    exhibits.add(exhibits.of_other_file(name, name, drawing, folder, ["pdf"]), folder, ["pdf"])


def example_macros(folder: Path) -> Macros:
    five = analysed(folder / "five-flights.csv").runs.iloc[0]
    claim(five.first_pass_pilots > five.pilots, "one max flow is not the minimum")
    routes = read_roster(folder / "five-flights.json").routes
    flights = (folder / "five-flights.air").read_text().splitlines()
    return {
        "FiveFirstPass": f"{five.first_pass_pilots:.0f}", "FivePilots": f"{five.pilots:.0f}",
        "FiveRoutes": " and ".join(
            "$" + r" \to ".join(leg.name for leg in route if not leg.passenger) + "$"
            for route in routes),
        "FiveRows": "".join(" & ".join([str(number), *line.split()]) + r" \\ "
                            for number, line in enumerate(flights, 1))}


def curve_macros(curve: Curve) -> Macros:
    savings = [cost - after for cost, after in zip(curve.costs, curve.costs[1:])]
    claim(bool(savings) and savings[0] > savings[-1], "the first extra pilot saves most")
    half = next(extra for extra, cost in enumerate(curve.costs) if 2 * cost <= curve.costs[0])
    numbers = {"CurveFewest": curve.pilots[0], "CurveMost": curve.pilots[-1],
               "CurveLegs": curve.costs[0], "CurveFirstSaving": savings[0],
               "CurveLastSaving": savings[-1], "CurveHalf": half}
    return {name: f"{number:,}" for name, number in numbers.items()}


def provenance_macros(meta_file: Path, runs: pd.DataFrame) -> Macros:
    meta = read_json(meta_file)
    claim(not runs.status.isin(["wrong", "crash"]).any(), "no run was wrong or crashed")
    facts = {"Cpu": meta["cpu"], "Cores": meta["cores"], "Compiler": meta["compiler"],
             "Flags": meta["flags"], "Commit": meta["commit"][:10], "RunDate": meta["date"][:10],
             "TotalRuns": f"{len(runs):,}", "TotalInstances": f"{runs.instance.nunique():,}"}
    return {name: latex_text(str(value)) for name, value in facts.items()}


def other_provenance(folder: Path, plan: str, subject: str) -> str:
    """A plan can be run on its own, and so on another machine than the rest."""
    rest, own = (read_json(folder / f"{name}.meta.json") for name in ("size", plan))
    if all(rest[field] == own[field] for field in ("commit", "cpu", "compiler")):
        return ""
    return latex_text(f"The runs on {subject} are those of {own['date'][:10]}: commit "
                      f"{own['commit'][:10]}, {own['compiler']}, {own['cpu']}.")


def family_macros(folder: Path, build: Path) -> Macros:
    """Also makes that page's figure and table."""
    runs = study([folder / "families.csv", folder / "families-dense.csv"])
    figures = Folder(folder / "figures" / "families")
    draw("performance-profile", runs, figures)
    figures.write()
    (build / "family-times.tex").write_text(
        latex_table(families.time_table(runs.analysis), stretch=STRETCH), encoding="utf-8")
    return families.family_findings(runs.analysis) | {
        "FamilyProvenance": other_provenance(folder, "families", "networks")}


def draw_networks(examples: Path, folder: Path) -> None:
    compact = ["-Gnodesep=0.14", "-Granksep=0.45", "-Gmargin=0", "-Nheight=0.3", "-Nwidth=0.45",
               "-Nmargin=0.02", "-Earrowsize=0.6"]
    for stage in ("circulation", "no-lower-bounds", "final"):
        subprocess.run(["dot", "-Tpdf", *compact, "-o", folder / f"network-{stage}.pdf",
                        examples / f"{stage}.dot"], check=True)


def write_own_section(folder: Path, build: Path) -> None:
    """The user's own instances, if scripts/report --input has run any."""
    section = build / "own-cpu-time.tex"
    section.unlink(missing_ok=True)
    if not (folder / "own.csv").exists():
        return
    runs = study([folder / "own.csv"])
    figures = Folder(folder / "own-figures")
    for name in ("ff-vs-ek", "cpu-time", "ff-over-ek"):
        draw(name, runs, figures)
    figures.write()
    section.write_text(latex_table(tables.cpu_time(runs.analysis), "longtable", STRETCH),
                       encoding="utf-8")


def prepare(folder: Path, build: Path) -> None:
    matplotlib.rcParams.update(style.SETTINGS)
    files = {plan: folder / f"{plan}.csv" for plan in DRAWN_FROM}
    studies = {plan: study([path]) for plan, path in files.items()}
    runs = {plan: each.runs for plan, each in studies.items()}
    # The text is about FF and EK alone here, and about each arc order apart.
    narrowed = {"winner-map": study([files["density"]], ["algo=ford,edmonds"]),
                "ratio-vs-spare-pilots": study([files["planted"]], order="report")}
    claim(all(runs[plan].rep.max() == 1 for plan in runs if plan != "networks"),
          "each timetable has a single round")
    figures = Folder(folder / "figures")
    build.mkdir(parents=True, exist_ok=True)
    for plan, names in DRAWN_FROM.items():
        for name in names:
            draw(name, narrowed.get(name, studies[plan]), figures)
    # Two figures appear a second time, with other data.
    for name, plan, order, subfolder in (("ff-vs-ek-by-order", "orders", None, "generated"),
                                         ("ratio-vs-spare-pilots", "planted", "spare-last",
                                          "spare-last")):
        others = Folder(figures.path / subfolder)
        draw(name, study([files[plan]], order=order), others)
        others.write()
    roster = read_roster(folder / "examples" / "roster.json")
    claim(any(leg.passenger for route in roster.routes for leg in route),
          "a pilot rides in the example roster")
    add_figure("roster", gantt(roster), figures)
    curve = read_curve(folder / "examples" / "curve.csv")
    if not curve:
        raise BadInput(f"{folder}/examples/curve.csv: not from bench curve")
    add_figure("rides-vs-pilots", rides_against_pilots(curve), figures)
    figures.write()
    draw_networks(folder / "examples", build)
    (build / "cpu-time.tex").write_text(
        latex_table(tables.cpu_time(studies["course"].analysis), stretch=STRETCH), encoding="utf-8")
    write_own_section(folder, build)
    macros = (causes.cause_findings(study(files[plan] for plan in CAUSE_PLANS).analysis)
              | {"CourseProvenance": other_provenance(folder, "course-instances",
                                                      "the course's timetables")}
              | family_macros(folder, build) | curve_macros(curve)
              | findings.size_findings(files["size"]) | findings.planted_findings(files["planted"])
              | findings.density_findings(files["density"])
              | findings.field_findings(files["field"])
              | findings.network_findings(files["networks"]) | example_macros(folder / "examples")
              | provenance_macros(folder / "size.meta.json", pd.concat(runs.values())))
    (build / "numbers.tex").write_text(
        "".join(f"\\newcommand{{\\{name}}}{{{text}}}\n" for name, text in macros.items()),
        encoding="utf-8")


if __name__ == "__main__":
    try:
        prepare(Path(sys.argv[1]), Path(sys.argv[2]))
    except Contradicted as sentence:
        sys.exit(f"report: the text says that {sentence}, and these results do not bear that out. "
                 "Change report/report.tex and its guard in scripts/airsched_report/")
    except (BadInput, OSError, Unsupported) as error:
        print(f"report: {error}", file=sys.stderr)
        sys.exit(2)
