"""The findings of the analysis, as sentences in the language and with the names of the figures."""

from typing import Any, Optional

from airsched_plot import factors, notation
from airsched_plot.analysis import Analysis, Finding
from airsched_plot.results import instance_noun
from airsched_plot.words import capitalised, listed, name, say

MOST_NAMED = 5


def with_setting(text: str, setting: dict[str, str]) -> str:
    labels = ", ".join(say(f"label.{part}", value=factors.value_text(part, value))
                       for part, value in setting.items())
    if not text and len(setting) == 1:
        return labels
    return f"{text} ({labels})".strip() if setting else text


def _name_of(group: Optional[dict[str, Any]]) -> str:
    """Of an algorithm, or of one value of a setting in all the algorithms."""
    if not group:
        return ""
    if group["algo"]:
        return with_setting(name(group["algo"]), group["setting"])
    ((part, value),) = group["setting"].items()
    return say(f"setting.{part}", value=factors.value_text(part, value))


def _place(place: dict[str, Any]) -> str:
    version = place["reach"]
    if place["rides"]:
        version = factors.value_text("version", f"{version} {place['rides']}")
    if place["turnaround"] is not None:
        version = say("where.turnaround", version=version, minutes=place["turnaround"])
    return with_setting(version, place["setting"])


def _where(finding: Finding) -> str:
    cases, of, places = finding["cases"], finding["of"], finding["places"]
    if of <= 1:
        return ""
    if places and (cases < of or len(places) == of):
        return say("where.named", names=listed(map(_place, places)))
    key = "some" if cases < of else "both" if of == 2 else "all"
    key += "_comparisons" * (not finding["are_points"])
    return say(f"where.{key}", cases=notation.count(cases), of=notation.count(of))


def _sentence(finding: Finding, analysis: Analysis) -> str:
    def ends(field: str) -> str:
        low, high = finding[field] or (1, 1)
        return notation.factors(low, high)

    counters = ""
    if finding["augmentations"] and finding["scans_per_augmentation"]:
        counters = say("cause.counters", steps=ends("augmentations"),
                       scans=ends("scans_per_augmentation"))
    elif finding["augmentations"] and not finding["arc_scans"]:
        counters = say("cause.counted_steps", steps=ends("augmentations"))
    elif finding["arc_scans"]:
        counters = say("cause.counted_scans", scans=ends("arc_scans"))
    form, detail, cause = finding["form"], "", ""
    if finding["cause"]:
        spread = "everywhere" if finding["cause_holds_everywhere"] else "most_often"
        cause = say(f"cause.{spread}", cause=say(
            f"cause.{finding['cause']}", network=factors.value_text("network", finding["network"])))
        cause += say(f"cause.{spread}_counted", counters=counters) if counters else ""
    if form == "too-few":
        cause = say("cause.aside", counters=counters) if counters else ""
        detail = say(f"count.{finding['lacks']}", count=analysis.fewest_for_an_interval,
                     instances=say(f"column.{instance_noun(analysis.runs)}s"))
    if form == "unclear" and not analysis.measure.is_time and finding["factor"] == [1, 1]:
        form = "equal"
    if form == "first":
        count = finding["cases"]
        subjects = (listed(map(_name_of, finding["subjects"])) if count <= MOST_NAMED
                    else say("count.contenders", count=count))
        return say("verdict.first" if count == 1 else "verdict.shared_first", subject=subjects,
                   of=finding["of"])
    if form == "unfinished":
        form = "outlasted" if finding["other"] else form
        detail = listed(say(f"status.{each}") for each in finding["statuses"])
    subject = listed(map(_name_of, finding["subjects"]))
    if form == "fastest" and analysis.measure.is_time and subject == name("tuned"):
        subject = say("verdict.tuned_explained", subject=subject)
    text = analysis.measure.say(
        f"verdict.{form}", subject=subject, other=_name_of(finding["other"]),
        factor=ends("factor"), where=_where(finding), cause=cause, detail=detail)
    return text if finding["subjects"][0]["algo"] else capitalised(text)


def sentences(analysis: Analysis) -> list[str]:
    """Raises Unsupported."""
    return [_sentence(each, analysis) for each in analysis.findings]
