"""The ranking of batteries and modules, with its reasons in words."""

from collections.abc import Mapping
from typing import Any

from ..assessment.ranking import Reports, rank
from .texts import Texts


def ranking_json(reports: Reports, texts: Texts) -> dict[str, list[dict[str, Any]]]:
    """Return the orders for use and for replacement."""
    return {
        order: [row | {"reason": reason_for(row, texts)} for row in rows]
        for order, rows in rank(reports).items()
    }


def reason_for(row: Mapping[str, Any], texts: Texts) -> str:
    """Return why a row of the ranking has its place."""
    if row["reason_code"] == "setup":
        return texts("summary_fault")
    soh, grade = round(row["soh_percent"] or 0), (row["grade"] or "").upper()
    return texts(f"rank_{row['reason_code']}", {"soh": soh, "grade": grade})
