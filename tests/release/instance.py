"""A real Home Assistant process, used through its REST API."""

import asyncio
from pathlib import Path
import socket
import subprocess

from aiohttp import ClientSession

from script.demo_home.config import write_home
from script.demo_home.owner import Owner

ROOT = Path(__file__).parents[2]
# On its first start Home Assistant installs the packages that the manifests name.
START_LIMIT_S = 600


def run(*command, **options):
    done = subprocess.run(
        command, capture_output=True, text=True, check=False, **options
    )
    assert not done.returncode, done.stderr
    return done.stdout


class User(Owner):
    @property
    def token(self):
        return self._token

    async def get(self, path):
        return await asyncio.wait_for(self._get(path), 60)

    async def post(self, path, **body):
        headers = {"Authorization": f"Bearer {self._token}"}
        return await self._post(path, json=body, headers=headers)


class Instance:
    def __init__(self, python, folder):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        self.python, self.config = python, folder / "config"
        self.url = f"http://127.0.0.1:{port}"
        self.output = folder / "output.log"
        self.process = self.session = self.user = self.entry_id = None
        write_home(self.config, port)
        (self.config / "configuration.yaml").write_text("config:\nhistory:\nlogbook:\n")

    async def start(self):
        with self.output.open("ab") as output:
            self.process = await asyncio.create_subprocess_exec(
                *(
                    self.python,
                    "-P",
                    ROOT / "script/demo_home/hass.py",
                    "-c",
                    self.config,
                ),
                cwd=self.config,
                stdin=subprocess.PIPE,
                stdout=output,
                stderr=output,
            )
        self.session = ClientSession(self.url, raise_for_status=True)
        self.user = User(self.session, self.url)
        await asyncio.wait_for(self.user.wait_for_start(), START_LIMIT_S)

    async def stop(self):
        self.process.terminate()
        assert await self.process.wait() == 0
        await self.session.close()

    async def kill(self):
        if self.process and self.process.returncode is None:
            self.process.kill()
            await self.process.wait()
            await self.session.close()

    async def add_battery(self, device, **nameplate):
        flows = "/api/config/config_entries/flow"
        flow = await self.user.post(flows, handler="battery_health")
        battery = {"chemistry": "lfp", "capacity": 5.12, "nominal_voltage_v": 51.2}
        for answers in (
            {"next_step_id": "modbus"},
            {"profile": "victron", "host": "127.0.0.1", "port": device.port},
            {"name": "Home battery"} | battery | nameplate,
        ):
            result = await self.user.post(f"{flows}/{flow['flow_id']}", **answers)
        self.entry_id = result["result"]["entry_id"]

    async def call(self, action, query="", **data):
        path = f"/api/services/battery_health/{action}{query}"
        return await self.user.post(path, config_entry_id=self.entry_id, **data)

    async def report(self):
        return (await self.call("get_report", "?return_response"))["service_response"]

    async def counting(self):
        """Wait until more charge has been counted, and return the report."""
        before = (await self.report())["discharged_ah"]
        async with asyncio.timeout(60):
            while True:
                await asyncio.sleep(0.5)
                if (report := await self.report())["discharged_ah"] > before:
                    return report

    async def websocket(self, command):
        async with self.session.ws_connect("/api/websocket") as link:
            await link.receive_json()
            await link.send_json({"type": "auth", "access_token": self.user.token})
            await link.receive_json()
            await link.send_json({"id": 1, "type": command})
            return (await link.receive_json())["result"]

    async def repairs(self):
        issues = (await self.websocket("repairs/list_issues"))["issues"]
        return [issue for issue in issues if "battery_health" in str(issue)]

    def complaints(self):
        """Return the lines of the log that speak of us, but for the usual notice."""
        return [
            line
            for line in self.output.read_text().splitlines()
            if "battery_health" in line and "has not been tested" not in line
        ]
