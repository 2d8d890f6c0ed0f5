"""The whole run as one HTML page, which needs no other file, no network and no script."""

import base64
from pathlib import Path
from typing import Optional, Sequence

from airsched_plot import captions, factors, markup, method, verdict
from airsched_plot.estimates import Unsupported
from airsched_plot.exhibits import Exhibit
from airsched_plot.markup import html_text
from airsched_plot.measures import Measure
from airsched_plot.results import are_networks, are_rides
from airsched_plot.study import Study
from airsched_plot.words import listed, name, say

FORMATS = ["pdf", "svg"]  # What it needs of each figure.
STYLE = Path(__file__).with_name("page.css")
MEDIA_TYPES = {"pdf": "application/pdf", "svg": "image/svg+xml", "tex": "application/x-tex"}
MOST_NAMES_IN_THE_TITLE = 3
# The summary table has their main numbers, so they start folded.
FOLDED = ["ff-over-ek", "cpu-time"]


def _tag(tag: str, text: str, kind: str = "") -> str:
    attribute = f' class="{kind}"' if kind else ""
    return f"<{tag}{attribute}>{html_text(text)}</{tag}>\n" if text else ""


def _address(exhibit: Exhibit, kind: str) -> str:
    return f"data:{MEDIA_TYPES[kind]};base64,{base64.b64encode(exhibit.files[kind]).decode()}"


def _takeaway(exhibit: Exhibit, kind: str, latex: str) -> str:
    return (f'<div class="take"><a download="{html_text(exhibit.stem)}.{kind}" '
            f'href="{_address(exhibit, kind)}">{html_text(exhibit.stem)}.{kind}</a>\n<details>'
            f'{_tag("summary", say("page.latex"))}{_tag("pre", latex)}</details></div>\n')


def _caption(exhibit: Exhibit, label: str, measure: Measure) -> str:
    return (f"<figcaption><p><b>{html_text(label)}</b> {html_text(exhibit.caption)}</p>\n"
            f'<p class="reading"><i>{html_text(say("page.how_to_read"))}</i> '
            f'{html_text(measure.say(f"read.{exhibit.name}"))}</p></figcaption>\n')


def _figure(exhibit: Exhibit, number: int, measure: Measure) -> str:
    return (f'<figure id="{html_text(exhibit.stem)}">\n'
            f'<img alt="{html_text(exhibit.caption)}" src="{_address(exhibit, "svg")}">\n'
            + _caption(exhibit, say("page.figure", number=number), measure)
            + _takeaway(exhibit, "pdf", markup.latex_figure(exhibit.stem, exhibit.caption))
            + "</figure>\n")


def _table(exhibit: Exhibit, table: markup.Table, number: int, measure: Measure) -> str:
    return (f'<figure id="{exhibit.stem}" class="table">\n'
            + _caption(exhibit, say("page.table", number=number), measure)
            + f'<div class="scrolls" tabindex="0">{markup.html_table(table)}</div>\n'
            + _takeaway(exhibit, "tex", markup.latex_float(table, exhibit.stem)) + "</figure>\n")


def _title(study: Study) -> str:
    runs = study.runs
    names = list(map(name, factors.in_order("algo", runs.algo)))
    subject = (listed(names) if len(names) <= MOST_NAMES_IN_THE_TITLE
               else say("page.algorithms" if "in-process" in set(runs.timing) else "count.programs",
                        count=len(names)))
    problem = "networks" if are_networks(runs) else "rides" if are_rides(runs) else "pilots"
    return say(f"page.title_{problem}", subject=subject)


def _verdict(study: Study) -> str:
    try:
        sentences = verdict.sentences(study.analysis)
    except Unsupported:
        sentences = [say("page.no_summary")]
    parts = [_tag("p", text, "caveat") for text in method.caveats(study)]
    parts += [_tag("p", text) for text in sentences or [say("page.no_verdict")]]
    return (f'<section id="verdict">\n{"".join(parts)}</section>\n'
            + _tag("p", method.reach_of_verdict(study), "about"))


def _terms(study: Study) -> str:
    runs = study.runs
    keys = ["flow"] if are_networks(runs) else [
        "pilots", *sorted(set(runs.reach)), "density", *sorted(set(runs.rides) - {""})]
    keys += ["steps"] * bool(((runs.arc_scans > 0) | (runs.augmentations > 0)).any())
    return " ".join(say(f"terms.{key}") for key in keys)


def _method(study: Study, plot_command: str) -> str:
    commands = method.commands(study)
    return ('<section id="method">\n' + _tag("h2", say("page.method"))
            + "".join(_tag("p", text) for text in [_terms(study), *method.paragraphs(study)])
            + _tag("p", say("page.repeat" if commands else "page.no_command"))
            + _tag("pre", "\n".join(commands), "command") + _tag("p", say("page.redraw"))
            + _tag("pre", plot_command, "command") + "</section>\n")


def as_html(study: Study, exhibits: Sequence[Exhibit], plot_command: str,
            title: Optional[str] = None) -> str:
    """Requires a run, and each figure in FORMATS. The first figure is the main one."""
    exhibits = sorted(exhibits, key=lambda each: each.name != "ranking")
    heading, measure = title or _title(study), study.analysis.measure
    figures = [_figure(each, number, measure) for number, each in enumerate(
        (each for each in exhibits if not each.table), 1)]
    tables = {each.name: _table(each, table, number, measure)
              for number, (each, table) in enumerate(
                  ((each, each.table) for each in exhibits if each.table), 1)}
    # The ranking of a class says it all, so there every figure and table comes after it.
    main = [] if "ranking" in tables else figures[:1]
    first = tables.pop("ranking" if "ranking" in tables else "summary-table", "")
    to_fold = list(tables) if study.analysis.is_ranked else FOLDED
    folded = "".join(tables.pop(each, "") for each in to_fold) if first else ""
    others = "".join([*figures[len(main):], *tables.values()])
    if folded:
        others += f'<details class="more">{_tag("summary", say("page.more"))}{folded}</details>\n'
    return (f'<!DOCTYPE html>\n<html lang="{html_text(say("page.language"))}">\n<head>\n'
            '<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            '<link rel="icon" href="data:,">\n'
            f'{_tag("title", heading)}<style>\n{STYLE.read_text()}</style>\n</head>\n<body>\n'
            + _tag("h1", heading) + _tag("p", captions.describe(study.runs), "about")
            + _verdict(study) + "".join(main) + first
            + _tag("h2", say("page.details") if others else "") + others
            + _method(study, plot_command) + "</body>\n</html>\n")
