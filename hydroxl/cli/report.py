"""Shows a recalculated workbook on screen or as JSON."""

import json
from collections.abc import Iterator
from typing import Any, NoReturn

import typer

from hydroxl.language.choice import ENGLISH, wanted
from hydroxl.language.translator import translate
from hydroxl.sheets.messages import GIVEN, STAND_IN_ADVICE, STAND_IN_SHARE
from hydroxl.workbook.findings import FOLLOWS, Finding
from hydroxl.workbook.recalculation import Recalculation
from hydroxl.xlsx.addresses import Address

_MOST_SHOWN, _MOST_ESTIMATES = 20, 6
_LISTS = ("errors", "warnings", "unverified", "estimated", "examples")
_KEY_LABEL, _KEY_FIGURE, _KEY_ROWS = 6, 8, range(1, 6)


def report(result: Recalculation, as_json: bool, closing: str, **more: Any) -> NoReturn:
    """Print, and exit with 1 if any cell is in error or unverified."""
    if as_json:
        print(json.dumps(as_dict(result) | more, indent=1, default=str))
    else:
        for line in (*_key_figures(result), *_site_data(result)):
            typer.echo(line)
        show_findings("Warning", "yellow", result.warnings)
        show_findings("Unverified", "magenta", result.unverified)
        show_findings("Error", "red", result.errors)
        typer.echo(closing)
    # Held in a ring, its cells are left for the process's end and not freed one by one.
    ring: list[Any] = [result]
    ring.append(ring)
    raise typer.Exit(1 if result.errors or result.unverified else 0)


def as_dict(result: Recalculation) -> dict[str, Any]:
    lists = {key: [each._asdict() for each in getattr(result, key)] for key in _LISTS}
    return {"values": result.values, **lists}


def _site_data(result: Recalculation) -> Iterator[str]:
    given = f"site_{GIVEN}"
    if result.examples and not (given in result.document.names and result[given]):
        names = ", ".join(each.name for each in result.examples[:_MOST_ESTIMATES])
        more = " and others" if len(result.examples) > _MOST_ESTIMATES else ""
        yield f"This is only an example; give your own {names}{more}"
    elif estimated := result.estimated:
        yield f"{len(estimated)} of the site's data are estimated. Most money is at stake on:"
        for each in estimated[:_MOST_ESTIMATES]:
            yield f"  {f'{each.name}: {translate(each.message)}':<56.55}{each.money:>12,.0f}"


def _key_figures(result: Recalculation) -> Iterator[str]:
    """All of the first tab's, and the last of each other tab's, which is its cost."""
    tabs = [x.scope for x in result.document.defined_names if x.name == "hc_sheet" and x.scope]
    for tab in tabs:
        figures = [
            (translate(str(label)), _shown(result.cell(Address(tab, row, _KEY_FIGURE))))
            for row in _KEY_ROWS
            if (label := result.cell(Address(tab, row, _KEY_LABEL)))
        ]
        if tab == tabs[0]:
            yield typer.style(f"{tab}: {_shown(result.cell(Address(tab, 1, 1)))}", bold=True)
        else:
            figures = [(f"{tab}: {label}", value) for label, value in figures[-1:]]
        yield from (f"  {label!s:<50}{figure(value):>18}" for label, value in figures)
        yield from _stand_in(result, tab)


def _shown(value: Any) -> Any:
    return translate(value) if isinstance(value, str) else value


def _stand_in(result: Recalculation, tab: str) -> Iterator[str]:
    names = [f"{tab}!{name}" for name in (STAND_IN_SHARE, STAND_IN_ADVICE)]
    if all(name in result.document.names for name in names):
        share, advice = (result[name] for name in names)
        if isinstance(share, float) and share > 0:
            yield f"    For {share:.0%} of this cost, {advice}"


def figure(value: object) -> str:
    """A value as the screen shows it."""
    if not isinstance(value, float):
        return "" if value is None else str(value)
    if abs(value) < 10_000:
        return f"{value:.5g}"  # 2025 may be a year
    return f"{value:,.0f}".replace(",", "," if wanted() == ENGLISH else " ")


def show_findings(title: str, colour: str, findings: list[Finding]) -> None:
    explained = [each for each in findings if not each.message.endswith(FOLLOWS)] or findings
    for cell, message in explained[:_MOST_SHOWN]:
        typer.echo(f"{typer.style(title, fg=colour, bold=True)} {cell}: {message}")
    if hidden := len(findings) - len(explained[:_MOST_SHOWN]):
        typer.echo(f"  and {hidden} more cells; --json lists them all")
