"""Sizes far above any real workbook's. A file beyond them is refused before it fills the memory."""

from collections.abc import Iterable, Sequence
from zipfile import ZipInfo

import numpy as np

from hydroxl.errors import UnusableFile
from hydroxl.xlsx.calls import calls_in
from hydroxl.xlsx.worksheet import Worksheet

MOST_BYTES = 1_000_000_000  # of a file, and of all its parts unzipped
MOST_PARTS = 50_000
MOST_CELLS = 10_000_000
DEEPEST_XML = 500
DEEPEST_CALLS = 128  # Excel's own limit is 64
# Sheets unzip to 5 to 50 times their size; only padding does much better.
_LARGE_PART, _MOST_EXPANSION = 50_000_000, 300
_CHUNK = 10_000_000
_NO_TAG = bytes(set(range(256)) - set(b"<\0"))
_NO_BRACKET = bytes(set(range(256)) - set(b"()"))
_BRACKET_STEPS = bytes.maketrans(b"()", b"\x01\xff")


def too_large(name: str, what: str, limit: int) -> UnusableFile:
    return UnusableFile(f"{name}: is too large: it has more than the limit of {limit:,} {what}")


def check_zip(name: str, entries: Sequence[ZipInfo]) -> None:
    if len(entries) > MOST_PARTS:
        raise too_large(name, "parts", MOST_PARTS)
    if sum(each.file_size for each in entries) > MOST_BYTES:
        raise too_large(name, "bytes unzipped", MOST_BYTES)
    for each in entries:
        if each.file_size > max(_LARGE_PART, _MOST_EXPANSION * each.compress_size):
            raise UnusableFile(
                f"{name}: is too large: {each.filename} unzips to more than the limit of"
                f" {_MOST_EXPANSION} times its size"
            )


def check_cells(name: str, parts: Sequence[bytes]) -> None:
    tags = (b"<c ", b"<c>", b"<c/", b":c ", b":c>", b":c/")
    if sum(map(len, parts)) > len(b"<c/>") * MOST_CELLS:
        count = sum(
            sum(map(xml.count, tags)) - xml.count(b"</x:c>") for xml in parts if b"sheetData" in xml
        )
        if count > MOST_CELLS:
            raise too_large(name, "cells", MOST_CELLS)


def check_formulas(name: str, sheets: Iterable[Worksheet]) -> None:
    areas = []  # an array formula fills cells that the file need not list
    for sheet in sheets:
        areas += [each.area for each in sheet.data_tables]
        for cell in sheet.cells.values():
            if text := cell.formula:
                if cell.array:
                    areas.append(cell.array)
                if len(text) > DEEPEST_CALLS < text.count("(") and _is_too_deep(text):
                    raise too_large(name, "functions nested in a formula", DEEPEST_CALLS)
    if sum((x.bottom - x.top + 1) * (x.right - x.left + 1) for x in areas) > MOST_CELLS:
        raise too_large(name, "cells", MOST_CELLS)


def _is_too_deep(formula: str) -> bool:
    brackets = formula.encode(errors="replace").translate(_BRACKET_STEPS, _NO_BRACKET)
    if np.frombuffer(brackets, np.int8).cumsum().max() <= DEEPEST_CALLS:
        return False  # the quick count also takes in plain brackets, and those in texts
    return any(call.depth >= DEEPEST_CALLS for call in calls_in(formula))


def check_nesting(name: str, xml: bytes) -> None:
    # Only a < for each tag that opens and a NUL for each that closes are left.
    marks = xml.replace(b"</", b"\0").replace(b"/>", b"\0").replace(b"<!", b"")
    steps, depth = np.frombuffer(marks.translate(None, _NO_TAG), np.uint8), 0
    for start in range(0, len(steps), _CHUNK):
        depths = depth + np.where(steps[start : start + _CHUNK], 1, -1).cumsum()
        if depths.max() > DEEPEST_XML:
            raise too_large(name, "levels of nested XML", DEEPEST_XML)
        depth = depths[-1]
