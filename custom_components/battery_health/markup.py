"""Keep users' text as text."""

import re

_MARKDOWN = re.compile(r"[\\`*_\[\]<>&#|~]")


def escape_markdown(text: str) -> str:
    """Return text that Home Assistant's Markdown shows as it is."""
    return _MARKDOWN.sub(r"\\\g<0>", text)
