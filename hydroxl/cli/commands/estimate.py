import json
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

import hydroxl
from hydroxl.cli.options import AsJson, Force, Settings, assignments, check_new_workbook
from hydroxl.cli.report import figure, report
from hydroxl.cli.saving import AsForm, Form, save_as
from hydroxl.cli.studies import progress_bar, records
from hydroxl.cli.tables import Tables, with_tables
from hydroxl.errors import UnusableFile
from hydroxl.language.translator import translate
from hydroxl.sheets.plant.reservoir import CURVE
from hydroxl.studies.estimate.estimate import Estimate


def command(
    sheets: Annotated[
        list[str] | None, typer.Argument(help="Sheets to keep, such as 574ccr. The rest is chosen.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The workbook; with --sites, a folder.")
    ] = None,
    settings: Settings = None,
    tables: Tables = None,
    sites: Annotated[
        Path | None, typer.Option("--sites", help="A CSV or xlsx file with a row for each site.")
    ] = None,
    form: AsForm = None,
    force: Force = False,
    as_json: AsJson = False,
) -> None:
    """Lay out and price a plant from P_ini, NA_max, NA_fu, Q_v and crest_length.

    dam_height, NA_min, A_res, waterway_length, mean_flow and any input of the sheets are optional.
    """
    kept = sheets or []
    inputs = assignments(settings)
    for table in tables or []:
        inputs = with_tables([*_sheets_with(table, kept)], inputs, [table])
    if sites:
        _compare(sites, output, kept, inputs, form, force, as_json)
    if form and not output:
        raise UnusableFile("--as is the form of the workbook to write; give -o its name")
    if output:
        check_new_workbook(output, force)
    result = hydroxl.estimate(*kept, **inputs)
    more = save_as(result, output, form, force, as_json) if output else {}
    if not as_json:
        typer.echo("\n".join(_choices(result)))
    choices = [each._asdict() for each in result.choices]
    closing = f"Wrote {output}" if output else "Nothing saved; -o writes the workbook"
    report(
        result,
        as_json,
        closing,
        sheets=result.sheets,
        choices=choices,
        unused=result.unused,
        **more,
    )


def _sheets_with(table: str, kept: list[str]) -> list[str]:
    """Sheets that have this table, since the layout is not chosen yet."""
    tab, _, name = table.partition("=")[0].strip().lower().rpartition("!")
    usual = {"route_cn": "576cn", "route_fu": "576fu", "stretches_ca": "576ca"}
    cofferdams = "573ert3" if "573ert3" in kept else "573ert12"
    if name == CURVE:  # it is on a plant's Project tab
        return ["574t", "57ope"]
    return [tab.strip("'") or (usual | {"sections": cofferdams}).get(name, "574t")]


def _choices(result: Estimate) -> Iterator[str]:
    for each in result.choices:
        yield f"{typer.style(f'{each.part.capitalize()}:', bold=True)} {each.name}"
        yield f"  {each.why}."
        if each.second is None:
            yield "  No other was priced."
        else:
            extra = each.second_costs
            money = (
                "" if extra is None else f", {figure(abs(extra))} {'less' if extra < 0 else 'more'}"
            )
            fault = f"; {each.second_fault}" if each.second_fault else ""
            yield f"  Second: {each.second_name}{money}{fault}."
    for name in result.unused:
        yield f"{name} is not used: this layout has no penstock or headrace."


def _compare(
    sites: Path,
    folder: Path | None,
    kept: list[str],
    inputs: dict[str, Any],
    form: Form | None,
    force: bool,
    as_json: bool,
) -> NoReturn:
    if folder is None or folder.suffix.lower() == ".xlsx":
        raise UnusableFile("--sites writes a workbook for each site; give -o a folder")
    with progress_bar() as progress:
        study = hydroxl.estimate_sites(
            sites, folder, *kept, inputs=inputs, overwrite=force, progress=progress
        )
    rows = records(study.table)
    if form:
        for path in (folder / row["file"] for row in rows if row["file"]):
            hydroxl.export(path, form.value).save(path, overwrite=True)
    if as_json:
        print(json.dumps({"sites": rows, "comparison": str(study.comparison)}, indent=1))
    else:
        for row in rows:
            per_kilowatt = translate(f"{figure(row['cost_per_kW'])} per kW")
            priced = f"{figure(row['total_cost']):>16}{per_kilowatt:>16}  {row['sheets']}"
            typer.echo(f"{row['site']:<24} {translate(row['error']) if row['error'] else priced}")
        warned = sum(bool(row["warnings"]) for row in rows)
        typer.echo(f"Wrote {study.comparison}, which lists the warnings of {warned} of the sites")
    raise typer.Exit(0 if study.is_complete else 1)
