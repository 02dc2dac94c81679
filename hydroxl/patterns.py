"""Regular expressions that a run may never need. Compiling them all would slow every start."""

import re
from typing import Any, AnyStr, cast


class _Uncompiled:
    def __init__(self, text: Any, flags: int) -> None:
        self._source = text, flags

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        setattr(self, name, found := getattr(re.compile(*self._source), name))
        return found


def lazy_pattern(text: AnyStr, flags: int = 0) -> re.Pattern[AnyStr]:
    """Call its own methods; `re.sub` and its kin do not take it."""
    return cast("re.Pattern[AnyStr]", _Uncompiled(text, flags))
