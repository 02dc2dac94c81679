"""Finds the tags of many rows of a worksheet at once, where they are written in the usual way."""

from typing import Any

import numpy as np

Numbers = np.ndarray[Any, np.dtype[Any]]

# A tag is known by the two characters after its <. One that closes itself has _EMPTY added.
ROW, CELL, FORMULA, FORMULA_WITH_OPTIONS, VALUE, TEXT, _INLINE = range(1, 8)
_ROW_END, _CELL_END, _FORMULA_END, _VALUE_END, _TEXT_END, _INLINE_END = range(8, 14)
_EMPTY = 16
_STARTS = {
    **{b"ro": ROW, b"c ": CELL, b"f>": FORMULA, b"f ": FORMULA_WITH_OPTIONS, b"is": _INLINE},
    **{b"v>": VALUE, b"v ": VALUE, b"v/": VALUE, b"t>": TEXT, b"t ": TEXT},
    **{b"/r": _ROW_END, b"/c": _CELL_END, b"/f": _FORMULA_END, b"/v": _VALUE_END},
    **{b"/t": _TEXT_END, b"/i": _INLINE_END},
}
_EXACT = {_INLINE: "<is>", _INLINE_END: "</is>", _ROW_END: "</row>", _CELL_END: "</c>"}
_EXACT |= {_FORMULA_END: "</f>", _VALUE_END: "</v>", _TEXT_END: "</t>"}
_ROWS, _AFTER_ROW = [ROW, ROW + _EMPTY], [_ROW_END, ROW + _EMPTY]
_AFTER_FORMULA = [VALUE, VALUE + _EMPTY, _INLINE, _CELL_END]
_SUCCESSIONS = (
    (_AFTER_ROW, _ROWS),
    ([ROW, CELL + _EMPTY, _CELL_END], [CELL, CELL + _EMPTY, _ROW_END]),
    ([CELL], [FORMULA, FORMULA_WITH_OPTIONS, FORMULA_WITH_OPTIONS + _EMPTY, *_AFTER_FORMULA]),
    ([FORMULA, FORMULA_WITH_OPTIONS], [_FORMULA_END]),
    ([_FORMULA_END, FORMULA_WITH_OPTIONS + _EMPTY], _AFTER_FORMULA),
    ([VALUE], [_VALUE_END]),
    ([_INLINE], [TEXT]),
    ([TEXT], [_TEXT_END]),
    ([_TEXT_END], [_INLINE_END]),
    ([_VALUE_END, VALUE + _EMPTY, _INLINE_END], [_CELL_END]),
)
_LONGEST_ADDRESS = len("XFD1048576")

_KINDS = np.zeros(1 << 16, np.uint8)  # by two characters, read as one number
for _start, _kind in _STARTS.items():
    _KINDS[int.from_bytes(_start, "little")] = _kind
_LENGTHS, _ENDINGS = np.zeros(_EMPTY, np.intp), np.zeros(_EMPTY, np.uint16)
for _kind, _tag in _EXACT.items():
    _LENGTHS[_kind], _ENDINGS[_kind] = len(_tag), int.from_bytes(_tag[-3:-1].encode(), "little")
_HOLDS_TEXT = np.zeros(2 * _EMPTY, bool)
_HOLDS_TEXT[[FORMULA, FORMULA_WITH_OPTIONS, VALUE, TEXT]] = True
_MAY_FOLLOW = np.zeros((2 * _EMPTY, 2 * _EMPTY), bool)
for _earlier, _later in _SUCCESSIONS:
    _MAY_FOLLOW[np.ix_(_earlier, _later)] = True


class Unusual(Exception):
    """The cells are not written as Excel, LibreOffice and openpyxl write them."""


class Tags:
    """Those of the whole rows from `start` up to `end`. A tag is known by its number."""

    def __init__(self, xml: bytes, start: int, end: int) -> None:
        self._xml = xml
        self._bytes = every = np.frombuffer(xml, np.uint8)
        self.starts = np.flatnonzero(every[start:end] == ord("<")) + start
        self._ends = np.flatnonzero(every[start:end] == ord(">")) + (start + 1)
        if not 0 < len(self.starts) == len(self._ends):
            raise Unusual
        lengths, gaps = self._ends - self.starts, self.starts[1:] - self._ends[:-1]
        if lengths.min() < len("<v>") or (gaps < 0).any():
            raise Unusual
        pairs = np.ndarray(len(xml) - 1, "<u2", xml, strides=(1,))  # each byte with the next
        self._kinds, endings = _KINDS.take(pairs[self.starts + 1]), pairs[self._ends - 3]
        self._is_empty = endings >> 8 == ord("/")
        kinds, exact = self._kinds + self._is_empty * np.uint16(_EMPTY), _LENGTHS.take(self._kinds)
        is_misspelt = (exact > 0) & ((exact != lengths) | (endings != _ENDINGS.take(self._kinds)))
        spaced = np.flatnonzero((gaps > 0) & ~_HOLDS_TEXT.take(kinds[:-1]))
        if (
            kinds[0] not in _ROWS
            or kinds[-1] not in _AFTER_ROW
            or not _MAY_FOLLOW.take(kinds[:-1] * len(_MAY_FOLLOW) + kinds[1:]).all()
            or is_misspelt.any()
            or b"".join(self._between(self._ends[spaced], self.starts[spaced + 1])).strip()
        ):
            raise Unusual
        self.cells = self.of_kind(CELL)

    def of_kind(self, kind: int) -> Numbers:
        return np.flatnonzero(self._kinds == kind)

    def cells_around(self, tags: Numbers) -> list[int]:
        """Each one's cell, counted from the first."""
        return (np.searchsorted(self.cells, tags) - 1).tolist()  # type: ignore[no-any-return]

    def texts(self, tags: Numbers) -> list[bytes]:
        starts = self._ends[tags]
        return self._between(starts, np.where(self._is_empty[tags], starts, self.starts[tags + 1]))

    def after_letter(self, tags: Numbers) -> list[bytes]:
        """The rest of each tag whose name is one letter."""
        return self._between(self.starts[tags] + len("<f"), self._ends[tags])

    def addresses(self, tags: Numbers, opening: bytes) -> tuple[Numbers, Numbers, list[bytes]]:
        """The rows and columns that follow `opening`, and the rest of each tag."""
        places = self.starts[tags]
        for byte in opening:
            if (self._bytes[places] != byte).any():
                raise Unusual
            places += 1
        columns, rows = (self._number(places, *each) for each in ((b"A", 26, 1), (b"0", 10, 0)))
        if (self._bytes[places] != ord('"')).any() or not rows.all():
            raise Unusual
        return rows, columns, self._between(places + 1, self._ends[tags])

    def _number(self, places: Numbers, first: bytes, base: int, least: int) -> Numbers:
        """Reads digits or letters, and moves `places` past them."""
        numbers = np.zeros(len(places), np.int64)
        for _ in range(_LONGEST_ADDRESS):
            digits = self._bytes[places] - ord(first)  # any smaller byte wraps around
            if not (goes_on := digits < base).any():
                break
            numbers = np.where(goes_on, numbers * base + digits + least, numbers)
            places += goes_on
        return numbers

    def _between(self, starts: Numbers, ends: Numbers) -> list[bytes]:
        xml = self._xml
        return [xml[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]
