"""Options, which are accepted in every language. Call these only once English has failed."""

import unicodedata
from collections.abc import Iterable
from functools import cache

from hydroxl.language.catalogue import catalogue_of
from hydroxl.language.choice import LANGUAGES


class InSense(str):
    """A result that is spelt as another option is, and translated otherwise."""

    key: str  # in the catalogue

    def __new__(cls, word: str, sense: str = "") -> "InSense":
        made = super().__new__(cls, word)
        made.key = f"{word} ({sense})"
        return made


def without_sense(key: str) -> str:
    return key.partition(" (")[0]


def _bare(word: str) -> str:
    """Without case, accents or hyphens, which people type in any way."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", word.lower())))


@cache
def _english() -> dict[str, str]:
    catalogues = map(catalogue_of, LANGUAGES[1:])
    pairs = (pair for each in catalogues for pair in each.options.items())
    return {_bare(y): without_sense(x) for x, y in pairs if x != y}


def in_english(word: str) -> str:
    """The English option, or the word itself if it translates none."""
    return _english().get(_bare(word), word)


def same_option(typed: str, options: Iterable[str]) -> str | None:
    """The one of `options` that means what was typed, whatever language each is in."""
    meaning = in_english(typed).lower()
    return next((each for each in options if in_english(each) == meaning), None)
