"""TEXT, whose format is written in the region's own codes."""

import re
from functools import lru_cache
from typing import Any

from hydroxl.engine.calendar import days_skipped
from hydroxl.engine.coercion import as_text, compare, decimal_of, number_text
from hydroxl.engine.functions.date_format import date_text, is_date_code
from hydroxl.engine.functions.maths import rounded
from hydroxl.engine.functions.registry import function
from hydroxl.engine.operators import COMPARISONS
from hydroxl.engine.regions import ENGLISH, Region, region
from hydroxl.engine.text_numbers import number_in
from hydroxl.engine.values import Failure, Unverified
from hydroxl.patterns import lazy_pattern

# A token that starts with a quote is literal text.
_TOKEN = lazy_pattern(
    r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|geral|standard|am/pm|a/p|e[+-]|r\$|'
    r"y+|m+|d+|h+|s+|a+|g+|.",
    re.I | re.DOTALL,
)
_COLOUR = lazy_pattern(r"\[(?:black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)\]", re.I)
_CURRENCY = lazy_pattern(r"\[\$([^\]-]*)(?:-0*[48]09)?\]|\[\$([^\]-]+)-\w+\]")
_CONDITION = lazy_pattern(r"\[(<=|>=|<>|=|<|>)(-?[\d.]+)\]")
_SHAPE = lazy_pattern(r"((?:[0#?]+(?:,[0#?]+)*)?)(,*)(?:\.([0#?]*)(,*))?(?:([eE][+-])[0#]+)?")
_AS_THEY_ARE = "$-+():!^&'~{}<>= €£¥°123456789"
_DIGITS = ("0", "#", "?")
_PADDING = {"0": "0", "#": "", "?": " "}


def _unknown(code: str) -> Unverified:
    return Unverified(f"the format {code!r} of its TEXT is not among those verified")


def _in_english(token: str, local: Region, code: str) -> str:
    word = token.lower()
    if word == local.general:
        return "General"
    if local is ENGLISH:
        return token
    if word == ENGLISH.general or _COLOUR.fullmatch(token) or re.match(r"\[[<=>].*\.", token):
        raise _unknown(code)
    if len(set(word)) == 1 and word[0] in local.date_letters:
        return ENGLISH.date_letters[local.date_letters.index(word[0])] * len(word)
    if len(set(word)) == 1 and word[0] in ENGLISH.date_letters:
        return f'"{token}"'  # no code there, so it is shown as it is
    return {local.decimal: ".", local.thousands: ","}.get(token, token)


@lru_cache(maxsize=1024)
def _sections(code: str, local: Region) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in (_in_english(each, local, code) for each in _TOKEN.findall(code)):
        if token == ";":
            sections.append([])
        elif len(token) > 1 and token[0] in '"\\_':
            sections[-1].append('"' + {'"': token[1:-1], "\\": token[1:], "_": " "}[token[0]])
        elif currency := _CURRENCY.fullmatch(token):
            sections[-1].append('"' + (currency[1] or currency[2] or ""))
        elif token in _AS_THEY_ARE or token == "R$":
            sections[-1].append('"' + token)
        elif token == '"':
            raise _unknown(code)
        elif not _COLOUR.fullmatch(token) and not (len(token) > 1 and token[0] == "*"):
            sections[-1].append(token)
    return sections


@function("TEXT", "vv")
def formatted(value: Any, format_code: Any) -> str:
    if type(format_code) is bool:
        raise Failure("#VALUE!")
    code = as_text(format_code)
    sections = _sections(code, region())
    number = (
        number_in(value) if type(value) is str else None if type(value) is bool else value or 0.0
    )
    if number is None:
        if len(sections) < 4 and "@" not in sections[-1]:
            return as_text(value)
        return _literally(sections[-1], {"@": as_text(value)}, code)
    if "@" in sections[-1]:
        sections = sections[:-1] or [["General" if x == "@" else x for x in sections[0]]]
    tokens, signed = _section_for(number, sections[:3], code)
    if any(map(is_date_code, tokens)):
        if number < 0 and not (signed and days_skipped()):  # 1904 dates may be negative
            raise Failure("#VALUE!") if signed else _unknown(code)
        if "#" in tokens:
            raise Failure("#VALUE!", "its format mixes a date with digits")
        marks = {"/": "/", ".": region().decimal, ",": region().thousands}
        return "-" * (number < 0) + _literally(date_text(abs(number), tokens), marks, code)
    if any(token.lower() == "general" for token in tokens):
        plain = _general(abs(number), code).replace(".", region().decimal)
        text = _literally(
            [x if x[0] == '"' else x.lower() for x in tokens], {"general": plain}, code
        )
        return "-" * (signed and number < 0) + text
    text, is_zero = _number(abs(number), tokens, code)
    return "-" * (signed and number < 0 and not is_zero) + text


