"""What the user says of a site, read and checked."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from hydroxl.errors import ImpossibleInput, UnreadableInput
from hydroxl.formula.arguments import Argument, argument_of, is_missing
from hydroxl.formula.typed_text import as_thousands, read_setting, shown
from hydroxl.methods.manual.budget.merit import MeanFlow
from hydroxl.sheets.catalogue import find_template
from hydroxl.sheets.site.data import SITE_DATA
from hydroxl.sheets.site.valley_rules import bed_under

REQUIRED = ("P_ini", "NA_max", "NA_fu", "Q_v", "crest_length")
_OPTIONAL = ("dam_height", "NA_min", "A_res", "waterway_length", "El_lr", "H_1", "Q_k")
STATIONS, MEAN_FLOW = "stations", "Q_m"
NUMBERS: dict[str, Argument] = {
    **{name: SITE_DATA[name] for name in (*REQUIRED, *_OPTIONAL)},
    MEAN_FLOW: argument_of(MeanFlow),
}
_SPELLINGS = {name.lower(): name for name in (*NUMBERS, STATIONS)} | {"mean_flow": MEAN_FLOW}

# Each of these is below the next, or the brief contradicts itself.
_BELOW = (
    ("NA_fu", "NA_max"),
    ("NA_fu", "NA_min"),
    ("El_lr", "NA_max"),
    (MEAN_FLOW, "Q_v"),
    ("Q_k", "Q_v"),
)


class Brief:
    """`inputs` are the user's, with the numbers that the choice rests on read and spelt one way."""

    def __init__(self, typed: Mapping[str, Any]) -> None:
        self.inputs: dict[str, Any] = {}
        self.doubtful: dict[str, str] = {}  # as typed, such as 13.704, for the workbook to warn of
        for spelt, value in typed.items():
            name = _SPELLINGS.get(spelt.strip().lower().removeprefix("project!"), spelt)
            if name in self.inputs:
                raise UnreadableInput(f"{spelt} and {name} are the same input; give it once")
            if name not in NUMBERS:
                self.inputs[name] = value
            elif not is_missing(value):
                self.inputs[name] = _number(spelt, NUMBERS[name], value)
                if isinstance(value, str) and as_thousands(value):
                    self.doubtful[name] = value
        self._require()
        self._refuse_contradictions()

    def get(self, name: str) -> Any:
        return self.inputs.get(name)

    @property
    def gross_head(self) -> float:
        return float(self.inputs["NA_max"] - self.inputs["NA_fu"])

    @cached_property
    def depth(self) -> float | None:
        """Of the reservoir at the dam, where the brief says."""
        bed = self.get("El_lr")
        if bed is None and STATIONS in self.inputs:
            tab = next(
                iter(find_template("574t").book({STATIONS: self.inputs[STATIONS]}).tabs.values())
            )
            [table] = [each for each in tab.tables if each.name == STATIONS]
            cells = [cell for cell in table.columns["ground"].cells if cell.value is not None]
            bed = min((_number("ground", SITE_DATA["El_lr"], x.value) for x in cells), default=None)
            if bed is None or len(cells) < 2:
                raise ImpossibleInput("stations needs at least two rows with a ground level")
            if bed >= self.inputs["NA_max"]:
                raise ImpossibleInput(f"The lowest station, {shown(bed)} m, must be below NA_max")
        if bed is None and "dam_height" in self.inputs:
            bed = bed_under(self.inputs["NA_max"], self.inputs["dam_height"])
        return None if bed is None else float(self.inputs["NA_max"] - bed)

    def _require(self) -> None:
        given = {*self.inputs, *(["crest_length"] if STATIONS in self.inputs else [])}
        if missing := [name for name in REQUIRED if name not in given]:
            listed = "; ".join(
                f"{x} ({NUMBERS[x].label.lower()}, {NUMBERS[x].unit})" for x in missing
            )
            other = ", or a table of stations" if missing[-1] == "crest_length" else ""
            raise ImpossibleInput(f"An estimate needs {listed}{other}")

    def _refuse_contradictions(self) -> None:
        for lower, upper in _BELOW:
            if lower in self.inputs and upper in self.inputs and self.get(lower) >= self.get(upper):
                self._refuse(lower, "must be below", upper)
        if self.inputs.get("NA_min", self.get("NA_max")) > self.get("NA_max"):
            self._refuse("NA_min", "must not be above", "NA_max")
        if self.inputs.get("H_1", 0) > self.gross_head:
            raise ImpossibleInput(
                f"H_1, {shown(self.get('H_1'))} m, is more than NA_max less NA_fu,"
                f" {self.gross_head:g} m"
            )
        depth = self.depth
        if depth is not None and self.get("NA_max") - self.inputs.get("NA_min", 1e9) >= depth:
            raise ImpossibleInput(
                f"NA_min, {shown(self.get('NA_min'))} m, is below the riverbed that dam_height,"
                f" El_lr or the stations give, {self.get('NA_max') - depth:g} m"
            )

    def _refuse(self, first: str, words: str, second: str) -> None:
        one, other = (
            f"{'mean_flow' if x == MEAN_FLOW else x}, {shown(self.get(x))} {NUMBERS[x].unit}"
            for x in (first, second)
        )
        raise ImpossibleInput(f"{one}, {words} {other}")


def _number(name: str, holds: Argument, value: Any) -> float:
    try:
        number = float(read_setting(value) if isinstance(value, str) else holds.read(value))
    except (UnreadableInput, TypeError) as error:
        raise UnreadableInput(f"{name}: {error}") from None
    if not (abs(number) < 1e15 and all(holds.limits(number))):
        raise ImpossibleInput(f"{name} is {shown(number)}; it must be {holds.allowed}")
    return number
