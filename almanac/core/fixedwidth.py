"""Fixed-width records, as CDS and the IERS publish them, parsed a column at a time.

Byte ranges count from 1 and include both ends, as in a CDS ReadMe.
"""

from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from almanac.core import limits
from almanac.core.angles import parse_number
from almanac.core.arrays import Array, Bools, Floats, Ints
from almanac.core.errors import AlmanacError
from almanac.core.notes import note
from almanac.core.textfiles import decode

_SPACE, _POINT, _PLUS, _MINUS, _ZERO = b" .+-0"


@dataclass(frozen=True)
class Layout:
    title: str
    width: int
    shortest: int
    """A record with its trailing blanks trimmed has at least this many bytes."""
    first_point: int = 0
    """The byte of the first decimal point, to realign records whose leading blanks were lost."""


class Records:
    """The records of one file. Every fault is reported with the file's name and the line."""

    def __init__(self, data: bytes, name: str, layout: Layout) -> None:
        self.name, self.layout = name, layout
        rows = _untouched_rows(data, layout.width)
        if rows is None:
            rows, self.lines = self._edited_rows(decode(data, name))
        else:
            self.lines = np.arange(1, len(rows) + 1)
        # One contiguous row for each byte of the record; transposed in slabs that fit the cache.
        self._bytes = np.empty((layout.width, len(rows)), np.uint8)
        for start in range(0, len(rows), 512):
            self._bytes[:, start : start + 512] = rows[start : start + 512].T

    def __len__(self) -> int:
        return len(self.lines)

    def _edited_rows(self, text: str) -> tuple[Array, Ints]:
        layout = self.layout
        lines = text.split("\n")
        numbered = [(n, s) for n, s in enumerate(lines, 1) if s.strip() and s.lstrip()[0] != "#"]
        while len(numbered) > 1 and numbered[0][0] <= 10 and is_title(numbered[0][1]):
            note(f"{self.name}, line {numbered.pop(0)[0]}: taken as a title and passed over.")
        if not numbered:
            self.fail(1, "the file is empty")
        if len(numbered) > limits.TABLE_ROWS:
            self.fail(numbered[limits.TABLE_ROWS][0], "the file has too many records")
        *earlier, (last_number, last) = numbered
        unfinished = last_number == len(lines) and len(last) < layout.width
        if unfinished and earlier and all(len(s) == layout.width for _, s in earlier):
            self.fail(last_number, "the file is cut short")
        records = []
        for number, line in numbered:
            record = realigned(line, layout).rstrip()
            if not layout.shortest <= len(record) <= layout.width:
                self.fail(number, f"the record has {len(record)} bytes, not {layout.width}")
            records.append(record.ljust(layout.width))
        packed = "".join(records).encode("ascii", "replace")
        rows = np.frombuffer(packed, np.uint8).reshape(-1, layout.width)
        return rows, np.array([number for number, _ in numbered])

    def fail(self, line: int, fault: str) -> NoReturn:
        raise AlmanacError(
            f"{self.name}, line {line}: {fault}; expected {self.layout.title} records, "
            "so mend the line or get a fresh copy."
        )

    def require(self, good: Bools, fault: str) -> None:
        if not good.all():
            self.fail(int(self.lines[np.argmin(good)]), fault)

    def number(
        self, first: int, last: int, decimals: int, label: str, optional: bool = False
    ) -> Floats:
        """A right-aligned number with a fixed count of decimals; NaN if optional and blank."""
        field = self._bytes[first - 1 : last]
        point = len(field) - decimals - 1 if decimals else None
        value: Array = np.zeros(len(self), np.int32 if len(field) < 10 else np.int64)
        started, negative, bad = np.zeros((3, len(self)), bool)
        for position, byte in enumerate(field):
            if position == point:
                bad |= byte != _POINT
                started[:] = True
                continue
            digit = byte - np.uint8(_ZERO)
            is_digit, is_minus, is_space = digit < 10, byte == _MINUS, byte == _SPACE
            bad |= ~is_digit & (started | ~(is_space | is_minus | (byte == _PLUS)))
            started |= ~is_space
            negative |= is_minus
            value *= 10
            value += digit * is_digit
        bad |= ~is_digit
        blank = (field == _SPACE).all(axis=0) if optional else np.zeros(len(self), bool)
        if (bad & ~blank).any():
            row = int(np.argmax(bad & ~blank))
            found = field[:, row].tobytes().decode("ascii", "replace").strip()
            self.fail(int(self.lines[row]), f"{label} (bytes {first}-{last}) reads '{found}'")
        result: Floats = value * (1 - 2 * negative.view(np.int8)) / 10.0**decimals
        result[blank] = np.nan
        return result

    def ragged_number(self, first: int, last: int, label: str) -> Floats:
        """A number whose count of decimals varies; NaN if blank. Slower than `number`."""
        values = []
        for line, text in zip(self.lines.tolist(), self.text(first, last), strict=True):
            try:
                values.append(parse_number(text) if text else np.nan)
            except ValueError:
                self.fail(line, f"{label} (bytes {first}-{last}) reads '{text}'")
        return np.array(values)

    def integer(self, first: int, last: int, label: str, optional: bool = False) -> Ints:
        """An integer; 0 if optional and blank."""
        return np.nan_to_num(self.number(first, last, 0, label, optional)).astype(np.int64)

    def text(self, first: int, last: int) -> Array:
        field = self._bytes[first - 1 : last].T
        printable = np.where((field < _SPACE) | (field > 126), _SPACE, field).astype(np.uint8)
        packed = np.ascontiguousarray(printable).view(f"S{last - first + 1}")[:, 0]
        return np.char.strip(packed.astype(str)).astype(object)

    def sexagesimal(self, first: int, last: int, decimals: int, label: str) -> Floats:
        """An unsigned angle written as `uu mm ss.s`, in its first unit."""
        units = self.number(first, first + 1, 0, label)
        minutes = self.number(first + 3, first + 4, 0, label)
        seconds = self.number(first + 6, last, decimals, label)
        in_range = (units >= 0) & (minutes >= 0) & (minutes < 60) & (seconds >= 0) & (seconds <= 60)
        self.require(in_range, f"{label} has minutes or seconds out of range")
        return units + minutes / 60 + seconds / 3600

    def sign(self, byte: int, label: str) -> Floats:
        """+1 or −1. A sign of its own keeps −0° 17′ negative."""
        column = self._bytes[byte - 1]
        self.require((column == _PLUS) | (column == _MINUS), f"{label} has no sign at byte {byte}")
        return np.where(column == _MINUS, -1.0, 1.0)


def is_title(line: str) -> bool:
    """Records are mostly figures; a title or a row of headings is not."""
    return sum(c.isdigit() for c in line) < 20 and "<" not in line and not line.strip()[0].isdigit()


def realigned(line: str, layout: Layout) -> str:
    if layout.first_point and line[0] != " " and "." in line:
        return " " * (layout.first_point - 1 - line.index(".")) + line
    return line


def _untouched_rows(data: bytes, width: int) -> Array | None:
    """The records as rows of bytes, if the file is exactly as published."""
    if not data or len(data) % (width + 1) or not data.isascii():
        return None
    rows = np.frombuffer(data, np.uint8).reshape(-1, width + 1)
    whole = (rows[:, width] == ord("\n")).all() and not np.isin(rows[:, 0], list(b"#\n\r")).any()
    return rows[:, :width] if whole and len(rows) <= limits.TABLE_ROWS else None
