"""How much room a text takes. Widths are in digits of the workbook's font, as Excel's are."""

import math
import re
from functools import lru_cache
from typing import Any, NamedTuple

from hydroxl.workbook.layout import styles
from hydroxl.workbook.layout.page import Entry

# The larger of Verdana's and DejaVu Sans's, by groups of letters.
_WIDTHS = {
    letter: width
    for letters, width in [
        ("il'í", 0.45),
        (" .,jf", 0.56),
        ("rt()I:;-/!|J³²°", 0.68),
        ("sczç", 0.86),
        ("aeokvxyáàâãéêóôõ", 0.97),
        ("ABCEKPRSVXYZÁÉ", 1.09),
        ("DGHNOQU&", 1.21),
        ("wM+=×−<>", 1.33),
        ("mW%", 1.62),
    ]
    for letter in letters
}
_BOLD, _PADDING, _INDENT = 1.13, 0.7, 1.3
TALLEST = 405.0  # points
_WORDS = re.compile(r" *[^ ]+ *")


class Shown(NamedTuple):
    """A cell that holds something, as it is displayed."""

    row: int
    column: int
    entry: Entry
    text: str
    is_number: bool


def displayed(value: Any, entry: Entry) -> str:
    if isinstance(value, bool) or not isinstance(value, float | int):
        return "" if value is None else str(getattr(value, "code", value))
    pattern = styles.number_format(entry.format_of) if entry.format_of else "General"
    if pattern == "General":
        return f"{value:.8g}"
    decimals = pattern.partition(".")[2].count("0")
    return f"{value:.{decimals}%}" if pattern.endswith("%") else f"{value:,.{decimals}f}"


@lru_cache(maxsize=8192)
def _plain_width(text: str) -> float:
    return sum(_WIDTHS.get(letter, 1.0) for letter in text)


def _stretch_and_margin(style: str) -> tuple[float, float]:
    font, alignment = styles.font_and_alignment(style)
    stretch = font.sz / styles.SIZE * (_BOLD if font.b else 1)
    return stretch, _PADDING + _INDENT * alignment.indent


def width_of(text: str, style: str) -> float:
    """On one line."""
    stretch, margin = _stretch_and_margin(style)
    return max(map(_plain_width, text.split("\n"))) * stretch + margin


def longest_word(text: str, style: str) -> float:
    return max((width_of(word, style) for word in text.split()), default=0)


def lines_of(text: str, style: str, width: float) -> int:
    stretch, margin = _stretch_and_margin(style)
    room, lines = max((width - margin) / stretch, 1), 0
    for paragraph in text.rstrip("\n").split("\n"):
        lines, used = lines + 1, 0.0
        for word in _WORDS.findall(paragraph):
            bare = _plain_width(word.rstrip())
            if used and used + bare > room:
                lines, used = lines + 1, 0
            broken = math.ceil(bare / room) - 1  # a word that is longer than a line
            lines, used = lines + broken, used + _plain_width(word) - broken * room
    return lines


def lines_in(height: float, style: str) -> int:
    return next(lines for lines in range(99, 0, -1) if _height_of(lines, style) <= height)


def height_of(lines: int, style: str) -> float:
    return min(_height_of(lines, style), TALLEST)


def _height_of(lines: int, style: str) -> float:
    """In whole pixels, to which Excel would round it."""
    size = styles.font_and_alignment(style)[0].sz
    return float(round((lines * 1.215 * size + 0.6) / 0.75) * 0.75)
