"""Check the files that a command is to write."""

from collections.abc import Iterable
import os
from pathlib import Path

from .errors import CommandError


def check_outputs(inputs: Iterable[Path], *outputs: Path | None) -> None:
    """Fail now, rather than after the work is done."""
    taken = list(inputs)
    for path in filter(None, outputs):
        if any(_is_same(path, other) for other in taken):
            raise CommandError(f"{path} is named twice, and would be overwritten")
        if path.is_dir():
            raise CommandError(f"cannot write {path}: it is a folder")
        if not path.parent.is_dir():
            raise CommandError(f"cannot write {path}: there is no such folder")
        if not os.access(path if path.exists() else path.parent, os.W_OK):
            raise CommandError(f"cannot write {path}: permission denied")
        taken.append(path)


def _is_same(one: Path, other: Path) -> bool:
    if one.exists() and other.exists():
        return one.samefile(other)
    return one.resolve() == other.resolve()
