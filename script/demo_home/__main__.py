"""Run Home Assistant with simulated batteries, until Ctrl-C or SIGTERM."""

import argparse
import asyncio
from contextlib import suppress
import signal
import sys

from aiohttp import ClientSession
from homeassistant.const import RESTART_EXIT_CODE

from .config import LOGIN
from .dashboard import URL_PATH
from .hass import HOST
from .owner import Owner
from .world import World, is_free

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
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt, asyncio.CancelledError):
        world = World(port, fresh=arguments.fresh)
        return asyncio.run(_run(world, f"http://{HOST}:{port}"))
    return 0


async def _run(world: World, url: str) -> int:
    if task := asyncio.current_task():
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)
    print("Starting Home Assistant", flush=True)
    async with world.served():
        while (code := await _run_home_assistant(world, url)) == RESTART_EXIT_CODE:
            print("Restarting Home Assistant", flush=True)
    if code:
        print(f"Home Assistant failed. Its log is in {world.folder}.", file=sys.stderr)
    return 1 if code else 0


async def _run_home_assistant(world: World, url: str) -> int:
    process = await asyncio.create_subprocess_exec(
        *(
            sys.executable,
            "-m",
            f"{__package__}.hass",
            "-c",
            world.folder,
            "--skip-pip",
        ),
        stdin=asyncio.subprocess.PIPE,
    )
    attending = asyncio.create_task(_attend(world, url))
    try:
        return await process.wait()
    finally:
        attending.cancel()
        try:
            with suppress(ProcessLookupError, TimeoutError):
                process.terminate()
                await asyncio.wait_for(process.wait(), _STOP_LIMIT_S)
        finally:
            if process.returncode is None:
                process.kill()
                await process.wait()


async def _attend(world: World, url: str) -> None:
    async with ClientSession(url, raise_for_status=True) as session:
        owner = Owner(session, url)
        await owner.wait_for_start()
        print(f"Ready: {url}/{URL_PATH} (log in as {LOGIN} / {LOGIN})", flush=True)
        print("Press Ctrl-C to stop.", flush=True)
        await owner.work_inverters(world)


if __name__ == "__main__":
    sys.exit(main())
