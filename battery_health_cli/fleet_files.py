"""Read a fleet's reports, as they were saved or as the webhook posted them."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
import json
from pathlib import Path
import re
from typing import Any

import probatio

from custom_components.battery_health.model.chemistry import Chemistry
from custom_components.battery_health.model.grades import GRADES
from custom_components.battery_health.model.usual import Standing

from .errors import CommandError

type SavedReport = dict[str, Any]


def _with_more(fields: dict[Any, Any]) -> probatio.Schema:
    return probatio.Schema(fields, extra=probatio.ALLOW_EXTRA)


def _time(text: str) -> str:
    datetime.fromisoformat(text)
    return text


_NOT_SPACE = re.compile(r"\S")
_TEXT = probatio.Maybe(str)
_NUMBER = probatio.Maybe(
    probatio.All(probatio.Any(int, float), probatio.Range(-1e9, 1e9))
)
_GRADED = {"grade": probatio.Maybe(probatio.In(GRADES)), "drop_percent": _NUMBER}
_RESISTANCE = {
    "rise_percent": _NUMBER,
    "ocv_fall_mv": _NUMBER,
    probatio.Optional("conditions", default=dict): dict,
}
_WARNING = {
    probatio.Required("code"): str,
    probatio.Required("cleared_at"): object,
    "title": str,
    "severity": str,
}
_SPOT = {
    probatio.Required("kind"): str,
    probatio.Required("module"): _NUMBER,
    probatio.Required("message"): str,
}
_MODULE = {
    probatio.Required(key): kind
    for key, kind in {
        "module": int,
        "name": str,
        "offline": bool,
        **dict.fromkeys(
            ("soh_percent", "soh_low_percent", "soh_high_percent"), _NUMBER
        ),
    }.items()
}
_REPORT = _with_more(
    {
        probatio.Required("soh_percent"): probatio.All(
            _NUMBER, probatio.Maybe(probatio.Range(min=0))
        ),
        "soh_low_percent": _NUMBER,
        "soh_high_percent": _NUMBER,
        "soh_expected_percent": _NUMBER,
        **dict.fromkeys(("name", "make", "model", "serial", "soh_basis"), _TEXT),
        "last_reading": probatio.Maybe(probatio.All(str, _time)),
        "standing": probatio.In([standing.value for standing in Standing]),
        probatio.Optional("weak_spots", default=list): [_with_more(_SPOT)],
        "modules": [_with_more(_MODULE)],
        "repairs": [str],
        probatio.Required("status"): str,
        probatio.Required("chemistry"): probatio.In([c.value for c in Chemistry]),
        probatio.Required("warnings"): [_with_more(_WARNING)],
        "faults": [_with_more({probatio.Required("code"): str, "message": str})],
        probatio.Required("estimators"): _with_more(
            {
                "capacity": dict,
                "grading": _with_more(_GRADED | {"packs": {str: _with_more(_GRADED)}}),
                "resistance": _with_more(_RESISTANCE),
            }
        ),
    }
)
_POST = _with_more(
    {
        "id": str,
        probatio.Required("battery"): str,
        probatio.Required("battery_id"): str,
        probatio.Required("report"): probatio.Maybe(_REPORT),
    }
)


def read_reports(
    paths: Iterable[Path], failed: Collection[Path] = ()
) -> dict[str, SavedReport]:
    """Return each battery's latest report, by its file or the name in its posts.

    Each gets a `name` that no other has, and whether it is in a file of the `failed`.
    """
    found: dict[tuple[str | None, ...], list[tuple[str, SavedReport]]] = {}
    for path in paths:
        try:
            for key, report in _reports(path):
                identity = tuple(
                    map(report.get, ("battery_id", "name", "make", "serial"))
                )
                if "battery_id" in report:
                    identity = identity[:1]
                elif not report.get("serial"):
                    identity = (None, key)
                report["failed"] = path in failed
                found.setdefault(identity, []).append((key, report))
        except OSError as err:
            raise CommandError(f"cannot read {path}: {err.strerror}") from err
        except probatio.Invalid as err:
            raise CommandError(f"{path} is not a battery's report: {err}") from err
        except (ValueError, RecursionError) as err:
            raise CommandError(f"{path} is not JSON: {err}") from err
    latest = []
    for versions in found.values():
        key, report = max(versions, key=lambda version: _recency(version[1]))
        report["failed"] = any(each["failed"] for _, each in versions)
        latest.append((key, report))
    names = Counter(report.get("name") or key for key, report in latest)
    reports = {}
    for key, report in latest:
        name = report.get("name") or key
        if names[name] > 1:  # Many owners keep the name that was proposed.
            name += f" ({key})"
        reports[name if "battery_id" in report else key] = report | {"name": name}
    return reports


def _reports(path: Path) -> Iterator[tuple[str, SavedReport]]:
    """Yield a file's reports, each with its place or its battery's id."""
    for number, data in enumerate(_documents(path), 1):
        if not (isinstance(data, dict) and "battery_id" in data):
            yield str(path) if number == 1 else f"{path} ({number})", _REPORT(data)
        elif report := (post := _POST(data)).pop("report"):
            yield post["battery_id"], post | report | {"name": post["battery"]}


def _documents(path: Path) -> Iterator[Any]:
    """Yield each JSON value of a file that has one, a list of them, or one a line."""
    content = path.read_bytes()
    text, decoder = content.decode(json.detect_encoding(content)), json.JSONDecoder()
    start = len(text) - len(text.lstrip())
    while True:
        value, end = decoder.raw_decode(text, start)
        yield from value if isinstance(value, list) and value else [value]
        if (following := _NOT_SPACE.search(text, end)) is None:
            return
        start = following.start()


def _recency(report: SavedReport) -> tuple[str, str]:
    """Go by the last reading, and then by a post's id, which is a ULID."""
    return report.get("last_reading") or "", str(report.get("id"))
