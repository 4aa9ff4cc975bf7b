"""The steps that upload logs, show what was understood, and import them."""

import asyncio
from collections.abc import Callable, Coroutine
from contextlib import suppress
from pathlib import Path
import shutil
from tempfile import TemporaryDirectory
from typing import Any, cast, override

from homeassistant.components.file_upload import process_uploaded_file
from homeassistant.config_entries import ConfigEntryState, ConfigFlowResult, OptionsFlow
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
import probatio

from ...const import DOMAIN
from ...history.files import (
    CONF_COLUMNS,
    CONF_TIME_ZONE,
    async_import_files,
    error_values,
    log_options,
    preview_files,
    understood,
)
from ...history.importing import ImportInterruptedError
from ...markup import escape_markdown
from ...model.report import Totals
from ...model.units import iso
from ...presentation.texts import Texts
from ...sources.logs import LogError, Preview
from .options import (
    CONF_FILE,
    CONF_FILES,
    CONF_TAKE_OUT,
    FILE_SELECTOR,
    overrides_schema,
    removal_schema,
)

# The frontend misses the end of a progress step that is shorter, and spins for ever.
_MOMENT_S = 3.0
_UPLOAD_SCHEMA = probatio.Schema({probatio.Required(CONF_FILE): FILE_SELECTOR})


def _upload_folder(hass: HomeAssistant) -> Path:
    """Return a folder on disk. On Home Assistant OS, the temporary folder is RAM."""
    return Path(hass.config.cache_path(DOMAIN, "uploads"))


def delete_stale_uploads(hass: HomeAssistant) -> None:
    """Delete the files of dialogs that were open when Home Assistant last stopped."""
    shutil.rmtree(_upload_folder(hass), ignore_errors=True)


