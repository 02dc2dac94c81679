"""The number, date or time that Excel reads in a text."""

import math
import re
from functools import cache, lru_cache

from hydroxl.engine.calendar import counts_from_1904, day_number, year_month_day
from hydroxl.engine.regions import ENGLISH, REGIONS, Region, RegionNeeded, chosen_region
from hydroxl.engine.values import Failure, Unverified

_UNKNOWN = math.inf  # a reading that has not been seen in Excel
_DIGIT = re.compile("[0-9]")
_MISPLACED_MARKS = re.compile(r"[+-]?[\d.,]*(?:e[+-]?\d+)? *%?", re.I)  # such as 1.2.3
_FIRST_OLD_YEAR = 30  # of two digits


def number_in(text: str) -> float | None:
    """None if Excel reads no number, date or time in it."""
    if "*" in text or not _DIGIT.search(text):
        return None
    readings = _readings(text, chosen_region.get(), counts_from_1904.get())
    if len(readings) > 1:
        raise RegionNeeded
    if readings[0] == _UNKNOWN:
        raise Unverified(f"how Excel reads the text {text!r} is not verified, in any region")
    return readings[0]


def is_plain_number(text: str) -> bool:
    """As opposed to a date or a time."""
    regions = [chosen] if (chosen := chosen_region.get()) else REGIONS
    return any(_plain(text.strip(" "), each) is not None for each in regions)


@lru_cache(maxsize=65_536)
def _readings(text: str, chosen: Region | None, _from_1904: bool) -> list[float | None]:
    return list({_reading(text, each) for each in ([chosen] if chosen else REGIONS)})


def _reading(typed: str, region: Region) -> float | None:
    text = typed.strip(" ")
    if (number := _plain(text, region)) is not None or _MISPLACED_MARKS.fullmatch(text):
        return number
    if len(text) >= 60:
        return None
    if (moment := _moment(text, region)) is not None:
        if typed == text:
            return moment
        if typed[0] == " " and ":" not in text:
            return None  # a number may follow a space, but a date may not
    return _UNKNOWN if _doubtful(region).fullmatch(text) else None


@cache
def _number_pattern(region: Region) -> re.Pattern[str]:
    point, group, money = map(re.escape, (region.decimal, region.thousands, region.currency))
    return re.compile(
        rf"""(?P<bracket>\()? (?P<sign>[+-])? \ * (?P<money>(?:{money}|€)\ *)?
        (?(sign)|(?P<late_sign>[+-])?) (?={point}?[0-9])
        (?P<whole>[0-9]+(?:{group}[0-9]{{3,}})*)? (?:{point}(?P<fraction>[0-9]*))?
        (?P<power>[eE][+-]?[0-9]+)? \ * (?(money)|(?:(?P<percent>%)|€)?) (?(bracket)\))""",
        re.VERBOSE,
    )


def _plain(text: str, region: Region) -> float | None:
    """The number in a text such as -1.5e3, 12% or ($1,200)."""
    if not (match := _number_pattern(region).fullmatch(text)):
        return None
    first, *groups = (match["whole"] or "0").split(region.thousands)
    sign = match["sign"] or match["late_sign"] or ""
    if (sign and match["bracket"]) or (groups and (first[0] == "0" or max(map(len, groups)) > 3)):
        return _UNKNOWN
    digits = f"{first}{''.join(groups)}.{match['fraction'] or ''}{match['power'] or ''}"
    number = float(("-" if match["bracket"] else sign) + digits) / (100 if match["percent"] else 1)
    return number if math.isfinite(number) else None


def _months(region: Region) -> str:
    return "|".join(f"{name[:3]}(?:{name[3:]})?" for name in region.months)


@cache
def _doubtful(region: Region) -> re.Pattern[str]:
    """What Excel may read as a number, though in none of the ways above."""
    return re.compile(
        rf"""
        (?!\ *--) [-+(\ ]* (?:R?\$|[€£¥])? [-+(%\ ]*
            (?:\d[\d.\ ]*)? [,.]? \d[\d,]* (?:\.\d*)? (?:e[-+]?\d+)? [\ %€)]*
        | \d+ (?:\ \d+|\ ?[-/]\ ?\d+\ ?)? [-/] \ ?\d+ (?:\ [\d:.\ apm]+)?
        | \d+ (?::[\d.,]*)+ (?:\ ?[ap]m?)? | \d+\ [ap]m?
        | [-\d/\ ]* (?:{_months(region)}|{_months(ENGLISH)}|sept) [-\d/,.:\ ]* (?:[ap]m)?
        """,
        re.I | re.VERBOSE,
    )


@cache
def _moment_patterns(region: Region) -> list[re.Pattern[str]]:
    """Of a time, and then of each kind of date."""
    month, year, day = rf"(?P<m>{_months(region)})", r"(?P<y>\d{4}|\d\d)", r"(?P<d>\d\d?)"
    seconds = rf"\d\d?(?:{re.escape(region.decimal)}\d+)?"
    patterns = [
        rf"(?:^| +)(\d{{1,4}}):(\d\d?)(?::({seconds}))?(?: +([ap])m?)?$",
        rf"(?P<y>\d{{4}})[-/](?P<m>\d\d?)[-/]{day}",
        rf"{day}[-/ ]{month}[-/ ]{year}",
        rf"(?P<d>){month}[-/ ](?P<y>\d{{4}})",
    ]
    if region is ENGLISH:
        patterns += [rf"{month} {day}, {year}", rf"(?P<m>\d\d?)[-/]{day}[-/]{year}"]
    else:
        patterns.append(rf"{day}[-/](?P<m>\d\d?)[-/]{year}")
    return [re.compile(each, re.I) for each in patterns]


def _moment(text: str, region: Region) -> float | None:
    fraction, (time_pattern, *date_patterns) = 0.0, _moment_patterns(region)
    if time := time_pattern.search(text):
        hours, minutes = int(time[1]), int(time[2])
        seconds = float((time[3] or "0").replace(",", "."))
        if minutes > 59 or seconds >= 60 or (time[4] and hours > 12):
            return None
        if time[4]:
            hours = hours % 12 + 12 * (time[4] in "pP")
        fraction = (hours * 3600 + minutes * 60 + seconds) / 86_400
        if not (text := text[: time.start()]):
            return fraction
    for pattern in date_patterns:
        if match := pattern.fullmatch(text):
            names, year = [name[:3].lower() for name in region.months], int(match["y"])
            if len(match["y"]) == 2:
                year += 2000 if year < _FIRST_OLD_YEAR else 1900
            month = match["m"].lower()
            month = int(month) if month.isdigit() else names.index(month[:3]) + 1
            day = year, month, int(match["d"] or 1)
            try:
                number = day_number(*day)
            except Failure:
                return None
            return number + fraction if year_month_day(number) == day else None
    return None
