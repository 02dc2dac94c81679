"""Finds a name such as `H_1` or `572fv!H_1` among a workbook's tabs."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Generic, TypeVar

from hydroxl.errors import UnknownName, suggestion

PROJECT = "Project"  # the tab whose names win in a plant
MACHINERY = "hc_"  # the prefix of names that hydroxl keeps for itself
PROJECT_NAME = "project_name"
STAND_INS = "Stand-ins in the total"  # a section of the Project tab, which the Summary repeats
VIEW = "hc_view"  # marks a tab that only shows what the others calculate
SHEET_ID = "hc_sheet"  # names the cell that says which template a tab came from

# Excel refuses a name that reads as a reference in R1C1 style, and spells that with the local
# initials of row and column: L1C1 in Portuguese and French, F1C1 in Spanish, Z1S1 in German.
_REFERENCE = re.compile(r"[RLF]\d*(C\d*)?|C\d*|Z\d*(S\d*)?|S\d*", re.IGNORECASE)

T = TypeVar("T")


def stored_name(name: str) -> str:
    """The name as a workbook defines it: `L_` for `L`, which Portuguese Excel keeps for itself."""
    return f"{name}_" if _REFERENCE.fullmatch(name) else name


def declared_name(stored: str) -> str:
    """The name that a template declares, and that commands and results use: `L` for `L_`."""
    return stored[:-1] if stored[-1:] == "_" and stored_name(stored[:-1]) == stored else stored


class Names(Mapping[str, T], Generic[T]):
    """A name is bare where that is unambiguous, else `tab!name`. Letter case is ignored."""

    def __init__(self, entries: Iterable[tuple[str | None, str, T]]) -> None:
        """Each entry is (tab, name, target); the tab is None for a workbook-wide name."""
        homes: dict[str, list[tuple[str | None, str, T]]] = defaultdict(list)
        for entry in entries:
            homes[entry[1].lower()].append(entry)
        self._listed: dict[str, T] = {}
        self._found: dict[str, T] = {}
        self._ambiguous: dict[str, list[str]] = {}
        for key, group in homes.items():
            winners = [each for each in group if each[0] is None] or [
                each for each in group if each[0] == PROJECT or len(group) == 1
            ]
            if winners:
                _, name, target = winners[0]
                self._listed[name] = self._found[key] = target
            else:
                self._ambiguous[key] = [f"{tab}!{name}" for tab, name, _ in group]
            for tab, name, target in group:
                if tab is not None:
                    self._found[f"{tab}!{name}".lower()] = target
                    if len(group) > 1:
                        self._listed[f"{tab}!{name}"] = target

    def _key(self, typed: str) -> str:
        if (typed := typed.lower()) in self._found:
            return typed
        tab, _, name = (each.strip() for each in typed.rpartition("!"))
        tab = tab.removeprefix("'").removesuffix("'")
        start = f"{tab}!" if tab else ""
        return start + (name if start + name in self._found else declared_name(name))

    # Mapping's own `in` and `get` would look for a suggestion on every miss.
    def __contains__(self, typed: object) -> bool:
        return isinstance(typed, str) and self._key(typed) in self._found

    def get(self, typed: str, default: Any = None, /) -> T | Any:
        return self._found.get(self._key(typed), default)

    def __getitem__(self, typed: str) -> T:
        key = self._key(typed)
        if key in self._found:
            return self._found[key]
        if key in self._ambiguous:
            raise UnknownName(
                f"{typed} is on several tabs; write one of {', '.join(self._ambiguous[key])}"
            )
        raise UnknownName(f"There is no name {typed}.{suggestion(typed, self._listed)}")

    def __iter__(self) -> Iterator[str]:
        return iter(self._listed)

    def __len__(self) -> int:
        return len(self._listed)
