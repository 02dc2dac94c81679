from pathlib import Path
from typing import Annotated, Any

import typer

import hydroxl
from hydroxl.cli.options import AsJson, Force, Settings, assignments, check_new_workbook
from hydroxl.cli.report import report
from hydroxl.cli.tables import Tables, files_of
from hydroxl.errors import UnusableFile


def command(
    file: Annotated[Path, typer.Argument(help="The workbook.", readable=False)],
    output: Annotated[Path, typer.Option("--output", "-o", help="The workbook to write.")],
    add: Annotated[
        list[str] | None, typer.Option("--add", metavar="SHEET", help="Add a structure.")
    ] = None,
    remove: Annotated[
        list[str] | None, typer.Option("--remove", metavar="TAB", help="Remove a structure.")
    ] = None,
    replace: Annotated[
        list[str] | None,
        typer.Option("--replace", metavar="TAB=SHEET", help="Give a structure another type."),
    ] = None,
    settings: Settings = None,
    tables: Tables = None,
    force: Force = False,
    as_json: AsJson = False,
) -> None:
    """Rebuild an older or damaged workbook on today's templates, or change its structures."""
    if output.exists() and file.exists() and output.samefile(file):
        raise UnusableFile(
            f"{output}: is the original, which you need to keep; choose another name"
        )
    check_new_workbook(output, force)
    values: dict[str, Any] = assignments(settings)
    result = hydroxl.upgrade(
        file,
        add=add or (),
        remove=remove or (),
        replace=assignments(replace, "--replace"),
        tables=files_of(tables),
        **values,
    )
    result.save(output, overwrite=force)
    report(
        result,
        as_json,
        "\n".join([*result.summary, f"Wrote {output}"]),
        not_carried=[each._asdict() for each in result.not_carried],
        moves=[each._asdict() for each in result.moves],
        notes=result.notes,
    )
