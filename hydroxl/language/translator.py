"""Translates a finished English text, by finding the messages that it was composed from.

A message may have placeholders: `{0} must be {1}`. In its translation `{0}` stands for the text
found there, untouched, as suits a name, a number or the user's words; `{1:t}` stands for that text
translated in its turn.
"""

import re
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache, reduce
from operator import or_
from typing import NamedTuple

from hydroxl.language.catalogue import Catalogue, catalogue_of
from hydroxl.language.choice import ENGLISH, wanted
from hydroxl.language.options import InSense
from hydroxl.patterns import lazy_pattern

PLACEHOLDER = lazy_pattern(r"\{(\d+)(:t)?\}")
# A word, and not part of a name, a path or a flag.
_WORD = lazy_pattern(r"(?<![\w!/\\.-])[A-Z]?[a-z]{2,}(?![\w(!\\]|\.\w)|(?<=/)unit\b")
_SYMBOLS = lazy_pattern(
    "[kcm][mg]|ha|rpm|gl|un|ln|log|exp|max|min|sin|cos|tan|hydroxl|[A-Z][a-z]|ns|fp"
)
# Not a name such as Salto do Meio, nor one with its unit or its value.
_PROSE = lazy_pattern(r"(^|\s)(?!d[aeo]s? )[a-z]{2,} (?![(=])|: |\d\. [A-Z][a-z]|\b(is|it|has)$")
_CLAUSE = lazy_pattern(r" (is|must) |^row ")
_LEAD = lazy_pattern(r"\w+: ")  # as telling as a longer message, since it comes first
_LEADS_IN = lazy_pattern(r"[.;:]( |$)|^,|^57\d?[a-z]\w*( |$)")
_THOUSANDS = lazy_pattern(r"-?\d{1,3}(,\d{3})+")
# Punctuation around a text, and the marks that stand for cells after it.
_MARGINS = lazy_pattern(r"([\s.,;:([\])]*)(.*?)([\s.,;:)\]\ue000-\ue0ff]*)", re.DOTALL)
# After the number of an account, an item or a sheet.
_NUMBERED = lazy_pattern(r"([.\d]+ |57\d?[a-z]\w* )([A-Z].*)", re.DOTALL)
# A label with its unit, or before a colon or a full stop.
_LABELLED = tuple(
    map(lazy_pattern, (r"(.*?)(\s\([^()]*\))(: .*)?", r"([A-Z][^:]*)(: .*)", r"(.*)(\.)"))
)
_FINDING = lazy_pattern(
    r"([A-Z][a-z]+)( [^:!, ]+![A-Z]+\d+: )(.*)"
)  # its kind, its cell and itself
# A name, and what another part of the source says of it.
_SAID_OF = lazy_pattern(
    r"(?!it |th[aei])((?:[a-z]\w*|\w+_\w*|[A-Z]|'[^']*'):? )"
    r"((?:is|was|must|has|had|needs|now|there) .+)"
)
_JOINTS = ("\n", ". ", "; ", ": ", " (", ", ", " [", "] ", ") ")
_MOST_JOINTS = 12  # a text with more is a list, and is cut at all of one kind
_TELLING = 12  # letters of a message that is not met by chance in other prose


def has_words(text: str) -> bool:
    return any(not _SYMBOLS.fullmatch(word) for word in _WORD.findall(text))


class _Pattern(NamedTuple):
    message: str
    longest: str  # of its fixed parts, without its first letter
    letters: int

    def rank(self) -> tuple[bool, bool, int, str]:
        """The outermost is tried first: a clause holds phrases, and "the x" holds "x of y"."""
        is_clause = bool(_CLAUSE.search(self.message) or _LEAD.match(self.message))
        is_open = self.message.startswith("{") and not is_clause and self.letters < 2 * _TELLING
        return not is_clause, is_open, -self.letters, self.message

    def values_in(self, text: str) -> Iterator[dict[str, str]]:
        """What its placeholders may have held, the shortest first and then the longest."""
        for any_text in (".*?", ".*"):
            if match := _expression(self.message, any_text).fullmatch(text):
                yield match.groupdict()


@cache
def _expression(message: str, any_text: str) -> re.Pattern[str]:
    pieces = re.split(r"\{(\d+)\}", message)
    parts = (f"(?P<n{x}>{any_text})" if n % 2 else re.escape(x) for n, x in enumerate(pieces))
    return re.compile("".join(parts))


class Translation(NamedTuple):
    text: str
    messages: frozenset[str] = frozenset()  # those that it was made from
    left: int = 0  # characters that may still be English

    def __or__(self, other: "Translation") -> "Translation":
        text, left = self.text + other.text, self.left + other.left
        return Translation(text, self.messages | other.messages, left)


def _is_name(text: str) -> bool:
    return text.islower() and " " not in text


def _spellings(text: str) -> list[str]:
    """A label may have been given or lost its capital."""
    return [text, text[0].swapcase() + text[1:]] if re.match("[A-Za-z][a-z ]", text) else [text]


def _cased(found: Translation, text: str, spelt: str) -> Translation:
    return found if text == spelt else _with_case(found, text[0].isupper())


def _with_case(found: Translation, capital: bool) -> Translation:
    first, rest = found.text[:1], found.text[1:]
    if rest[:1].isupper():  # an abbreviation
        return found
    return found._replace(text=(first.upper() if capital else first.lower()) + rest)


