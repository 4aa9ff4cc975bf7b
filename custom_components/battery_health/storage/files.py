"""Make, set aside and delete a battery's journal file. These do blocking I/O."""

from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.util import dt as dt_util

from ..const import DOMAIN
from ..journal import Journal, JournalError, OriginKind
from ..model.statements import CapacityTest, Opening, Replaced, Statement


def journal_path(hass: HomeAssistant, entry: ConfigEntry) -> Path:
    """Return where a battery's journal is kept."""
    return Path(hass.config.path(STORAGE_DIR, f"{DOMAIN}.{entry.entry_id}.db"))


def open_journal(path: Path) -> Journal:
    """Return the journal that is there, without imports that a stop has cut short."""
    if not path.stat().st_size:
        raise JournalError("it is empty", damaged=True)
    journal = Journal(path)
    for origin in journal.origins():
        if origin.kind is not OriginKind.LIVE and not origin.counts:
            with suppress(JournalError):  # On a full disk they can wait.
                journal.remove_origin(origin.id)
    return journal


def create_journal(path: Path, statements: Iterable[Statement]) -> Path | None:
    """Start a journal, whole or not at all. Return where a damaged one was put."""
    draft, damaged = path.with_name(f"{path.name}.new"), None
    path.parent.mkdir(exist_ok=True)
    draft.unlink(missing_ok=True)
    Journal(draft).state(*_salvaged(path), *statements)
    if path.exists():
        stamp = f"{dt_util.utcnow():%Y%m%d-%H%M%S}"
        damaged = path.replace(path.with_name(f"{path.name}.damaged-{stamp}"))
    # SQLite would play a rollback file of the old journal into the new one.
    path.with_name(f"{path.name}-journal").unlink(missing_ok=True)
    draft.replace(path)
    return damaged


def delete_journal(path: Path) -> None:
    """Delete a journal, and any damaged ones."""
    for file in path.parent.glob(f"{path.name}*"):
        file.unlink()


def _salvaged(path: Path) -> list[Statement]:
    """Return a damaged journal's readable statements that the saved state lacks."""
    try:
        found = Journal(path).statements().values() if path.exists() else ()
    except JournalError:
        return []
    start = max((s.time for s in found if isinstance(s, Replaced)), default=0.0)
    return [
        s for s in found if s.time < start or not isinstance(s, CapacityTest | Opening)
    ]
