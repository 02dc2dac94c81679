from pathlib import Path
from typing import Annotated

import typer

import hydroxl
from hydroxl.cli.options import AsJson, Force, Settings, assignments, check_new_workbook
from hydroxl.cli.report import report
from hydroxl.cli.saving import AsForm, save_as
from hydroxl.cli.tables import Newave, Outlet, Tables, with_tables


def command(
    sheets: Annotated[list[str], typer.Argument(help="Such as 572fv. Several make a plant.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The workbook to write.")],
    settings: Settings = None,
    tables: Tables = None,
    newave: Newave = None,
    outlet: Outlet = None,
    form: AsForm = None,
    force: Force = False,
    as_json: AsJson = False,
) -> None:
    """Make a calculated workbook from one template, or a plant from several."""
    check_new_workbook(output, force)
    result = hydroxl.new(
        *sheets, **with_tables(sheets, assignments(settings), tables, newave, outlet)
    )
    report(result, as_json, f"Wrote {output}", **save_as(result, output, form, force, as_json))