class Translator:
    def __init__(self, catalogue: Catalogue) -> None:
        self.options = catalogue.options
        self._messages = catalogue.options | catalogue.messages
        self.attempt = lru_cache(maxsize=50_000)(self._attempt)

    def text(self, text: str) -> str:
        """What is not in the catalogue stays as it is."""
        return self.attempt(text).text

    def option(self, word: str) -> str:
        return self.options.get(word.key if isinstance(word, InSense) else word, word)

    @cached_property
    def _patterns(self) -> list[_Pattern]:
        fixed = {x: re.split(r"\{\d+\}", x) for x in self._messages if "{0}" in x}
        found = (_Pattern(x, max(y, key=len)[1:], len("".join(y))) for x, y in fixed.items())
        return sorted(found, key=_Pattern.rank)

    def _attempt(self, text: str) -> Translation:
        if whole := self._whole(text):
            return whole
        if not has_words(text):
            return Translation(text)
        best = Translation(text, left=len(text))
        for each in self._readings(text):
            if not each.left:
                return each
            best = each if each.left < best.left else best
        return best

    def _whole(self, text: str) -> Translation | None:
        for message in _spellings(text):
            if found := self._messages.get(message):
                return _cased(Translation(found, frozenset([message])), text, message)
        return None

    def _readings(self, text: str) -> Iterator[Translation]:
        if text != (inner := text.strip()):
            before, _, after = text.partition(inner)
            yield Translation(before) | self.attempt(inner) | Translation(after)
            return
        if found := _FINDING.fullmatch(text):
            yield self.attempt(found[1]) | Translation(found[2]) | self.attempt(found[3])
            return
        for head, *rest in (x.groups("") for form in _LABELLED if (x := form.fullmatch(text))):
            if head + ": {0}" not in self._messages and (label := self._whole(head)):
                yield reduce(or_, map(self.attempt, rest), label)
        if numbered := _NUMBERED.fullmatch(text):
            yield Translation(numbered[1]) | self.attempt(numbered[2])
        spellings = _spellings(text)
        for pattern in [each for each in self._patterns if each.longest in text]:
            # Its first word may have changed case, unless that is a placeholder or another message.
            has_twin = pattern.message[0].swapcase() + pattern.message[1:] in self._messages
            for spelt in spellings[: 1 if has_twin else 2]:
                for values in pattern.values_in(spelt):
                    if filled := self._filled(pattern, values, spelt):
                        yield _cased(filled, text, spelt)
        margins = _MARGINS.fullmatch(text)
        assert margins is not None
        before, middle, after = margins.groups()
        for kept in (after[:1], "") if before or after else ():
            if middle + kept != text:
                bare = self.attempt(middle + kept)
                yield Translation(before) | bare | Translation(after.removeprefix(kept))
        if after != "." and not (before or after) and (ended := self._whole(f"{text}.")):
            yield ended._replace(text=ended.text.removesuffix("."))
        yield from self._in_parts(text)
        if (found := _SAID_OF.fullmatch(text)) and not (said := self.attempt(found[2])).left:
            yield Translation(found[1]) | said

    def _in_parts(self, text: str) -> Iterator[Translation]:
        if sum(map(text.count, _JOINTS)) > _MOST_JOINTS:
            joint = next(each for each in _JOINTS if each in text)
            parts = map(self.attempt, text.split(joint))
            yield reduce(lambda start, part: start | Translation(joint) | part, parts)
            return
        for joint in _JOINTS:
            for match in re.finditer(f"(?<=.){re.escape(joint)}", text):
                first, rest = text[: match.start()], text[match.start() :]
                is_name = joint == ": " and _is_name(first)
                start = Translation(first) if is_name else self.attempt(first)
                yield start | self.attempt(rest)

    def _filled(self, pattern: _Pattern, values: dict[str, str], text: str) -> Translation | None:
        pieces = PLACEHOLDER.split(self._messages[pattern.message])
        is_moved = pattern.message.startswith("{0}") and pieces[:2] != ["", "0"]
        if is_moved and _LEADS_IN.search(values["n0"]):
            return None  # it would put its first words before those of another phrase
        filled = Translation(pieces[0], frozenset([pattern.message]))
        for number, translated, after in zip(*(pieces[n::3] for n in (1, 2, 3)), strict=True):
            value = values[f"n{number}"]
            if _THOUSANDS.fullmatch(value) and not after[:1].isdigit():
                piece = Translation(value.replace(",", " "))  # a comma would read as decimal
            elif translated and not (after.startswith(": ") and _is_name(value)):
                piece = self.attempt(value)
            elif not _PROSE.search(value):
                piece = Translation(value)
            else:  # the user's words, or a whole message of ours where a name was expected
                known = self._whole(value) if len(value) > 2 * _TELLING else None
                piece = known or Translation(value, left=len(value))
            was_first, is_first = pattern.message.startswith(f"{{{number}}}"), not filled.text
            if translated and was_first != is_first and piece.text != value:
                piece = _with_case(piece, is_first and text[0].isupper())
            if translated and was_first and not is_first and value[:1].islower():
                filled = _with_case(filled, capital=False)
            filled |= piece | Translation(after)
        is_telling = pattern.letters >= _TELLING or _LEAD.match(pattern.message)
        return filled if is_telling or not filled.left else None


@cache
def translator_of(language: str) -> Translator:
    return Translator(catalogue_of(language))


def translate(text: str, language: str | None = None) -> str:
    """Into this language, or else the one that is wanted."""
    language = language or wanted()
    return text if language == ENGLISH else translator_of(language).text(text)
