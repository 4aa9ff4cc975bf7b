"""Run Home Assistant with simulated batteries, until Ctrl-C or SIGTERM."""

import argparse
import asyncio
from contextlib import suppress
from pathlib import Path
import signal
import sys

import aiohttp
from homeassistant.const import RESTART_EXIT_CODE

from .config import LOGIN
from .dashboard import URL_PATH
from .hass import HOST
from .world import ROOT, World, is_free

# Home Assistant saves and stops in about a second; one that hangs is killed.
_STOP_LIMIT_S = 20


def main() -> int:
    """Return the exit code."""
    parser = argparse.ArgumentParser("script/demo", description=__doc__)
    parser.add_argument("--port", type=int, default=8123, help="default: %(default)s")
    parser.add_argument(
        "--fresh", action="store_true", help="forget the last run on this port"
    )
    arguments = parser.parse_args()
    port = arguments.port
    if not 0 < port < 2**16:
        parser.error("the port must be from 1 to 65535")
    if not is_free(port):
        sys.exit(f"Port {port} is in use or not allowed. Choose another with --port.")
    folder = ROOT / ".demo" / str(port)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt, asyncio.CancelledError):
        world = World(folder, port, fresh=arguments.fresh)
        return asyncio.run(_run(world, folder, f"http://{HOST}:{port}"))
    return 0


async def _run(world: World, folder: Path, url: str) -> int:
    if task := asyncio.current_task():
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    print("Starting Home Assistant", flush=True)
    async with world.served():
        while (code := await _run_home_assistant(folder, url)) == RESTART_EXIT_CODE:
            print("Restarting Home Assistant", flush=True)
    if code:
        print(f"Home Assistant failed. Its log is in {folder}.", file=sys.stderr)
    return 1 if code else 0


async def _run_home_assistant(folder: Path, url: str) -> int:
    process = await asyncio.create_subprocess_exec(
        *(sys.executable, "-m", f"{__package__}.hass", "-c", folder, "--skip-pip"),
        stdin=asyncio.subprocess.PIPE,
    )
    announcing = asyncio.create_task(_announce(url))
    try:
        return await process.wait()
    finally:
        announcing.cancel()
        try:
            with suppress(ProcessLookupError, TimeoutError):
                process.terminate()
                await asyncio.wait_for(process.wait(), _STOP_LIMIT_S)
        finally:
            if process.returncode is None:
                process.kill()
                await process.wait()


async def _announce(url: str) -> None:
    """Say when start-up has ended, which is some time after login first works."""
    async with aiohttp.ClientSession(url, raise_for_status=True) as session:
        while True:
            await asyncio.sleep(0.5)
            with suppress(aiohttp.ClientError):
                if "Authorization" not in session.headers:
                    token = await _log_in(session, url)
                    session.headers["Authorization"] = f"Bearer {token}"
                async with session.get("/api/core/state") as response:
                    if (await response.json())["state"] == "RUNNING":
                        break
    print(f"Ready: {url}/{URL_PATH} (log in as {LOGIN} / {LOGIN})", flush=True)
    print("Press Ctrl-C to stop.", flush=True)


async def _log_in(session: aiohttp.ClientSession, url: str) -> str:
    client = {"client_id": url}
    start = client | {"handler": ["homeassistant", None], "redirect_uri": url}
    async with session.post("/auth/login_flow", json=start) as response:
        flow = f"/auth/login_flow/{(await response.json())['flow_id']}"
    login = client | {"username": LOGIN, "password": LOGIN}
    async with session.post(flow, json=login) as response:
        grant = {"grant_type": "authorization_code"}
        grant["code"] = (await response.json())["result"]
    async with session.post("/auth/token", data=client | grant) as response:
        return str((await response.json())["access_token"])


if __name__ == "__main__":
    sys.exit(main())
