"""The one rule by which nothing is left out in silence.

A figure or table names the factors that it shows within a panel or a row. The runs are split by
every other factor, and each slice gets a panel or row of its own. Whatever is still not drawn, for
whichever reason, is named on the figure by `omission`.
"""

from dataclasses import dataclass
from typing import Any, Iterable, Sequence

import pandas as pd

from airsched_plot import factors, notation
from airsched_plot.factors import FACTORS, SETTINGS
from airsched_plot.words import listed, name, say

MOST_NAMED = 6


@dataclass(frozen=True)
class Slice:
    runs: pd.DataFrame
    values: dict[str, Any]  # Of the factors that the runs were split by.

    def labels(self, among: Iterable[str]) -> list[str]:
        texts = (factors.label(factor, self.values[factor], self.runs) for factor in among)
        return [text for text in texts if text]

    def labels_of(self, runs: pd.DataFrame, among: Iterable[str]) -> list[str]:
        """Those that are true of these runs, which may have joined it without its settings."""
        return self.labels(each for each in among if (runs[each] == self.values[each]).all())


def _by_setting(runs: pd.DataFrame, factor: str) -> list[tuple[str, pd.DataFrame]]:
    """An algorithm that lacks a setting joins that slice with the setting that it has.

    So `tuned`, which has only the timeline network, stands beside the others on each network.
    """
    owners = runs.groupby(["algo", *SETTINGS[:SETTINGS.index(factor)]], sort=False).ngroup()
    owned = {owner: set(values) for owner, values in runs[factor].groupby(owners)}
    choices = set().union(*(values for values in owned.values() if len(values) > 1))
    if not choices:
        return [(factors.in_order(factor, runs[factor])[0], runs)]
    if "report" in choices:
        choices.discard("")  # Those without an order stand beside those in the default one.

    def nearest(value: str) -> pd.Series:
        return owners.map({owner: value if value in values else "" if "" in values
                           else factors.in_order(factor, values)[0]
                           for owner, values in owned.items()})

    return [(value, runs[runs[factor] == nearest(value)])
            for value in factors.in_order(factor, choices)]


def by_factor(runs: pd.DataFrame, factor: str) -> list[tuple[Any, pd.DataFrame]]:
    """Each value of this factor with its runs, in the factor's order. Requires a run."""
    values = factors.in_order(factor, runs[factor])
    if len(values) == 1:
        return [(values[0], runs)]
    if factor in SETTINGS:
        return _by_setting(runs, factor)
    return [(value, runs[runs[factor] == value]) for value in values]


def split(runs: pd.DataFrame, shown: Iterable[str]) -> list[Slice]:
    """A slice for each combination of the factors that are not `shown` within one."""
    slices = [] if runs.empty else [Slice(runs, {})]
    for factor in [each for each in FACTORS if each not in set(shown)]:
        slices = [Slice(part, {**whole.values, factor: value})
                  for whole in slices for value, part in by_factor(whole.runs, factor)]
    return slices


def grouped(rows: pd.DataFrame, keys: list[str]) -> list[Slice]:
    """A slice for each combination of these factors, in their order. Each row is in only one."""
    groups = sorted(rows.groupby(keys), key=lambda item: [
        factors.rank(factor, value) for factor, value in zip(keys, item[0])])
    return [Slice(group, dict(zip(keys, values))) for values, group in groups]


def varying(slices: Sequence[Slice]) -> list[str]:
    """The factors that tell these slices apart."""
    return [factor for factor in slices[0].values
            if len({each.values[factor] for each in slices}) > 1]


def in_shares(items: Sequence[Any], most: int, step: int = 1) -> list[Sequence[Any]]:
    """As few parts of at most this size as can be, of about equal size and in multiples of step."""
    steps = -(-len(items) // step)
    parts = -(-steps // max(most // step, 1))
    ends = [step * -(-steps * part // parts) for part in range(parts + 1)]
    return [items[start:end] for start, end in zip(ends, ends[1:])]


def some_of(texts: list[str]) -> str:
    if len(texts) > MOST_NAMED + 1:
        texts = [*texts[:MOST_NAMED],
                 say("note.more", count=notation.count(len(texts) - MOST_NAMED))]
    return listed(texts)


def drawn_among(runs: pd.DataFrame, drawn: pd.DataFrame) -> pd.Series:
    """Which runs are behind these rows, which may be runs too, or rows of the analysis."""
    keys = ["instance", "version", "turnaround", "algo", *SETTINGS]
    if "instances" in drawn:
        drawn = drawn[keys[1:]].assign(instance=drawn.instances.to_numpy()).explode("instance")
    known = pd.MultiIndex.from_frame(drawn[keys].drop_duplicates())
    return pd.Series(pd.MultiIndex.from_frame(runs[keys]).isin(known), index=runs.index)


def omission(runs: pd.DataFrame, is_drawn: pd.Series) -> str:
    """Sentences that cover every run that is not drawn. Empty if all are."""
    missing, drawn = runs[~is_drawn], runs[is_drawn]
    absent: list[str] = []
    sentences = []
    for factor in ["algo", *FACTORS]:
        values = factors.in_order(factor, set(missing[factor]) - set(drawn[factor]))
        texts = {value: text for value in values if (text := factors.label(
            factor, value, missing[missing[factor] == value]))}
        present = [factors.label(factor, value, drawn)
                   for value in factors.in_order(factor, drawn[factor])]
        if len(texts) > max(len(present), 3) and all(present):
            sentences.append(say("note.only", items=some_of(present)))
        else:
            absent += texts.values()
        missing = missing[~missing[factor].isin(texts)]
    if not missing.empty:
        absent.append(say(
            "note.some_runs",
            names=some_of(list(map(name, factors.in_order("algo", missing.algo)))),
            instances=some_of(list(map(name, factors.in_order("instance", missing.instance))))))
    if absent:
        sentences.append(say("note.not_shown", items=some_of(absent)))
    return " ".join(sentences)
