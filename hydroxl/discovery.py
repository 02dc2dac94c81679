"""Imports every module of a package, so that a new formula or sheet needs no list updated."""

from importlib import import_module
from pathlib import Path


def modules_in(package: str) -> dict[str, Path]:
    root = Path(import_module(package).__path__[0])
    return {
        ".".join((package, *path.relative_to(root).with_suffix("").parts)): path
        for path in sorted(root.rglob("[!_.]*.py"))
    }


def import_all(package: str) -> None:
    for module in modules_in(package):
        import_module(module)
