"""The columns of a report's tab, fitted to A4. Widths are in digits of the workbook's font."""

import math
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from hydroxl.workbook.layout.fitting.text_size import longest_word, width_of
from hydroxl.workbook.layout.paper import width_in_digits
from hydroxl.workbook.layout.report import Block, ReportTab, column_title, plain

_NARROWEST, _EVEN, _WIDEST = 8, 15, 60
_UPRIGHT_TEXT, _SQUEEZED_TEXT = 45, 15  # the least that long texts take on each kind of page
_WRAPPED_ONCE = 0.7  # of its length
_BETWEEN = 0.6  # keeps numbers apart, and has room for a minus
_MEASURED = 1000  # rows


class Columns(NamedTuple):
    widths: list[int]
    spans: dict[int, list[int]]  # by a block's id, how many columns each of its own takes


class _Room(NamedTuple):
    need: int
    wish: int


def columns_of(tab: ReportTab) -> Columns:
    """Where different tables share a tab, columns are even and long texts take several."""
    rooms = {id(part): _rooms(part) for part in tab.parts if isinstance(part, Block)}
    upright = width_in_digits(False)
    if tab.is_detail or len(rooms) < 2:
        stacked = zip_longest(*rooms.values(), fillvalue=_Room(0, 0))
        widths = _fitted([_Room(*map(max, zip(*each, strict=True))) for each in stacked], 1)
        page = width_in_digits(sum(widths) > upright)
        roomier = ([max(each, least) for each in widths] for least in range(_EVEN, 0, -1))
        widths = next((each for each in roomier if sum(each) <= page), widths)
        spans = {block: [1] * len(each) for block, each in rooms.items()}
    else:
        tried = [_even(rooms, unit) for unit in (_EVEN, _EVEN - 2)]
        widths, spans = next((each for each in tried if sum(each.widths) <= upright), tried[0])
    more = max((upright - sum(widths)) // _EVEN, 0)  # the title and the notes take a page's width
    return Columns(widths + [_EVEN] * more, spans)


def _even(rooms: Mapping[int, Sequence[_Room]], unit: int) -> Columns:
    spans = {block: _fitted(each, unit) for block, each in rooms.items()}
    return Columns([unit] * max(map(sum, spans.values())), spans)


def _fitted(rooms: Sequence[_Room], unit: int) -> list[int]:
    """In units. The longest texts are wrapped until the table fits upright, or else lying."""
    longest = max((each.wish for each in rooms), default=0)
    upright = min(_UPRIGHT_TEXT, round(_WRAPPED_ONCE * longest))
    for is_landscape, least in ((False, upright), (True, _SQUEEZED_TEXT)):
        for most in range(_WIDEST, least - 1, -1):
            sizes = [math.ceil(max(x.need, min(x.wish, most)) / unit) for x in rooms]
            if sum(sizes) * unit <= width_in_digits(is_landscape):
                return sizes
    return sizes


def _rooms(block: Block) -> list[_Room]:
    rooms = []
    for name, column in block.table.head(_MEASURED).items():
        values = [plain(each) for each in column]
        texts = {each for each in values if isinstance(each, str)}
        numbers = (abs(x) for x in values if isinstance(x, float | int) and math.isfinite(x))
        largest, pattern = max(numbers, default=0), number_format(values)
        decimals = 4 if pattern == "General" else pattern.partition(".")[2].count("0")
        need = max(
            _NARROWEST,
            longest_word(column_title(name), "row name" if texts else "column label") + _BETWEEN,
            width_of(f"{largest:,.{decimals}f}", "value") + _BETWEEN,
            *(min(longest_word(each, "row name"), 2 * _EVEN) for each in texts),
        )
        wish = max([need, *(width_of(each, "row name") for each in texts)])
        rooms.append(_Room(math.ceil(need), math.ceil(wish)))
    return rooms


def number_format(values: Sequence[Any]) -> str:
    sizes = [abs(x) for x in values if isinstance(x, float | int) and x]
    if all(x >= 10_000 or x == round(x) for x in sizes):
        return "#,##0"
    if max(sizes) < 0.01 or all(x == round(x, 4) for x in sizes):
        return "General"  # shows every digit that was typed
    return "#,##0.00" if max(sizes) >= 10 else "0.000"
