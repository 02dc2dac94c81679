"""The one exception family, and Excel's error values."""

from collections.abc import Iterable
from dataclasses import dataclass, field


class HydroxlError(ValueError):
    """Something the user can mend. The message says what and how."""

    code = "#VALUE!"


class ImpossibleInput(HydroxlError):
    """A number, or a blank, for which there is no answer."""

    code = "#NUM!"


class UnreadableInput(HydroxlError):
    """Text that is no number, or a word that is no option."""


class UnknownName(HydroxlError, KeyError):
    """A sheet, function or cell name that does not exist, or that is on several tabs."""

    def __str__(self) -> str:
        return str(self.args[0])


class UnusableFile(HydroxlError):
    """A file that cannot be read or written."""


class RangeWarning(UserWarning):
    """A fitted curve was used outside the range it was fitted on."""


@dataclass(frozen=True)
class CellError:
    """An Excel error value, such as #NUM!, with the reason where it is known."""

    code: str
    reason: str = field(default="", compare=False)

    def __str__(self) -> str:
        return self.code


def suggestion(typed: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known name, or nothing."""
    from difflib import get_close_matches

    by_key = {name.lower(): name for name in known}
    nearest = get_close_matches(typed.lower(), by_key, n=1, cutoff=0.5)
    return f" Did you mean {by_key[nearest[0]]}?" if nearest else ""
