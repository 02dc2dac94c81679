"""The record of a tab's formulas, kept in hidden names local to that tab.

Excel, LibreOffice and openpyxl all keep such names, and they go with a tab that is renamed or
copied. Saved workbooks hold this format: later releases may add keys, and must read these.
"""

import base64
import json
import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from hydroxl.workbook.document import Document
from hydroxl.xlsx.addresses import Area, Position

_PREFIX = "hc_record_"
# Excel allows 255 characters in a text, and an .xls 1,024 in a formula.
_TEXT, _TEXTS_IN_A_NAME = 250, 4
_LARGEST = 200_000_000  # characters
_OF_FORMULAS = ("pieces", "columns", "rows")
_ROW = re.compile(r"(?:(?<=\b[A-Z])|(?<=\b[A-Z]{2}))([1-9][0-9]*)\b")


class Record(NamedTuple):
    version: str
    title: str
    formulas: dict[Position, str]
    names: dict[str, Area]


def is_record(name: str) -> bool:
    return name.startswith(_PREFIX)


def record_names(record: Record) -> Iterator[tuple[str, str]]:
    """Each name to define, with its formula."""
    # A formula that is filled down is stored once, with its rows as distances from its own.
    rows: dict[tuple[int, tuple[str | int, ...]], list[int]] = defaultdict(list)
    for (row, column), formula in sorted(record.formulas.items(), key=lambda x: x[0][::-1]):
        pieces = (int(x) - row if n % 2 else x for n, x in enumerate(_ROW.split(formula)))
        rows[column, tuple(pieces)].append(row)
    content = {
        "version": record.version,
        "title": record.title,
        "pieces": [pieces for _, pieces in rows],
        "columns": [column for column, _ in rows],
        "rows": list(rows.values()),
        "names": record.names,
    }
    packed = zlib.compress(json.dumps(content, separators=(",", ":")).encode(), 9)
    text = base64.b64encode(packed).decode()
    texts = [f'"{text[start : start + _TEXT]}"' for start in range(0, len(text), _TEXT)]
    for number, start in enumerate(range(0, len(texts), _TEXTS_IN_A_NAME), 1):
        yield f"{_PREFIX}{number:04}", "&".join(texts[start : start + _TEXTS_IN_A_NAME])


def records_in(document: Document) -> dict[str, Record]:
    """By each tab's present title. A tab whose record is missing or damaged is left out."""
    pieces = defaultdict(list)
    for scope, name, formula in document.defined_names:
        if is_record(name) and scope in document.sheets:
            pieces[scope].append((name, formula))
    read = {tab: _read("".join(x for _, x in sorted(each))) for tab, each in pieces.items()}
    return {tab: record for tab, record in read.items() if record}


@lru_cache(maxsize=64)  # the workbooks of an archive share most of their tabs
def _read(stored: str) -> Record | None:
    try:
        packed = base64.b64decode(stored.encode().translate(None, b'"& \t\r\n'), validate=True)
        content = json.loads(zlib.decompressobj().decompress(packed, _LARGEST))
        formulas: dict[Position, str] = {}
        room = _LARGEST
        for pieces, column, rows in zip(*map(content.get, _OF_FORMULAS), strict=True):
            words, distances = pieces[::2], pieces[1::2]
            template = "%d".join([each.replace("%", "%%") for each in words])
            if (room := room - len(template) * len(rows)) < 0:
                return None
            for row in rows:
                formulas[row, column] = template % (*map(row.__add__, distances),)
        names = {name: Area(*corners) for name, corners in content["names"].items()}
        return Record(content["version"], content["title"], formulas, names)
    except (ValueError, LookupError, AttributeError, TypeError, zlib.error):
        return None
