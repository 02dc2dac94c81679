"""Puts values into a worksheet's XML, and changes nothing else in it."""

import re
from bisect import bisect
from collections.abc import Iterable, Iterator, Mapping
from heapq import merge
from itertools import groupby
from operator import itemgetter
from typing import Any

from hydroxl.errors import CellError
from hydroxl.patterns import lazy_pattern
from hydroxl.xlsx.addresses import Area, Position, a1
from hydroxl.xlsx.text import to_xml
from hydroxl.xlsx.worksheet import Worksheet

_CELL = lazy_pattern(rb"<((?:\w+:)?)c\b([^>]*?)(?:/>|>(.*?)</\1c>)", re.DOTALL)
_FORMULA = lazy_pattern(rb"<((?:\w+:)?)f\b[^>]*?(?:/>|>.*?</\1f>)", re.DOTALL)
_TYPE = lazy_pattern(rb"""\s+(?:t|vm)\s*=\s*["'][^"']*["']""")
_ROW = lazy_pattern(rb"<((?:\w+:)?)row\b[^>]*?(/?)>")
_DATA_END = lazy_pattern(rb"</((?:\w+:)?)sheetData>|<((?:\w+:)?)sheetData\s*/>")
_PLAIN_CELL = lazy_pattern(
    rb'(<c r="\w+"(?: s="\d+")?)(?: t="\w+")?(><f\b[^>/]*(?:/>|>[^<]*</f>))'
    rb"(?:<v>[^<]*</v>|<v ?/>)?</c>"
)
_FORMULA_OF_NUMBER = lazy_pattern(
    rb'<c r="\w++"(?: s="\d++")?+(?: t="n")?+><f(?: [^>/]*+)?+(?:>[^<]*+</f>|/>)'
    rb"(<v>[^<]*+</v>|<v ?/>|)</c>"
)
_RANGE = lazy_pattern(rb"""\sref\s*=\s*["'][^"']*["']""")
_OPTIONS = lazy_pattern(rb"\s*<(?:\w+:)?sheetCalcPr\b[^>]*?(?:/>|>\s*</[^>]*>)")
# Excel stores its newer errors as #VALUE!, and finds the real one again when it calculates.
_STORED_AS = {"#SPILL!": "#VALUE!", "#CALC!": "#VALUE!"}

Edit = tuple[int, int, bytes]  # replaces the bytes from, and up to
_SPAN = itemgetter(0, 1)


def patched(
    sheet: Worksheet,
    xml: bytes,
    values: Mapping[Position, Any],
    spills: Mapping[Position, Area] | None = None,
    formulas: Mapping[Position, str] | None = None,
    results: Iterable[tuple[int, Any]] = (),
) -> bytes:
    """A cell with a formula keeps it, and the value becomes its saved result.

    `spills` gives the new range of those among the cells whose result has changed size, and
    `formulas` the <f> that takes the place of a cell's own, or "" for none. `results` are more
    values, by the starts of other cells that have formulas: a quicker way to give many.
    """
    spills, formulas, absent, edits = spills or {}, formulas or {}, [], []
    for position, value in values.items():
        if cell := sheet.cells.get(position):
            edits.append(
                _replace(xml, cell.start, value, spills.get(position), formulas.get(position))
            )
        elif value is not None:
            absent.append(position)
    edits += _insertions(sheet, xml, sorted(absent), values, formulas)
    edits.sort(key=_SPAN)
    output, done = bytearray(), 0
    for start, end, replacement in merge(edits, _results(xml, sorted(results)), key=_SPAN):
        output += xml[done:start]
        output += replacement
        done = end
    output += xml[done:]
    return bytes(output)


def _results(xml: bytes, results: Iterable[tuple[int, Any]]) -> Iterator[Edit]:
    usual = _FORMULA_OF_NUMBER.match
    for cell, value in results:
        if type(value) is float and (found := usual(xml, cell)):
            start, end = found.span(1)
            yield start, end, b"<v>%.17g</v>" % value  # as Excel writes it
        else:
            yield _replace(xml, cell, value, None, None)


