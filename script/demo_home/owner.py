"""The home's owner, who watches Home Assistant and works the inverters."""

import asyncio
from contextlib import suppress
from typing import Any

from aiohttp import ClientError, ClientSession

from custom_components.battery_health.checks.plans import NOT_RUNNING, CheckStep

from .config import LOGIN
from .world import World

_LOOK_S = 1.0
_DISCHARGING = (CheckStep.LOAD_STEP, CheckStep.DISCHARGE)


class Owner:
    """Uses the REST API with the demo's login."""

    def __init__(self, session: ClientSession, url: str) -> None:
        """Use a session on this address that raises on an error status."""
        self._session = session
        self._url = url
        self._token: str | None = None

    async def wait_for_start(self) -> None:
        """Return when start-up has ended, which is well after login first works."""
        while (await self._get("/api/core/state"))["state"] != "RUNNING":
            pass

    async def work_inverters(self, world: World) -> None:
        """Set the current that a check asks for, and the reserve, until cancelled."""
        while True:
            states = {
                each["entity_id"]: each for each in await self._get("/api/states")
            }
            for name, home in world.homes().items():
                if step := states.get(f"sensor.{name}_check_step"):
                    home.command_a = _asked_a(step)
                if reserve := states.get(f"input_number.{name}_reserve"):
                    home.reserve_percent = float(reserve["state"])

    async def _get(self, path: str) -> Any:
        """Wait a moment, then ask until there is an answer."""
        while True:
            await asyncio.sleep(_LOOK_S)
            with suppress(ClientError, TimeoutError):
                self._token = self._token or await self._log_in()
                headers = {"Authorization": f"Bearer {self._token}"}
                async with self._session.get(path, headers=headers) as response:
                    return await response.json()

    async def _log_in(self) -> str:
        client = {"client_id": self._url}
        start = {"handler": ["homeassistant", None], "redirect_uri": self._url}
        flow = await self._post("/auth/login_flow", json=client | start)
        login = await self._post(
            f"/auth/login_flow/{flow['flow_id']}",
            json=client | {"username": LOGIN, "password": LOGIN},
        )
        grant = {"grant_type": "authorization_code", "code": login["result"]}
        tokens = await self._post("/auth/token", data=client | grant)
        # Renew it early: Home Assistant reports an expired one as a failed login.
        asyncio.get_running_loop().call_later(tokens["expires_in"] / 2, self._log_out)
        return str(tokens["access_token"])

    def _log_out(self) -> None:
        self._token = None

    async def _post(self, path: str, **body: Any) -> Any:
        async with self._session.post(path, **body) as response:
            return await response.json()


def _asked_a(sensor: dict[str, Any]) -> float | None:
    current_a: float | None = sensor["attributes"].get("current_a")
    if current_a is None or sensor["state"] in NOT_RUNNING:
        return None
    return -current_a if sensor["state"] in _DISCHARGING else current_a
