"""The options step that says where warnings go."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
    TextSelectorConfig,
    TextSelectorType,
)
import probatio
from yarl import URL

from ..const import CONF_DELIVERY
from ..notifications.const import (
    CONF_NOTIFY_TARGETS,
    CONF_WEBHOOK_URL,
    CONF_WEEKLY_REPORT,
)
from ..notifications.targets import async_targets
from ..notifications.webhook import async_send_test


class DeliveryFlow(OptionsFlow):
    """Choose notify targets and the installer's webhook."""

    async def async_step_delivery(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for both. Either may be left empty."""
        options = self.config_entry.options
        saved = options.get(CONF_DELIVERY, {})
        errors = {}
        if user_input is not None:
            url = user_input.get(CONF_WEBHOOK_URL, "").strip()
            if not url or _is_web_address(url):
                answers = user_input | {CONF_WEBHOOK_URL: url}
                chosen = {key: value for key, value in answers.items() if value}
                new = options | {CONF_DELIVERY: chosen}
                if url:
                    return await self._async_save_and_test(new, url)
                return self.async_create_entry(data=new)
            errors[CONF_WEBHOOK_URL] = "webhook_url_invalid"
        # A target that is away just now must not stop the form from being saved.
        names = {target: target for target in saved.get(CONF_NOTIFY_TARGETS, ())}
        schema = _schema(names | async_targets(self.hass))
        return self.async_show_form(
            step_id="delivery",
            data_schema=self.add_suggested_values_to_schema(
                schema, user_input or saved
            ),
            errors=errors,
        )

    async def _async_save_and_test(
        self, options: dict[str, Any], url: str
    ) -> ConfigFlowResult:
        """End with the test's result. Only an abort can show a text of ours."""
        entry, entries = self.config_entry, self.hass.config_entries
        cause = await async_send_test(self.hass, entry, url)
        if entries.async_update_entry(entry, options=options):
            entries.async_schedule_reload(entry.entry_id)
        return self.async_abort(
            reason="webhook_test_failed" if cause else "webhook_test_arrived",
            description_placeholders={"cause": cause or ""},
        )


def _schema(names: dict[str, str]) -> probatio.Schema:
    targets = SelectSelectorConfig(
        options=[SelectOptionDict(value=key, label=names[key]) for key in names],
        multiple=True,
        mode=SelectSelectorMode.DROPDOWN,
        sort=True,
    )
    return probatio.Schema(
        {
            probatio.Optional(CONF_NOTIFY_TARGETS): SelectSelector(targets),
            probatio.Optional(CONF_WEBHOOK_URL): TextSelector(
                TextSelectorConfig(type=TextSelectorType.URL)
            ),
            probatio.Optional(CONF_WEEKLY_REPORT): BooleanSelector(),
        }
    )


def _is_web_address(text: str) -> bool:
    try:
        return bool(URL(cv.url(text)).host)
    except probatio.Invalid, ValueError:
        return False
