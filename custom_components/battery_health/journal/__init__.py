"""What was observed of a battery and what its owner stated. All else is derived."""

from .file import Journal, JournalError, NewerJournalError, Origin, OriginKind

__all__ = ["Journal", "JournalError", "NewerJournalError", "Origin", "OriginKind"]
