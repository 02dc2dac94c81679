"""Finds the references, names and calls in a formula's text."""

import re
from collections.abc import Callable

from hydroxl.patterns import lazy_pattern
from hydroxl.xlsx.addresses import WHOLE_SHEET, Area, column_letters, column_number

_SHEET = r"(?:'(?:[^']|'')+'|(?:\[\d+\])?[\w.]*(?::[\w.]+)?)!"
_CELL = r"\$?[A-Za-z]{1,3}\$?\d+"
RANGE = rf"{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?\d+:\$?\d+"
NAME = r"(?:[^\W\d]|\\)[\w.?\\]*"
BRACKETS = r"\[(?:'.|[^\[\]]|\[(?:'.|[^\[\]])*\])*\]"  # of a table's column

# Exactly one of `range`, `call`, `table` and `name` is set on a match that has a meaning here;
# text, errors and numbers match only so that nothing inside them is taken for a name.
TOKEN = lazy_pattern(
    rf"""
    "(?:[^"]|"")*"
    | \#[A-Z_]+(?:/0!|/A|[!?])
    | (?P<sheet>{_SHEET})?
      (?: (?P<range>{RANGE})(?![\w.(\[!])
        | (?P<call>{NAME})\(
        | (?P<table>(?:{NAME})?{BRACKETS})
        | (?P<name>{NAME})
        | \#REF!
      )
    | \d+\.?\d*(?:[eE][+-]?\d+)?
    """,
    re.VERBOSE,
)
_PART = lazy_pattern(r"(\$?)([A-Za-z]+|\d+)")
# TOKEN's ranges alone, found faster by passing over all between them at once.
_A_RANGE = rf"(?:{RANGE})(?![\w.(\[!?\\])"
_RANGES = lazy_pattern(
    rf"""({_A_RANGE})
    | (?: [-+*/^&=<>(),%] | "[^"]*" | '[^']*' | {BRACKETS} | (?!{_A_RANGE})[\w.?\\]+ )++
    """,
    re.VERBOSE,
)
_MAY_MOVE = lazy_pattern(r"[A-Za-z$]\d|[A-Za-z\d]:[$A-Za-z\d]")


def sheet_name(prefix: str) -> str:
    """The sheet in a prefix such as `'My tab'!`."""
    name = prefix[:-1]
    return name[1:-1].replace("''", "'") if name.startswith("'") else name


def area_of(text: str) -> Area | None:
    """Like Area.parse, but whole rows and columns too."""
    if not re.fullmatch(RANGE, text):
        return None
    if area := Area.parse(text):
        return area
    first, last = text.replace("$", "").split(":")
    if first.isdigit():
        return WHOLE_SHEET._replace(top=int(first), bottom=int(last))
    return WHOLE_SHEET._replace(left=column_number(first), right=column_number(last))


class Pattern:
    """A formula's text with its relative references held apart, to be written for any cell."""

    __slots__ = ("_moving", "_template", "identity")

    def __init__(self, formula: str, row: int, column: int) -> None:
        moving: list[tuple[bool, int]] = []  # whether a row or a column, and its distance

        def cut_part(part: re.Match[str]) -> str:
            if part[1]:
                return part[0]
            is_row = part[2].isdigit()
            moving.append(
                (is_row, int(part[2]) - row if is_row else column_number(part[2]) - column)
            )
            return "%s"

        def cut(token: re.Match[str]) -> str:
            return _PART.sub(cut_part, token[0]) if token[1] else token[0]

        self._template, self._moving = formula.replace("%", "%%"), moving
        if _MAY_MOVE.search(formula):
            self._template = _RANGES.sub(cut, self._template)
        self.identity = (self._template, *moving)  # the same for a formula and its copies

    def at(self, row: int, column: int) -> str:
        return self._template % tuple(
            [
                row + distance if is_row else column_letters((column + distance - 1) % 16_384 + 1)
                for is_row, distance in self._moving
            ]
        )

    def down(self, column: int) -> Callable[[int], str]:
        """`at` for one column, and several times as quick."""
        distances = [distance for is_row, distance in self._moving if is_row]
        fillings = (
            "\0" if is_row else column_letters((column + distance - 1) % 16_384 + 1)
            for is_row, distance in self._moving
        )
        pieces = (self._template % tuple(fillings)).split("\0")
        if len(pieces) != len(distances) + 1:
            return lambda row: self.at(row, column)
        return with_rows(pieces, distances)


def with_rows(pieces: list[str], distances: list[int]) -> Callable[[int], str]:
    """Writes a text for any row: between the pieces, a number at each distance from that row."""
    if not distances:
        return lambda row: pieces[0]
    if distances.count(distance := distances[0]) == len(distances):
        return lambda row: f"{row + distance}".join(pieces)
    template = "%d".join([each.replace("%", "%%") for each in pieces])
    return lambda row: template % (*map(row.__add__, distances),)
