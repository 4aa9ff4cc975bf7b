"""Parse the command line and run one command."""

import argparse
from collections.abc import Sequence
from importlib import import_module
import json
import os
from pathlib import Path
import sys

from custom_components import battery_health

from .errors import CommandError, UsageError

# Each is a module with `add_arguments(parser)` and `run(arguments)`.
_COMMANDS = {
    "fleet": "say which batteries need a visit, rank them, and derive offsets",
    "probe": "read a Modbus device once",
    "replay": "work out a battery's health from log files",
    "simulate": "serve a simulated battery over Modbus, or write a sample log",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Return the exit status."""
    # Before numpy loads. Our matrices are so small that its threads only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    words = sys.argv[1:] if argv is None else list(argv)
    parser = argparse.ArgumentParser(
        prog="battery-health", description="The state of health of home batteries."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {_version()}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if words[:1] == [name]:  # Importing the others would slow the start.
            module = import_module(f".{name}", __package__)
            module.add_arguments(command)
            command.set_defaults(run=module.run, parser=command)
    arguments = parser.parse_args(words)
    try:
        arguments.run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except UsageError as err:
        arguments.parser.error(str(err))
    except (CommandError, OSError) as err:
        print(f"battery-health: {err}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("battery-health: interrupted", file=sys.stderr)
        return 1
    return 0


def _version() -> str:
    manifest = Path(battery_health.__file__).with_name("manifest.json")
    return str(json.loads(manifest.read_bytes())["version"])
