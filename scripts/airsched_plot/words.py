"""Every word of the figures, tables and page, in one language and with the user's own labels."""

import json
import re
import sys
from pathlib import Path
from typing import Any, Iterable, Mapping, Optional

import pandas as pd

from airsched_plot.algorithms import ALGORITHMS, name_key
from airsched_plot.reading import BadInput, read_json, read_text

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

FOLDER = Path(__file__).with_name("languages")
LANGUAGES = sorted(path.stem for path in FOLDER.glob("*.toml"))

_texts: dict[str, str] = {}
_unused: set[str] = set()


def _flattened(table: Any, path: Path, prefix: str = "") -> dict[str, str]:
    if not isinstance(table, dict):
        raise BadInput(f"{path}: {prefix[:-1] or 'each label'} must be text in quotes, as in "
                       'ford = "My name for it"')
    texts = {}
    for key, value in table.items():
        texts.update({prefix + key: value} if isinstance(value, str)
                     else _flattened(value, path, f"{prefix}{key}."))
    return texts


def read_labels(path: Path) -> dict[str, str]:
    """A TOML or JSON file of texts. One under [axis] gets a key such as axis.flights."""
    if path.suffix.lower() == ".json":
        return _flattened(read_json(path), path)
    try:
        return _flattened(tomllib.loads(re.sub(r"\r\n?", "\n", read_text(path))), path)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise BadInput(f'{path}: {error}; a line should read like ford = "My name"') from error


def _texts_of(language: str) -> dict[str, str]:
    """A language's file names only the algorithms that it calls otherwise than algorithms.def."""
    rows = ALGORITHMS.values()
    return {**{f"name.{each.name}": each.label or each.title or each.name for each in rows},
            **{f"short.{each.name}": short for each in rows
               if (short := each.short_label or each.initials)},
            **read_labels(FOLDER / f"{language}.toml")}


def as_label_file(language: str) -> str:
    """All the words that --labels can replace."""
    def quoted(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    sections: dict[str, str] = {}
    for key, text in _texts_of(language).items():
        section, _, key = key.partition(".")
        sections[section] = (sections.get(section, f"\n[{section}]\n")
                             + f"{quoted(key) if ' ' in key else key} = {quoted(text)}\n")
    comment = read_text(FOLDER / f"{language}.toml").partition("\n\n")[0]
    return comment + "\n" + "".join(sections.values())


def use(language: str = "en", labels: Optional[Mapping[str, str]] = None) -> None:
    """Sets the words from now on. A label's key is one of ours, the text to replace, or a name."""
    ours = _texts_of(language)
    _texts.clear()
    _texts.update(ours)
    _unused.clear()
    for key, text in (labels or {}).items():
        keys = [each for each in ours if key in (each, ours[each]) or (
            each.startswith("name.") and name_key(each[5:]) == name_key(key.removeprefix("name.")))]
        if not keys:
            keys = ["name." + key.removeprefix("name.")]
            _unused.update(keys)
        _texts.update(dict.fromkeys(keys, text))


def tell_programs_apart(runs: pd.DataFrame) -> None:
    """A program that has another name of one of our contenders is marked as a program."""
    ours = set(runs.algo[runs.timing == "in-process"])
    for program in set(runs.algo) - ours:
        if name_key(program) in map(name_key, ours) and f"name.{program}" not in _texts:
            _texts[f"name.{program}"] = say("label.program", value=program)
            _texts[f"short.{program}"] = program + "*"


def unused_labels() -> list[str]:
    """The user's keys that are not ours, and that have named nothing so far."""
    return sorted(key.removeprefix("name.") for key in _unused)


def has(key: str) -> bool:
    return key in _texts


def say(key: str, fallback: Optional[str] = None, **values: object) -> str:
    """The text of this key, with each {placeholder} filled in. Other braces stay as they are."""
    _unused.discard(key)
    if values.get("value") == "1" and f"{key}_one" in _texts:
        key += "_one"
    if key not in _texts and fallback is not None:
        return fallback
    return re.sub(r"\{(\w+)\}", lambda found: str(values.get(found[1], found[0])), _texts[key])


def name(typed: str) -> str:
    """What to call an algorithm, a program, a family or a file."""
    return say(f"name.{typed}", fallback=typed)


def listed(items: Iterable[str]) -> str:
    """Such as "a, b and c". Semicolons part the items if these have commas of their own."""
    *others, last = items
    if not others:
        return last
    mark = "; " if any(", " in re.sub(r"\(.*?\)", "", item) for item in (*others, last)) else ", "
    return say("notation.and", first=mark.join(others), last=last)


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


use()
