"""Write the configuration folder of a Home Assistant that is already set up."""

from base64 import b64encode
from pathlib import Path
import shutil
from typing import Any

import bcrypt
from homeassistant.helpers.json import save_json

from battery_health_cli.simulator.server import SimulatedDevice
from custom_components.battery_health import const
from custom_components.battery_health.sources.modbus.transport import link
from custom_components.battery_health.storage.store import STORAGE_VERSION

from .batteries import DemoBattery
from .dashboard import TITLE, URL_PATH, dashboard
from .hass import HOST

LOGIN = "demo"
ROOT = Path(__file__).parents[2]


def write_home(folder: Path, port: int) -> None:
    """Make a Home Assistant with one owner, listening on the loopback address."""
    shutil.copytree(Path(__file__).parent / "yaml", folder)
    # The demo's automations load before the integration has installed its blueprints.
    shutil.copytree(
        ROOT / "custom_components/battery_health/blueprints",
        folder / "blueprints/automation/battery_health",
    )
    # In YAML, these two would be a trial that Home Assistant undoes after 5 minutes.
    _store(folder, "http", {"server_host": [HOST], "server_port": port})
    steps = ["user", "core_config", "analytics", "integration"]
    _store(folder, "onboarding", {"done": steps}, version=4)
    user = {
        "id": LOGIN,
        "name": "Demo",
        "is_owner": True,
        "is_active": True,
        "system_generated": False,
        "group_ids": ["system-admin"],
    }
    credential = {
        "id": LOGIN,
        "user_id": LOGIN,
        "auth_provider_type": "homeassistant",
        "auth_provider_id": None,
        "data": {"username": LOGIN},
    }
    _store(
        folder,
        "auth",
        {"users": [user], "credentials": [credential], "refresh_tokens": []},
    )
    hashed = b64encode(bcrypt.hashpw(LOGIN.encode(), bcrypt.gensalt(4))).decode()
    _store(
        folder,
        "auth_provider.homeassistant",
        {"users": [{"username": LOGIN, "password": hashed}]},
    )


def write_batteries(
    folder: Path, served: list[tuple[DemoBattery, SimulatedDevice]]
) -> None:
    """Add a config entry and its saved state for each battery."""
    entries = []
    for battery, device in served:
        entry_id = battery.entry_id
        _store(folder, f"{const.DOMAIN}.{entry_id}", battery.state, STORAGE_VERSION)
        connection = {
            link.CONF_PROFILE: battery.profile,
            link.CONF_HOST: HOST,
            link.CONF_PORT: device.port,
            link.CONF_UNIT_ID: device.unit_id,
        }
        entries.append(
            {
                "entry_id": entry_id,
                "domain": const.DOMAIN,
                "title": battery.name,
                "source": "user",
                "version": 1,
                "options": battery.options,
                "unique_id": f"SIM{device.port}-{device.unit_id}",
                "data": {
                    const.CONF_SOURCE: const.SOURCE_MODBUS,
                    const.CONF_CONNECTION: connection,
                    const.CONF_BATTERY: battery.answers,
                },
            }
        )
    _store(folder, "core.config_entries", {"entries": entries})


def write_dashboard(
    folder: Path, batteries: list[DemoBattery], spare: DemoBattery
) -> None:
    """Add the dashboard, and open it after login."""
    item = {
        "id": const.DOMAIN,
        "url_path": URL_PATH,
        "title": TITLE,
        "icon": "mdi:battery-heart-variant",
        "mode": "storage",
        "require_admin": False,
        "show_in_sidebar": True,
    }
    _store(folder, "lovelace_dashboards", {"items": [item]})
    _store(folder, f"lovelace.{const.DOMAIN}", {"config": dashboard(batteries, spare)})
    _store(folder, "frontend.system_data", {"core": {"default_panel": URL_PATH}})


def _store(folder: Path, key: str, data: dict[str, Any], version: int = 1) -> None:
    """Write a Store. Home Assistant migrates the early formats used here."""
    path = folder / ".storage" / key
    path.parent.mkdir(exist_ok=True)
    save_json(str(path), {"version": version, "key": key, "data": data})
