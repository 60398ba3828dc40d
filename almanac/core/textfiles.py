"""The one layer through which users' files are read: gzip, encodings and line ends."""

import codecs
import gzip
import io
import math
import re
import unicodedata
import zlib
from pathlib import Path

from almanac.core import limits
from almanac.core.errors import AlmanacError
from almanac.core.notes import note

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What word processors and spreadsheets put in place of plain characters.
_LOOKALIKES = {
    "\ufeff": "",
    "\u200b": "",
    "\x1a": "",
    "\u00a0": " ",
    "\u202f": " ",
    "\u2212": "-",
}


def read_bytes(path: Path) -> bytes:
    """The content of a file, unpacked if it is gzip, whatever its name says."""
    try:
        with path.open("rb") as file:
            data = _read_within_limit(file, path.name)
    except OSError as error:
        raise AlmanacError(
            f"Cannot read {path}: {error.strerror}; check the name and its permissions."
        ) from None
    return unpack(data, str(path))


def unpack(data: bytes, name: str) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return _read_within_limit(file, name)
    except (OSError, EOFError, zlib.error):
        raise AlmanacError(
            f"{name} is a gzip file that is cut short or damaged; get a fresh copy."
        ) from None


def _read_within_limit(file: io.BufferedIOBase, name: str) -> bytes:
    data = file.read(limits.UNPACKED_BYTES + 1)
    if len(data) > limits.UNPACKED_BYTES:
        raise AlmanacError(
            f"{name} holds more than the limit of {limits.UNPACKED_BYTES >> 20} MB; "
            "cut it to the rows and columns you need."
        )
    return data


def read_text(path: Path, as_typed: bool = False) -> str:
    return decode(read_bytes(path), str(path), as_typed)


def decode(data: bytes, name: str, as_typed: bool = False) -> str:
    """Text with plain line feeds, from bytes as any common editor saves them.

    With `as_typed` it is prose, and keeps its minus signs and no-break spaces.
    """
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise AlmanacError(f"{name} is a workbook or a zip archive, not text; save it as CSV.")
    encoding = _encoding(data, name)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise AlmanacError(
            f"{name}, line {line}: this is not readable text; save the file as UTF-8."
        ) from None
    text = re.sub(r"\r+\n|\r", "\n", text) if "\r" in text else text
    for lookalike, plain in _LOOKALIKES.items():
        if not (as_typed and plain):
            text = text.replace(lookalike, plain)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise AlmanacError(f"{name}, line {line}: this is not text; save the file as UTF-8.")
    _check_size(text, name)
    return unicodedata.normalize("NFC", text)


def _encoding(data: bytes, name: str) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > len(head) / 4:
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        lenient = data.decode("utf-8", "replace")
        damaged = lenient.count("\ufffd")
        if len(lenient) - len(lenient.encode("ascii", "ignore")) > 2 * damaged:
            return "utf-8"  # with a stray byte, which is then refused by its line
        if data.decode("cp1250", "replace") != data.decode("cp1252", "replace"):
            note(
                f"{name} is not UTF-8 and was read as Central European (cp1250); "
                "if its names look wrong, save it as UTF-8."
            )
        return "cp1250"
    return "utf-8"


def _check_size(text: str, name: str) -> None:
    limits.require_rows(math.ceil(text.count("\n") / 3), name)  # a row may take several lines
    start = 0
    while len(text) - start > limits.LINE_CHARACTERS:
        end = text.rfind("\n", start, start + limits.LINE_CHARACTERS + 1)
        if end < 0:
            line = text.count("\n", 0, start) + 1
            raise AlmanacError(
                f"{name}, line {line}: longer than the limit of {limits.LINE_CHARACTERS:,} "
                "characters; check that this is the right file."
            )
        start = end + 1


def plain(text: str) -> str:
    """A user's text on one line, without characters that steer a terminal or a typesetter."""
    text = unicodedata.normalize("NFC", text)
    if text.isprintable():
        return " ".join(text.split())
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def unaccented(text: str) -> str:
    """In lower case and without accents, for comparing names however they were typed."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l"))
    return "".join(c for c in letters if not unicodedata.combining(c))
