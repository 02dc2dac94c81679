"""Cell addresses in A1 notation. Rows and columns count from 1."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

_AREA = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]+)(?::\$?([A-Za-z]{1,3})\$?([0-9]+))?")

Position = tuple[int, int]  # row, column


@cache
def column_letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(65 + last)


@cache
def column_number(letters: str) -> int:
    return sum(26**place * (ord(x) - 64) for place, x in enumerate(reversed(letters.upper())))


def a1(row: int, column: int, absolute: bool = False) -> str:
    return f"${column_letters(column)}${row}" if absolute else f"{column_letters(column)}{row}"


def position_of(address: str) -> Position:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]), column_number(letters)


def quoted(sheet: str) -> str:
    """A sheet's name as a formula writes it."""
    plain = re.fullmatch(r"[A-Za-z]{4,}", sheet)
    return sheet if plain else "'" + sheet.replace("'", "''") + "'"


class Address(NamedTuple):
    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        return f"{self.sheet}!{a1(self.row, self.column)}"


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    @lru_cache(maxsize=1 << 14)
    def parse(cls, text: str) -> "Area | None":
        if not (match := _AREA.fullmatch(text)):
            return None
        left, top, right, bottom = match.groups()
        return cls(int(top), column_number(left), int(bottom or top), column_number(right or left))

    @property
    def is_one_cell(self) -> bool:
        return (self.top, self.left) == (self.bottom, self.right)

    def text(self, absolute: bool = False) -> str:
        first, last = a1(self.top, self.left, absolute), a1(self.bottom, self.right, absolute)
        return first if self.is_one_cell else f"{first}:{last}"

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def positions(self) -> Iterator[Position]:
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield row, column


WHOLE_SHEET = Area(1, 1, 1_048_576, 16_384)
