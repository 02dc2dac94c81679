"""The main quantities of table B.7, which the user tags in the lists."""

from collections.abc import Mapping

from hydroxl.formula import Choice, Real, is_blank, pick
from hydroxl.formula.symbol import branch
from hydroxl.sheets.model.ranges import cells_filled, count_where
from hydroxl.sheets.model.table import Field, Row, Table
from hydroxl.sheets.templates.unido.ledgers import summed

WORKS = dict.fromkeys(("open excavation", "tunnel excavation", "fill", "concrete"), "m³")
MATERIALS = {
    "cement": "t",
    "steel": "t",
    "timber": "m³",
    "fly ash": "t",
    "explosives": "t",
    "fuel": "t",
}


def measure_field(name: str, units: Mapping[str, str]) -> Field:
    return Field(name, Choice("Counts in B.7 as", options=tuple(units)), optional=True)


def check_measures(table: Table, measure: str, unit: str, units: Mapping[str, str]) -> None:
    def wrong_unit(row: Row) -> Real:
        needed = pick(row[measure], units)
        plain = pick(row[measure], {name: x.replace("³", "3") for name, x in units.items()})
        return branch(is_blank(row[measure]), False, (row[unit] != needed) & (row[unit] != plain))

    table.refuse(wrong_unit, f"{unit} is not that of its {measure} in B.7; change or clear one")
    refuse_stray_spaces(table, measure, tuple(units))


def refuse_stray_spaces(table: Table, column: str, options: tuple[str, ...]) -> None:
    """A cell's own check forgives spaces around an option, but SUMIF would skip its row."""
    counted = summed([count_where(table[column], option) for option in options])
    table.tab.refuse(
        f"Every {column} is counted",
        counted != cells_filled(table.columns[column]),
        f"a {column} is not exactly a word of its list; look for stray spaces",
    )
