"""Serve the card, have dashboards load it, and give it a page of its own."""

import asyncio
from pathlib import Path

from homeassistant.components import frontend
from homeassistant.components.http.server import StaticPathConfig
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from homeassistant.loader import async_get_loaded_integration
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .websocket import async_setup_websocket

_FILE = Path(__file__).parents[1] / "www" / "battery-health-card.js"
_PATH = f"/{DOMAIN}/{_FILE.name}"
_PANEL_TAG = "battery-health-panel"
# Entries are set up side by side, and each would find the resource missing.
_LOCK: HassKey[asyncio.Lock] = HassKey(f"{DOMAIN}_card")


async def async_setup_card(hass: HomeAssistant) -> None:
    """Serve the card's code and its data."""
    async_setup_websocket(hass)
    await hass.http.async_register_static_paths(
        [StaticPathConfig(_PATH, str(_FILE), cache_headers=False)]
    )


async def async_add_card(hass: HomeAssistant) -> None:
    """Offer the page, and list this version of the card as a resource, once."""
    await _async_list(hass, wanted=True)


async def async_remove_card(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Take page and resource away if this entry is the last."""
    batteries = hass.config_entries.async_entries(DOMAIN, include_ignore=False)
    if all(other is entry for other in batteries):
        await _async_list(hass, wanted=False)


async def _async_list(hass: HomeAssistant, *, wanted: bool) -> None:
    integration = async_get_loaded_integration(hass, DOMAIN)
    url = f"{_PATH}?v={integration.version}"
    if not wanted:
        frontend.async_remove_panel(hass, DOMAIN, warn_if_unknown=False)
    elif not frontend.async_panel_exists(hass, DOMAIN):
        # Unlike panel_custom, this can leave it to each user to show it in the sidebar.
        frontend.async_register_built_in_panel(
            hass,
            "custom",
            sidebar_title=integration.name,
            sidebar_icon="mdi:battery-heart-variant",
            sidebar_default_visible=False,
            frontend_url_path=DOMAIN,
            config={"_panel_custom": {"name": _PANEL_TAG, "module_url": url}},
        )
    if (lovelace := hass.data.get(LOVELACE_DATA)) is None:
        return
    if isinstance(resources := lovelace.resources, ResourceStorageCollection):
        async with hass.data.setdefault(_LOCK, asyncio.Lock()):
            await _async_store(resources, url if wanted else None)
    elif modules := hass.data.get(frontend.DATA_EXTRA_MODULE_URL):
        # Resources in YAML cannot be added to, so every page loads the card.
        if wanted:
            frontend.add_extra_js_url(hass, url)
        elif url in modules.urls:
            frontend.remove_extra_js_url(hass, url)


async def _async_store(resources: ResourceStorageCollection, url: str | None) -> None:
    await resources.async_get_info()  # This loads them.
    ours = [i for i in resources.async_items() if i["url"].partition("?")[0] == _PATH]
    if url is not None:
        if not ours:
            await resources.async_create_item({"res_type": "module", "url": url})
        elif (kept := ours.pop())["url"] != url:
            await resources.async_update_item(kept["id"], {"url": url})
    for item in ours:
        await resources.async_delete_item(item["id"])