def as_stored(value: Any) -> Any:
    if isinstance(value, CellError) and value.code in _STORED_AS:
        return CellError(_STORED_AS[value.code], value.reason)
    return value


def recalculating_on_opening(xml: bytes) -> bytes:
    """A worksheet that asks Excel to calculate afresh when it opens."""
    data_end = _DATA_END.search(xml)
    assert data_end is not None
    earlier = _OPTIONS.match(xml, data_end.end()) or data_end
    tag = b'<%bsheetCalcPr fullCalcOnLoad="1"/>' % (data_end[1] or data_end[2] or b"")
    return xml[: data_end.end()] + tag + xml[earlier.end() :]


def _replace(xml: bytes, start: int, value: Any, spill: Area | None, new: str | None) -> Edit:
    if type(value) is str and not spill and new is None and (cell := _PLAIN_CELL.match(xml, start)):
        text = to_xml(value).encode()
        return cell.end(1), cell.end(), b' t="str"%b<v>%b</v></c>' % (cell[2], text)
    cell = _CELL.match(xml, start)
    assert cell is not None
    formula = _FORMULA.search(cell[3] or b"")
    kept = new.encode() if new is not None else formula[0] if formula else b""
    if spill:
        kept = _RANGE.sub(b' ref="%b"' % spill.text().encode(), kept, count=1)
    return start, cell.end(), _cell(cell[1], _TYPE.sub(b"", cell[2]), kept, value)


def _cell(prefix: bytes, attributes: bytes, formula: bytes, value: Any) -> bytes:
    p = prefix.decode()
    if value is None:
        kind, content = "", ""
    elif isinstance(value, CellError):
        kind, content = "e", f"<{p}v>{as_stored(value).code}</{p}v>"
    elif isinstance(value, bool):
        kind, content = "b", f"<{p}v>{value:d}</{p}v>"
    elif not isinstance(value, str):
        kind, content = "", f"<{p}v>{float(value):.17g}</{p}v>"
    elif formula or not value:
        kind, content = "str", f"<{p}v>{to_xml(value)}</{p}v>"
    else:
        kind = "inlineStr"
        content = f'<{p}is><{p}t xml:space="preserve">{to_xml(value)}</{p}t></{p}is>'
    opening = b"<%bc%b%b>" % (prefix, attributes, f' t="{kind}"'.encode() if kind else b"")
    return opening + formula + content.encode() + b"</%bc>" % prefix


def _insertions(
    sheet: Worksheet,
    xml: bytes,
    positions: list[Position],
    values: Mapping[Position, Any],
    formulas: Mapping[Position, str],
) -> Iterator[Edit]:
    if not positions:
        return
    data_end = _DATA_END.search(xml)
    assert data_end is not None
    prefix = data_end[1] or data_end[2] or b""
    rows, stored = sorted(sheet.row_starts), sorted(sheet.cells)

    def cell(position: Position) -> bytes:
        formula = formulas.get(position, "").encode()
        return _cell(prefix, f' r="{a1(*position)}"'.encode(), formula, values[position])

    last_rows = b""
    for row, group in groupby(positions, key=lambda position: position[0]):
        if row not in sheet.row_starts:
            whole = b'<%brow r="%d">%b</%brow>' % (prefix, row, b"".join(map(cell, group)), prefix)
            if later := rows[bisect(rows, row) :][:1]:
                yield sheet.row_starts[later[0]], sheet.row_starts[later[0]], whole
            else:
                last_rows += whole
            continue
        opening = _ROW.match(xml, sheet.row_starts[row])
        assert opening is not None
        if opening[2]:
            filled = b">%b</%brow>" % (b"".join(map(cell, group)), prefix)
            yield opening.start(2), opening.end(), filled
            continue
        for position in group:
            after = stored[bisect(stored, position) :][:1]
            in_row = after and after[0][0] == row
            end_tag = b"</%brow>" % prefix
            place = sheet.cells[after[0]].start if in_row else xml.index(end_tag, opening.end())
            yield place, place, cell(position)
    if last_rows:
        opening_tag = b"" if data_end[1] is not None else b"<%bsheetData>" % prefix
        yield *data_end.span(), opening_tag + last_rows + b"</%bsheetData>" % prefix
