"""Let an administrator download a battery's journal, or its records as a plain log."""

from collections.abc import Iterator
from contextlib import closing
from datetime import timedelta
from functools import partial
import shutil
from tempfile import TemporaryFile
from typing import IO

from aiohttp import hdrs, web
from homeassistant.components.http import KEY_HASS, HomeAssistantView, require_admin
from homeassistant.components.http.auth import async_sign_path
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.service import async_get_config_entry
from homeassistant.util import slugify

from ..const import DOMAIN
from ..journal import Journal
from ..journal.plain_log import plain_log
from ..runtime import BatteryConfigEntry

_PATH = f"/api/{DOMAIN}/journal/{{entry_id}}/{{kind}}"
_CONTENT_TYPES = {"db": "application/vnd.sqlite3", "csv": "text/csv"}
_LINK_LIFE = timedelta(hours=1)
_CHUNK_BYTES = 2**18


@callback
def async_download_path(hass: HomeAssistant, entry_id: str, kind: str) -> str:
    """Return a path, signed for the present user, to the `db` or the `csv`."""
    return async_sign_path(hass, _PATH.format(entry_id=entry_id, kind=kind), _LINK_LIFE)


class JournalView(HomeAssistantView):
    """Streams either file. The records show when a home is empty, hence the admin."""

    url = _PATH
    name = f"api:{DOMAIN}:journal"

    @require_admin
    async def get(
        self, request: web.Request, entry_id: str, kind: str
    ) -> web.StreamResponse:
        """Send the file."""
        hass = request.app[KEY_HASS]
        if kind not in _CONTENT_TYPES:
            raise web.HTTPNotFound
        try:
            entry: BatteryConfigEntry = async_get_config_entry(hass, DOMAIN, entry_id)
            chunks = await entry.runtime_data.engine.async_edit(
                _as_database if kind == "db" else _as_log
            )
        except ServiceValidationError as err:
            raise web.HTTPNotFound(text=str(err)) from err
        except (HomeAssistantError, OSError) as err:
            raise web.HTTPServiceUnavailable(text=str(err)) from err
        name = f"{slugify(entry.title)}.{kind}"
        response = web.StreamResponse(
            headers={
                hdrs.CONTENT_TYPE: _CONTENT_TYPES[kind],
                hdrs.CONTENT_DISPOSITION: f'attachment; filename="{name}"',
                hdrs.CACHE_CONTROL: "no-store",
            }
        )
        await response.prepare(request)
        while chunk := await hass.async_add_executor_job(next, chunks, b""):
            await response.write(chunk)
        await response.write_eof()
        return response


def _as_log(journal: Journal) -> Iterator[bytes]:
    return (text.encode() for text in plain_log(journal) if text)


def _as_database(journal: Journal) -> Iterator[bytes]:
    """Copy the file while nothing writes to it, so that no poll waits for a client.

    The copy has no name. It is beside the journal, as the temporary folder may be RAM.
    """
    copy = TemporaryFile(dir=journal.path.parent)  # noqa: SIM115
    with journal.path.open("rb") as file:
        shutil.copyfileobj(file, copy)
    return _read_out(copy)


def _read_out(file: IO[bytes]) -> Iterator[bytes]:
    with closing(file):
        file.seek(0)
        yield from iter(partial(file.read, _CHUNK_BYTES), b"")
