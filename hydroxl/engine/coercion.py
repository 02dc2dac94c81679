"""How Excel turns one kind of value into another, and how it orders them."""

import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import Any

from hydroxl.engine.regions import english_word, region
from hydroxl.engine.text_numbers import number_in
from hydroxl.engine.values import Failure, Unverified
from hydroxl.errors import CellError

_LONGEST_PLAIN_NUMBER = 20
_BEFORE_DIGITS = ' \xa0!"#$%&()*,./:;?@[\\]^_`{|}~+<=>'
_IGNORED_IN_ORDER = "'-"
_RANKS = {float: 0, str: 1, bool: 2}
_BLANKS = {float: 0.0, str: "", bool: False}


def as_value(value: Any) -> Any:
    if type(value) is CellError:
        raise Failure(value)
    if value is not None and type(value) not in _RANKS:
        raise Unverified("it has a function or an array where one value is expected")
    return value


def as_number(value: Any) -> float:
    if type(value) is float:
        return value
    if type(value) is not str:
        return float(as_value(value) or 0)
    if (number := number_in(value)) is None:
        raise Failure("#VALUE!", f"the text {value!r} is not a number")
    return number


def english_text(value: Any) -> str:
    if type(value) is str:
        return value
    if type(value) is float:
        return number_text(value)
    return "" if as_value(value) is None else str(value).upper()


def as_text(value: Any) -> str:
    if type(value) is str:
        return value
    if type(value) is bool:
        return region().words[value]
    text = number_text(value) if type(value) is float else english_text(value)
    return text.replace(".", region().decimal) if "." in text else text


def as_bool(value: Any) -> bool:
    if type(value) is bool:
        return value
    if type(value) is not str:
        return bool(as_value(value))
    if (word := english_word(value)) not in ("TRUE", "FALSE"):
        raise Failure("#VALUE!", f"the text {value!r} is neither TRUE nor FALSE")
    return word == "TRUE"


def decimal_of(number: float) -> Decimal:
    """The 15 digits that Excel keeps."""
    return Decimal(f"{number:.15g}")


def to_15_digits(number: float) -> float:
    return float(f"{number:.15g}")


def number_text(number: float) -> str:
    text = f"{number + 0.0:.15G}"
    if "E" not in text:
        return text
    plain = f"{Decimal(text):f}"
    return plain if len(plain.lstrip("-")) <= _LONGEST_PLAIN_NUMBER else text


@lru_cache(maxsize=65_536)
def text_order(text: str) -> tuple[list[int], str, str]:
    """Sorts as Excel does: by letter first, then by accent, then by hyphen, ignoring case."""
    spelled = unicodedata.normalize("NFD", text.lower())
    kept = "".join(x for x in spelled if x not in _IGNORED_IN_ORDER)
    places = []
    for character in kept:
        if character in _BEFORE_DIGITS:
            places.append(_BEFORE_DIGITS.index(character))
        elif character.isascii() and character.isalnum():
            places.append(ord(character))
        elif not unicodedata.combining(character):
            raise Unverified(f"it puts text with {character!r} in order, which depends on language")
    return places, kept, spelled.replace("-", "\U0010ffff").replace("'", "\U0010fffe")


def compare(first: Any, second: Any) -> int:
    """Negative, zero or positive. Numbers come before text, and text before FALSE and TRUE."""
    if first is None or second is None:
        blank = _BLANKS.get(type(second if first is None else first), 0.0)
        first, second = blank if first is None else first, blank if second is None else second
    if type(first) is not type(second):
        return _RANKS[type(first)] - _RANKS[type(second)]
    if type(first) is str:
        if first.lower() == second.lower():
            return 0
        if first and second:
            first, second = text_order(first), text_order(second)
    elif first != second and abs(first - second) < 1e-14 * abs(first):
        first, second = to_15_digits(first), to_15_digits(second)
    return int(first > second) - int(first < second)
