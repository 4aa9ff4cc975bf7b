"""Home Assistant's own entry point, cut off from the network."""

from importlib import import_module
import os
import signal
import sys
from threading import Thread
from types import ModuleType
from unittest.mock import AsyncMock, patch

from homeassistant import __main__, bootstrap

HOST = "127.0.0.1"
# The other default integrations need more packages, or talk to the internet.
_INTEGRATIONS = {"brands", "frontend", "labs", "logger", "zone"}


def _stop_with_parent() -> None:
    """Stop when the demo closes our standard input, as it does even when killed."""
    os.read(sys.stdin.fileno(), 1)
    os.kill(os.getpid(), signal.SIGTERM)


def _notify_alone() -> dict[str, ModuleType]:
    return {"notify": import_module("homeassistant.components.notify")}


def main() -> int:
    """Run Home Assistant."""
    Thread(target=_stop_with_parent, daemon=True).start()
    bootstrap.DEFAULT_INTEGRATIONS.intersection_update(_INTEGRATIONS)
    bootstrap.DEFAULT_INTEGRATIONS_RECOVERY_MODE.intersection_update({"frontend"})
    with (
        patch(
            "homeassistant.components.network.util.async_get_source_ip",
            return_value=HOST,
        ),
        # To describe the actions of `notify`, Home Assistant imports every platform.
        # Cameras and voices need more packages, and the frontend would wait for ever.
        patch("homeassistant.helpers.service._base_components", _notify_alone),
        patch(
            "homeassistant.components.brands._BrandsBaseView._fetch_and_cache",
            AsyncMock(return_value=None),
        ),
    ):
        return __main__.main()


if __name__ == "__main__":
    sys.exit(main())
