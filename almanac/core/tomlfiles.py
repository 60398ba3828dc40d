"""Users' TOML files."""

import re
import tomllib
from pathlib import Path
from typing import Any

from almanac.core.errors import AlmanacError
from almanac.core.textfiles import read_text


def read(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        curly = any(mark in text for mark in "“”„")
        remedy = 'use straight quotation marks (")' if curly else 'write each line as key = "value"'
        if not curly and re.search(r"Unescaped|hex value|Escaped", str(error)):
            remedy = "put a name with backslashes in single quotation marks, or write / for each"
        raise AlmanacError(f"{path} is not valid TOML: {error}; {remedy}.") from None
