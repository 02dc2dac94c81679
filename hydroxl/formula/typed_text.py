"""Numbers and words as people type them."""

import math

from hydroxl.errors import UnreadableInput
from hydroxl.patterns import lazy_pattern

_NUMBER = lazy_pattern(r"([+-]?) ?([0-9.,' ]*[0-9][.,]?)([eE][+-]?[0-9]+)? ?(%?)")
_PLAIN = lazy_pattern(r"[0-9]*[.,]?[0-9]*")
_GROUPED = lazy_pattern(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]*)?")
_EITHER = lazy_pattern(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")


def tidy(text: str) -> str:
    """The text without stray or non-breaking spaces."""
    return " ".join(text.split())


def read_number(text: str, decimal_mark: str | None = None) -> float:
    """Read 1234.5, 1234,5, 1.234,5, 1,234.5, 1 234,5, 12%, or (5) for −5 as in accounts.

    `1,234` and `1.234` mean different things in different countries. They are refused unless
    `decimal_mark` says which mark this source uses for decimals.
    """
    typed = tidy(text).replace("−", "-").replace("’", "'")
    if typed.startswith("(") and typed.endswith(")"):
        typed = f"-{typed[1:-1]}"
    match = _NUMBER.fullmatch(typed)
    if not match:
        raise UnreadableInput(f"{text!r} is not a number")
    sign, digits, exponent, percent = match.groups()
    either = None if exponent else _EITHER.fullmatch(digits)
    if either and decimal_mark is None:
        whole, fraction = digits.split(either[1])
        raise UnreadableInput(
            f"{text!r} is ambiguous: write {whole}{fraction} for thousands,"
            f" or {digits}0 for decimals"
        )
    if _PLAIN.fullmatch(digits) and not (either and either[1] != decimal_mark):
        plain = digits
    elif grouped := _GROUPED.fullmatch(digits):
        plain = digits.replace(grouped[1], "")
    else:
        raise UnreadableInput(f"{text!r} is not a number")
    number = float(sign + plain.replace(",", ".") + (exponent or ""))
    if not math.isfinite(number):
        raise UnreadableInput(f"{text!r} is too large")
    return number / 100 if percent else number


def read_setting(text: str) -> float:
    """A number typed on the command line, where a point is a decimal point, as in the docs."""
    return read_number(text, None if "," in text else ".")


def as_thousands(text: str) -> float | None:
    """What a setting such as 250.000 would be to someone who writes thousands with a point."""
    either = _EITHER.fullmatch(text.strip().lstrip("+-"))
    return read_number(text, ",") if either and either[1] == "." else None


def shown(value: object) -> str:
    """A value as messages quote it."""
    return f"{value:.10g}" if isinstance(value, float) else str(value)
