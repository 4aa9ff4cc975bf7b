"""The words for the engine's keys, from the translation files."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
import json
from pathlib import Path
import re
from typing import Any

from ..model.finding import Note, Values
from ..model.reading import Signal

_FOLDER = Path(__file__).parents[1] / "translations"
_ISO_DATE = re.compile(r"(?P<year>\d{4})-(?P<month>\d\d)(?:-(?P<day>\d\d))?")


def spell(value: float | str) -> str:
    """Return a placeholder's value as text, a whole number without its point."""
    return value if isinstance(value, str) else f"{value:.10g}"


def as_words(key: str) -> str:
    """Make words of a plugin's key, which has no translation."""
    return key.replace("_", " ").capitalize()


@dataclass(frozen=True, slots=True)
class Texts:
    """One language: `common` by its keys, and all other texts by their dotted path."""

    templates: Mapping[str, str]

    def __call__(self, key: str, values: Values | None = None) -> str:
        """Return a text with its figures. Without a text, spell out the key."""
        fallback = key.partition("_")[2].replace("_", " ")
        template, values = self.templates.get(key, fallback), values or {}
        if "{place}" in template:
            values = {"place": self.place(values), **values}
        return template.format_map(defaultdict(lambda: "?", self.local(values)))

    def place(self, values: Values) -> str:
        """Return the words for a `cell` and its module's `name`, as far as known."""
        known = (part for part in ("cell", "name") if part in values)
        return self("_".join(("place", *known)), values)

    def fault(self, note: Note) -> str:
        """Return what is wrong, in the words with which its Repair begins."""
        return self(f"fault_{note.key}", self.placeholders(note))

    def naming(self, sensors: Mapping[Signal, str]) -> Texts:
        """Return these texts with the names of sensors in place of quantities."""
        names = {f"input_{signal}": name for signal, name in sensors.items()}
        return replace(self, templates={**self.templates, **names})

    def placeholders(self, note: Note) -> Values:
        """Return a fault's figures, with words for the keys among them."""
        values = dict(note.values)
        if "signal" in values:
            values["sensor"] = self(f"input_{values['signal']}")
        if "chemistry" in values:
            values["chemistry_name"] = self(f"chemistry_{values['chemistry']}")
        if note.key == "sense_wire":
            values["place"] = self.place(values)
        if "methods" in values:
            keys = spell(values["methods"]).split(",")
            values["methods"] = ", ".join(map(self.method, keys))
        return values

    def method(self, key: str) -> str:
        """Return the name of an estimator. A plugin's key is `<domain>.<key>`."""
        if own := key.partition(".")[2]:
            return self("estimator_plugin", {"name": as_words(own)})
        return self(f"estimator_{key}")

    def number(self, value: float, spec: str = ".10g") -> str:
        """Return a number with the marks that `format_number` has in 1,234.5."""
        sample = self.templates.get("format_number", "1,234.5")
        marks = {ord(","): sample[1], ord("."): sample[-2]}
        return format(value, spec).translate(marks)

    def date(self, text: str) -> str:
        """Return an ISO 8601 day or month as this language writes it, else the text."""
        if (match := _ISO_DATE.fullmatch(text)) is None:
            return text
        key = "format_date" if match["day"] else "format_month"
        return self.templates.get(key, text).format_map(match)

    def local(self, values: Values) -> dict[str, str]:
        """Return figures and dates as text, for a page that Home Assistant fills."""
        return {key: self._local(key, value) for key, value in values.items()}

    def _local(self, placeholder: str, value: float | str) -> str:
        if not isinstance(value, str):
            return self.number(value)
        return value if placeholder == "name" else self.date(value)


def load_texts(language: str) -> Texts:
    """Return a language's texts, with English for any that it lacks.

    This reads files, so keep it off the event loop.
    """
    files = {path.stem: path for path in _FOLDER.glob("*.json")}
    english = files["en"]
    return Texts(_templates(english) | _templates(files.get(language, english)))


@cache
def _templates(path: Path) -> dict[str, str]:
    """Return a file's texts, with short keys for those that reports also show."""
    tree = json.loads(path.read_bytes())
    names = {}
    for key, sensor in tree.get("entity", {}).get("sensor", {}).items():
        names[f"sensor_{key}"] = sensor.get("name")
        names |= {f"sensor_{key}_{s}": n for s, n in sensor.get("state", {}).items()}
    for key, issue in tree.get("issues", {}).items():
        names[f"issue_{key}"] = issue.get("title")
        form = issue.get("fix_flow", {}).get("step", {}).get("confirm", issue)
        names[f"fault_{key}"] = form.get("description", "").partition("\n")[0]
    chemistries = tree.get("selector", {}).get("chemistry", {}).get("options", {})
    names |= {f"chemistry_{key}": name for key, name in chemistries.items()}
    names |= tree.pop("common", {}) | dict(_by_path(tree))
    return {key: text for key, text in names.items() if text}


def _by_path(tree: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, node in tree.items():
        if isinstance(node, str):
            yield prefix + key, node
        else:
            yield from _by_path(node, f"{prefix}{key}.")
