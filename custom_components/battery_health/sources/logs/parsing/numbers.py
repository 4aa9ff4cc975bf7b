"""Read numbers as people and spreadsheets spell them."""

from collections.abc import Iterable, Sequence
import re
from unicodedata import normalize

from ...roles import UNITS, Role, convert
from ..errors import LogError
from ..vocabulary import unit_named

_NUMBER = re.compile(r"([-+]?[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?)(-?)(\D{0,4})")
_TIDY = str.maketrans("\u2212\u2013(", "---", " \t'\u2019\"=)")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+(\{other}\d*)?")
    for mark, other in (".,", ",.")
}
_MANY = 5
_OTHER = {".": ",", ",": "."}


def split_number(cell: str) -> tuple[str, str] | None:
    """Return the digits and the unit of a cell, or None if it holds no number."""
    match = _NUMBER.fullmatch(normalize("NFKC", cell[:50]).translate(_TIDY).strip())
    return match and (match[2] + match[1], match[3])


def decimal_mark(cells: Iterable[str]) -> str | None:
    """Return the decimal mark of the first number that can be read only one way."""
    for cell in cells:
        if ("." in cell or "," in cell) and (parts := split_number(cell)):
            digits = parts[0]
            last = max(".,", key=digits.rfind)
            if not _GROUPED[last].fullmatch(digits):
                if digits.count(last) == 1:
                    return last
            elif digits.count(last) > 1:
                return _OTHER[last]
    return None


def read_seconds(cell: str, mark: str | None) -> float:
    """Return a count of seconds, given its decimal mark. Raises ValueError."""
    digits, _ = split_number(cell) or ("", "")
    for other in _OTHER:
        if other != mark and _GROUPED[other].fullmatch(digits):
            digits = digits.replace(other, "")
            break
    return float(digits.replace(",", "."))


class Numbers:
    """Reads one column, and holds it to one decimal mark."""

    def __init__(
        self, file: str, name: str, role: Role, mark: str | None, usual: str | None
    ) -> None:
        """Take the column's `mark` if it is known, and else the file's `usual` one."""
        self._file, self._name, self._role = file, name, role
        self._mark, self._usual = mark, usual
        self.has_units = False
        """Whether cells carry units. Such values come in the unit of a Reading."""

    def read(self, cells: Sequence[str]) -> list[float | None]:
        """Return the values, with None for every way of writing that there is none."""
        if not self._mark and ("." in (text := "".join(cells)) or "," in text):
            self._mark = decimal_mark(cells) or self._likely_mark(cells)
        mark = self._mark or "."
        if mark == ".":
            try:
                return list(map(float, cells))
            except ValueError:
                pass
        values = {cell: self._value(cell, mark) for cell in set(cells)}
        return [values[cell] for cell in cells]

    def _likely_mark(self, cells: Sequence[str]) -> str | None:
        """Return the decimal mark of a column whose marks all stand as in 1.234."""
        numbers = [
            parts[0] for cell in dict.fromkeys(cells) if (parts := split_number(cell))
        ]
        if not (marked := [n for n in numbers if "." in n or "," in n]):
            return self._usual
        mark = "," if "," in marked[0] else "."
        if self._role in (Role.SOC, Role.SOH_REPORTED, Role.TEMPERATURE):
            return self._usual or mark
        lead = max(len(number.lstrip("+-").partition(mark)[0]) for number in marked)
        wholes = [len(n) for number in numbers if (n := number.lstrip("+-")).isdigit()]
        # If 1.234 had decimals, then 120 and 640 beside it would have them too.
        if sum(lead < digits <= 3 for digits in wholes) >= _MANY:
            return _OTHER[mark]
        if self._usual:
            return self._usual
        many = lead == 1 and len(marked) >= _MANY
        if self._role is Role.CYCLES_REPORTED or (
            3 in wholes and (mark == "," or many)
        ):
            return _OTHER[mark]
        if mark == "." and 3 not in wholes:
            return mark
        raise LogError("decimal", self._file, value=marked[0], column=self._name)

    def _value(self, cell: str, mark: str) -> float | None:
        if (parts := split_number(cell)) is None:
            return None
        digits, suffix = parts
        if (other := _OTHER[mark]) in digits:
            if _GROUPED[other].fullmatch(digits):
                digits = digits.replace(other, "")
            elif mark not in digits and digits.count(other) == 1:
                raise LogError("decimal", self._file, value=cell, column=self._name)
        try:
            value = float(digits.replace(mark, "."))
        except ValueError:
            return None
        if not suffix:
            return value
        unit = unit_named(suffix)
        self.has_units |= unit in UNITS[self._role]
        return convert(value, unit, self._role)
