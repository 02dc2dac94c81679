"""Precision as displayed: a cell holds no more digits than its number format shows."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from hydroxl.engine.coercion import decimal_of, to_15_digits
from hydroxl.engine.functions.maths import rounded
from hydroxl.engine.run import Run, Step
from hydroxl.engine.values import Grid, Unverified
from hydroxl.patterns import lazy_pattern

_DECORATION = lazy_pattern(r'"[^"]*"|[\\_*].|\[(?![<=>]|[hms]+\])[^\]]*\]', re.I | re.DOTALL)
_DIGITS = lazy_pattern(r"([0#?,]*?)(,*)(?:\.([0#?]*)(,*))?(e[0#]+)?")
_UNROUNDED = lazy_pattern(r"general|[ymdhs]|^[^0#?]*$")  # dates, times, and text in place of digits


def as_displayed(value: Any, code: str) -> Any:
    if type(value) is not float or not value:
        return value
    return _rounding(code, value < 0)(value)


def displayed_step(step: Step, code: str) -> Step:
    def displayed(run: Run, here: int) -> Any:
        value = step(run, here)
        return as_displayed(value.cells[0] if type(value) is Grid else value, code)

    return displayed


@lru_cache(maxsize=1024)
def _rounding(code: str, negative: bool) -> Callable[[float], float]:
    bare = _DECORATION.sub("", code).lower()
    sections = bare.split(";")
    section = sections[1] if negative and len(sections) > 1 else sections[0]
    unknown = Unverified(f"it is to be rounded as it is displayed, in the format {code!r}")
    if re.search(r"\[[<=>]", bare):
        raise unknown
    if _UNROUNDED.search(section):
        return to_15_digits
    parts = _DIGITS.fullmatch(re.sub(r"[^0#?.,e/]", "", section))
    if not parts or (parts[5] and len(parts[1]) != 1):
        raise unknown
    decimals = len(parts[3] or "")
    if parts[5]:
        return lambda x: float(rounded(x, decimals - decimal_of(x).adjusted()))
    decimals += 2 * section.count("%") - 3 * len(parts[2] + (parts[4] or ""))
    return lambda x: float(rounded(x, decimals))