def _general(number: float, code: str) -> str:
    """In eleven characters."""
    if len(plain := f"{decimal_of(number):f}") <= 11:
        return plain
    if 1e-4 <= number < 99_999_999_999.5:
        return number_text(float(rounded(number, max(0, 10 - len(str(int(number)))))))
    if not 1e-99 < number < 1e99:
        raise _unknown(code)
    digits, _, exponent = _number(number, _sections("0.#####E+00", ENGLISH)[0], code)[0].partition(
        "E"
    )
    return f"{digits.rstrip('.,')}E{exponent}"


def _section_for(number: float, sections: list[list[str]], code: str) -> tuple[list[str], bool]:
    """The section, and whether a minus sign goes before it."""
    tests = [_CONDITION.fullmatch(each[0]) if each else None for each in sections]
    if not any(tests):
        place = 1 if number < 0 else 2 if number == 0 else 0
        return (sections[place], not place) if place < len(sections) else (sections[0], True)
    if number >= 0 and tests[0]:
        for tokens, test in zip(sections, tests, strict=True):
            if not test or COMPARISONS[test[1]](compare(number, float(test[2])), 0):
                if not test and len(sections) == 3 and tokens is sections[1]:
                    break
                return tokens[bool(test) :], False
    raise _unknown(code)


def _literally(tokens: list[str], meanings: dict[str, str], code: str) -> str:
    if any(token[0] != '"' and token not in meanings for token in tokens):
        raise _unknown(code)
    return "".join(token[1:] if token[0] == '"' else meanings[token] for token in tokens)


def _number(number: float, tokens: list[str], code: str) -> tuple[str, bool]:
    """The text, and whether all of its digits are zero."""
    shape = "".join(token for token in tokens if token[0] != '"' and token != "%")
    parts = _SHAPE.fullmatch(shape)
    if not parts or (parts[2] and not parts[1]) or re.match(r"#\.##0", shape):
        raise _unknown(code)
    whole_places, decimals = parts[1].replace(",", ""), len(parts[3] or "")
    shift = 2 * tokens.count("%") - 3 * len(parts[2] + (parts[4] or ""))
    size, exponent = decimal_of(number).scaleb(shift), 0
    if parts[5] and size:
        places = len(whole_places)
        step, lead = (places, 0) if places > 1 and "#" in whole_places else (1, places - 1)
        exponent = (size.adjusted() - lead) // step * step
        if rounded(float(size.scaleb(-exponent)), decimals) >= 10**places:
            exponent += step
    size = rounded(float(size.scaleb(-exponent)), decimals)
    whole, _, fraction = f"{size:f}".partition(".")

    end = tokens.index(parts[5]) if parts[5] else len(tokens)
    point = tokens.index(".") if "." in tokens else end
    pieces = _whole_digits(whole.lstrip("0"), tokens[:point], "," in parts[1])
    if point < end:
        pieces += ['"' + whole.lstrip("0") * (not whole_places) + region().decimal]
        pieces += _decimal_digits(fraction.rstrip("0"), tokens[point + 1 : end])
    if parts[5]:
        sign = "-" if exponent < 0 else parts[5][1].strip("-")
        pieces += ['"' + parts[5][0] + sign]
        pieces += _whole_digits(str(abs(exponent)), tokens[end + 1 :], grouped=False)
    return _literally(pieces, {"%": "%", ",": ""}, code), bool(shape) and not size


def _whole_digits(digits: str, tokens: list[str], grouped: bool) -> list[str]:
    """Filled from the right; the first place takes all the digits that are left."""
    places = [place for place, token in enumerate(tokens) if token in _DIGITS]
    filled, count = list(tokens), 0
    for place in reversed(places):
        taken = digits if place == places[0] else digits[-1:]
        digits, text = digits[:-1], ""
        for digit in reversed(taken or _PADDING[tokens[place]]):
            starts_group = grouped and count and not count % 3
            mark = (" " if digit == " " else region().thousands) if starts_group else ""
            text, count = digit + mark + text, count + 1
        filled[place] = '"' + text
    return filled


def _decimal_digits(digits: str, tokens: list[str]) -> list[str]:
    remaining = iter(digits)
    return ['"' + next(remaining, _PADDING[x]) if x in _DIGITS else x for x in tokens]


@function("FIXED", "n ob")
def fixed(number: float, digits: float | None = None, ungrouped: bool = False) -> str:
    places = 2 if digits is None else int(digits)
    if places > 127:
        raise Failure("#VALUE!")
    text = f"{rounded(number, places):z{'' if ungrouped else ','}.{max(places, 0)}f}"
    return text.translate({ord("."): region().decimal, ord(","): region().thousands})
