"""What the reader tells the owner, in English and ready for other languages."""

from textwrap import shorten
from typing import Self, override

from ...model.finding import Values
from ...presentation.texts import Texts, load_texts

_MAX_QUOTE = 600


class Message(str):
    """A line in English, which keeps what its translation needs."""

    key: str
    values: Values

    def __new__(cls, kind: str, **values: float | str) -> Self:
        """Word the text `import_<kind>`."""
        key = f"import_{kind}"
        values = {
            k: printable(v) if isinstance(v, str) else v for k, v in values.items()
        }
        message = super().__new__(cls, load_texts("en")(key, values))
        message.key, message.values = key, values
        return message

    @override
    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """Copy and pickle as plain text."""
        return str, (str(self),)


def translated(line: str, texts: Texts) -> str:
    """Return a line in the language of `texts`."""
    return texts(line.key, line.values) if isinstance(line, Message) else line


def role_label(role: str, texts: Texts) -> str:
    """Return what the forms call a role."""
    return texts(f"import_role_{role}")


def printable(value: object) -> str:
    """Return text from a file as one short line without control characters."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[:5000])
    return shorten(text, _MAX_QUOTE)
