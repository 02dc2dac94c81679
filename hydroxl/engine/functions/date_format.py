"""The date and time codes of TEXT. As in number_format, a token with a leading quote is text."""

import math
import re

from hydroxl.engine.calendar import LAST_DAY, days_skipped, year_month_day
from hydroxl.engine.regions import region
from hydroxl.engine.values import Failure
from hydroxl.patterns import lazy_pattern

_CODE = lazy_pattern(r"y+|m+|d+|h+|s+|\[(?:h+|m+|s+)\]|am/pm|a/p", re.IGNORECASE)
_SECONDS = {"h": 3600, "m": 60, "s": 1}


def is_date_code(token: str) -> bool:
    return _CODE.fullmatch(token) is not None


def date_text(number: float, tokens: list[str]) -> list[str]:
    """The tokens with each date code replaced by its text."""
    if number >= LAST_DAY + 1:
        raise Failure("#VALUE!")
    decimals = min(3, tokens.count("0"))
    moment, fraction = divmod(math.floor(number * 86_400 * 10**decimals + 0.5), 10**decimals)
    fraction_digits = iter(f"{fraction:0{decimals}}")
    days, seconds = divmod(moment, 86_400)
    hour = seconds // 3600
    codes = {place: x.lower() for place, x in enumerate(tokens) if is_date_code(x)}
    twelve_hours = any("/" in code for code in codes.values())
    letters = ["", *(code.lstrip("[")[0] for code in codes.values()), ""]
    filled = list(tokens)
    for order, (place, code) in enumerate(codes.items()):
        width = min(len(code), 2)
        if code[0] == "[":
            text = f"{moment // _SECONDS[code[1]]:0{len(code) - 2}}"
        elif code[0] == "a":
            text = (code.upper() if len(code) > 3 else tokens[place]).split("/")[hour >= 12]
        elif code[0] == "h":
            text = f"{(hour - 1) % 12 + 1 if twelve_hours else hour:0{width}}"
        elif code[0] == "s":
            text = f"{seconds % 60:0{width}}"
        elif code in ("m", "mm") and (letters[order] == "h" or letters[order + 2] == "s"):
            text = f"{seconds // 60 % 60:0{width}}"
        else:
            text = _date_part(days, code)
        filled[place] = '"' + text
    for place, token in enumerate(tokens):
        if token == "0" and "." in tokens[:place] and (digit := next(fraction_digits, "")):
            filled[place] = '"' + digit
    return filled


def _date_part(days: int, code: str) -> str:
    year, month, day = year_month_day(days)
    if code[0] == "y":
        return str(year) if len(code) > 2 else str(year)[2:]
    if len(code) < 3:
        return f"{day if code[0] == 'd' else month:0{len(code)}}"
    name = (
        region().days[(days + days_skipped()) % 7] if code[0] == "d" else region().months[month - 1]
    )
    return name[0] if code == "mmmmm" else name[:3] if len(code) == 3 else name