class UploadFlow(OptionsFlow):
    """Keeps the uploaded files until the dialog is closed."""

    def __init__(self) -> None:
        """Start with no files."""
        self._uploads: list[tuple[TemporaryDirectory[str], Path]] = []
        self._overrides: dict[str, Any] = {}
        self._names: tuple[str, ...] = ()
        self._understood: list[str] = []
        self._doubt: str | None = None
        self._problem = ""
        self._asked: str | None = None
        self._outcome: tuple[str, dict[str, str]] = ("import_interrupted", {})

    async def async_step_upload(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a file."""
        if self.config_entry.state is not ConfigEntryState.LOADED:
            return self.async_abort(reason="not_loaded")
        if user_input is None:
            return self._form("upload", _UPLOAD_SCHEMA)
        await self.hass.async_add_executor_job(self._keep, user_input[CONF_FILE])
        return await self.async_step_upload_read()

    async def async_step_upload_options(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for what the files leave open, or was misunderstood."""
        if user_input is None:
            schema = overrides_schema(self._names, self._asked)
            values = {CONF_TIME_ZONE: self.hass.config.time_zone} | self._overrides
            return self._form(
                "upload_options", self.add_suggested_values_to_schema(schema, values)
            )
        self._overrides = dict(user_input)
        if self._overrides.pop(CONF_TAKE_OUT, False):
            return await self.async_step_upload_remove()
        if file_id := self._overrides.pop(CONF_FILE, None):
            await self.hass.async_add_executor_job(self._keep, file_id)
        return await self.async_step_upload_read()

    async def async_step_upload_read(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Read the files through, then show the result or what stands in the way."""
        return await self._async_work("upload_read", self._async_read)

    async def async_step_upload_preview(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show what was understood."""
        preview = "\n".join(f"- {escape_markdown(s)}" for s in self._understood)
        options = ["upload_import", "upload_options", "upload", "upload_remove"]
        if self._doubt:
            preview = f"**{escape_markdown(self._doubt)}**\n\n{preview}"
            options = [*reversed(options[1:]), "upload_anyway"]
        return self.async_show_menu(
            step_id="upload_preview",
            menu_options=options,
            description_placeholders={"preview": preview},
        )

    async def async_step_upload_remove(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask which files to take out again, if there is a choice."""
        if user_input is None and len(self._uploads) > 1:
            names = {path.parent.name: path.name for _, path in self._uploads}
            return self.async_show_form(
                step_id="upload_remove", data_schema=removal_schema(names)
            )
        for upload in list(self._uploads):
            if user_input is None or upload[1].parent.name in user_input[CONF_FILES]:
                self._uploads.remove(upload)
                await self.hass.async_add_executor_job(upload[0].cleanup)
        if self._uploads:
            return await self.async_step_upload_read()
        self._overrides, self._problem = {}, ""
        return await self.async_step_upload()

    async def async_step_upload_anyway(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Import files that seem to be of another battery."""
        return await self.async_step_upload_import()

    async def async_step_upload_import(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Count what is new in the files."""
        return await self._async_work("upload_import", self._async_import)

    async def async_step_upload_done(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Say what was added. No option has changed, so the flow just ends."""
        reason, values = self._outcome
        return self.async_abort(reason=reason, description_placeholders=values)

    @callback
    @override
    def async_remove(self) -> None:
        """Delete the uploaded files."""
        for folder, _ in self._uploads:
            self.hass.async_add_executor_job(folder.cleanup)

    def _keep(self, file_id: str) -> None:
        # A form that is sent twice names a file which was taken the first time.
        with (
            suppress(ValueError),
            process_uploaded_file(self.hass, file_id) as uploaded,
        ):
            parent = _upload_folder(self.hass)
            parent.mkdir(parents=True, exist_ok=True)
            folder = TemporaryDirectory(dir=parent)
            path = Path(folder.name, uploaded.name)
            self._uploads.append((folder, path))
            shutil.move(uploaded, path)

    def _form(self, step_id: str, schema: probatio.Schema) -> ConfigFlowResult:
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema,
            errors={"base": "log_refused"} if self._problem else None,
            description_placeholders={"problem": escape_markdown(self._problem)},
        )

    async def _async_work(
        self, step_id: str, work: Callable[[], Coroutine[Any, Any, str]]
    ) -> ConfigFlowResult:
        """Go on to the step that the work returns. Show progress if it takes long."""
        if (task := self.async_get_progress_task()) is None:
            working = self.hass.async_create_task(work())
            await asyncio.wait([working], timeout=_MOMENT_S)
            if working.done():
                step = getattr(self, f"async_step_{working.result()}")
                return cast(ConfigFlowResult, await step())
            task = self.hass.async_create_task(_async_linger(working))
        elif task.done():
            return self.async_show_progress_done(next_step_id=task.result())
        return self.async_show_progress(
            step_id=step_id, progress_action=step_id, progress_task=task
        )

    async def _async_read(self) -> str:
        paths = [path for _, path in self._uploads]
        if self.config_entry.state is not ConfigEntryState.LOADED:
            return "upload_done"
        data = self.config_entry.runtime_data
        found: Preview | LogError
        try:
            found, self._doubt = await self.hass.async_add_executor_job(
                preview_files, data, paths, log_options(self.hass, self._overrides)
            )
        except LogError as err:
            found = err
        if isinstance(found, Preview):
            self._problem, self._asked, self._names = "", None, found.names
            self._understood = understood(data, found)
            return "upload_preview"
        values = error_values(data.texts, found)
        problem = data.texts.templates[f"exceptions.{found.key}.message"].format_map(
            values
        )
        self._problem, self._asked = problem, found.option
        if found.option:
            if found.option == CONF_COLUMNS:
                self._names = found.names or self._names
            return "upload_options"
        # No option helps with the last file, so go on with those before it.
        if self._uploads:
            await self.hass.async_add_executor_job(self._uploads.pop()[0].cleanup)
        if not self._uploads:
            return "upload"
        step_id = await self._async_read()
        self._understood.insert(0, problem)
        return step_id

    async def _async_import(self) -> str:
        if self.config_entry.state is ConfigEntryState.LOADED:
            paths = [path for _, path in self._uploads]
            options = log_options(self.hass, self._overrides)
            data = self.config_entry.runtime_data
            try:
                _, (kept, new) = await async_import_files(data, paths, options)
            except ImportInterruptedError, LogError:
                pass
            except HomeAssistantError as err:
                self._outcome = "not_saved", {"cause": escape_markdown(str(err))}
            else:
                self._outcome = "counted_before" if kept else "nothing_new", {}
                if new:
                    self._outcome = "imported", _summary(new, data.texts)
        return "upload_done"


async def _async_linger(working: asyncio.Task[str]) -> str:
    next_step_id, _ = await asyncio.gather(working, asyncio.sleep(_MOMENT_S))
    return next_step_id


def _summary(new: Totals, texts: Texts) -> dict[str, str]:
    return {
        "readings": texts.number(new.readings_used, ","),
        "first": texts.date(f"{iso(new.first_reading):.10}"),
        "last": texts.date(f"{iso(new.last_reading):.10}"),
        "discharged": texts.number(new.discharged_kwh, ",.1f"),
    }
