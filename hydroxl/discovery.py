"""Imports every module of a package, so that a new formula or sheet needs no list updated."""

import os
from importlib import import_module
from pathlib import Path


def modules_in(package: str) -> dict[str, Path]:
    """Path's own search is slower, and every start pays for it."""
    root = import_module(package).__path__[0]
    found = (
        (
            f"{package}{folder.removeprefix(root).replace(os.sep, '.')}.{name[:-3]}",
            Path(folder, name),
        )
        for folder, _, names in os.walk(root)
        for name in names
        if name.endswith(".py") and name[0] not in "_."
    )
    return dict(sorted(found))


def import_all(package: str) -> None:
    for module in modules_in(package):
        import_module(module)
