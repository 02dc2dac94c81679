"""The options that fill a workbook's tables from files."""

from pathlib import Path
from typing import Annotated, Any

import typer

import hydroxl
from hydroxl.cli.options import assignments

Tables = Annotated[
    list[str] | None,
    typer.Option("--table", metavar="NAME=FILE", help="Fill a table from a CSV or xlsx file."),
]
Newave = Annotated[
    Path | None,
    typer.Option("--newave", metavar="FOLDER", help="Load existing plants from a NEWAVE deck."),
]
Outlet = Annotated[
    str | None,
    typer.Option("--outlet", metavar="NUMBER_OR_NAME", help="The last plant to load from it."),
]


def files_of(typed: list[str] | None) -> dict[str, list[Path]]:
    files: dict[str, list[Path]] = {}
    for each in typed or []:
        [(name, file)] = assignments([each], "--table").items()
        same = next((x for x in files if x.lower() == name.lower()), name)
        files.setdefault(same, []).append(Path(file))
    return files


def with_tables(
    sheets: list[str],
    settings: dict[str, str],
    typed: list[str] | None,
    newave: Path | None = None,
    outlet: str | None = None,
) -> dict[str, Any]:
    """The settings, with what the files hold. The readers' notes go to standard error."""
    if not (typed or newave or outlet):
        return settings
    loaded = hydroxl.load(*sheets, tables=files_of(typed), newave=newave, outlet=outlet)
    for note in loaded.notes:
        typer.echo(note, err=True)
    chosen = {name.rpartition("!")[2].lower() for name in settings}
    return settings | {
        name: value
        for name, value in loaded.items()
        if isinstance(value, list) or name not in chosen
    }
