"""Text with ? for one character, * for any run of them and ~ before a character as itself."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

_PIECE = re.compile(r"~.|[^~]", re.DOTALL)


def has_wildcards(text: str) -> bool:
    return "*" in text or "?" in text or "~" in text


@lru_cache(maxsize=4096)
def wildcard_pattern(text: str, whole: bool) -> re.Pattern[str]:
    runs = [""]
    for piece in _PIECE.findall(text):
        if piece == "*":
            runs.append("")
        else:
            runs[-1] += "." if piece == "?" else re.escape(piece[-1])
    # Each run but the last takes its earliest place for good, so that matching never backtracks.
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    pattern = runs[0] + middle + (f".*?{runs[-1]}" if runs[1:] else "") + r"\Z" * whole
    return re.compile(pattern, re.IGNORECASE | re.DOTALL)


def wildcard_test(text: str) -> Callable[[Any], bool]:
    """Of a cell. Only a text passes."""
    if text.endswith("*") and not has_wildcards(start := text[:-1].lower()):
        # Far quicker than making a pattern.
        return lambda cell: type(cell) is str and cell.lower().startswith(start)
    match = wildcard_pattern(text, whole=True).match
    return lambda cell: type(cell) is str and match(cell) is not None
