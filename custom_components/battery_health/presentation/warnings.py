"""A warning in words, and as JSON data."""

from typing import Any

from ..model.units import iso, iso_date
from ..model.warning import Alert, is_plugin
from .texts import Texts


def warning_title(alert: Alert, texts: Texts) -> str:
    """Return its heading."""
    if is_plugin(alert.code):
        return texts("title_plugin", {"plugin": alert.code})
    return texts(f"title_{alert.code}")


def warning_message(alert: Alert, texts: Texts) -> str:
    """Return its text, which dates the figures unless they are the latest."""
    if alert.seen_at is None and not alert.values:
        return texts("figures_lost", {"title": warning_title(alert, texts)})
    message = texts(alert.text_key, alert.values)
    if alert.current:
        return message
    date = iso_date(alert.seen_at or alert.raised_at)
    return texts("figures_dated", {"date": date, "message": message})


def warning_json(alert: Alert, texts: Texts) -> dict[str, Any]:
    """Return it as reports, events and the webhook give it."""
    return {
        "code": alert.code,
        "severity": alert.rule.severity.value,
        "category": alert.rule.category.value,
        "raised_at": iso(alert.raised_at),
        "cleared_at": iso(alert.cleared_at),
        "acknowledged": alert.acknowledged,
        "snoozed_until": iso(alert.snoozed_until),
        **{key: _of_weak_spot(alert, key) for key in ("kind", "module", "cell")},
        "title": warning_title(alert, texts),
        "message": warning_message(alert, texts),
    }


def _of_weak_spot(alert: Alert, key: str) -> float | str | None:
    """Return its weak spot's kind or a number. A plugin's keys mean something else."""
    value = None if is_plugin(alert.code) else alert.values.get(key)
    return int(value) if isinstance(value, float) else value
