"""The words for the engine's keys."""

from collections.abc import Mapping
from dataclasses import dataclass
import re

from .finding import Values

_PLACEHOLDER = re.compile(r"\{(\w+)\}")


def spell(value: float | str) -> str:
    """Return a placeholder's value as text, a whole number without its point."""
    return value if isinstance(value, str) else f"{value:.10g}"


@dataclass(frozen=True, slots=True)
class Texts:
    """The `common` section of the translations, in one language."""

    templates: Mapping[str, str]

    def __call__(self, key: str, values: Values | None = None) -> str:
        """Return a text with its figures. Without a text, spell out the key."""
        fallback = key.partition("_")[2].replace("_", " ")
        return _PLACEHOLDER.sub(
            lambda match: spell((values or {}).get(match[1], "?")),
            self.templates.get(key, fallback),
        )
