"""Estimates a table of sites, with a workbook for each and one that compares them."""

import gc
import os
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from hydroxl.errors import HydroxlError, UnreadableInput, UnusableFile
from hydroxl.formula.arguments import Number, Text, is_missing
from hydroxl.sheets.model.cells import Cell
from hydroxl.sheets.model.design import example_book
from hydroxl.sheets.model.table import Field
from hydroxl.sheets.plant.plant import plant_of
from hydroxl.studies.estimate.brief import MEAN_FLOW, NUMBERS
from hydroxl.studies.estimate.estimate import Estimate
from hydroxl.studies.sweeps.sites import Sites
from hydroxl.workbook.layout.report import Block, Plot, ReportTab
from hydroxl.workbook.layout.report_writer import write_report
from hydroxl.workbook.tables.grid import read_grids
from hydroxl.workbook.tables.reader import find_table
from hydroxl.xlsx.files import refuse_to_overwrite, write_workbook

COMPARISON = "comparison"
_SITES_TO_A_COLLECTION = 8  # finished plants pile up as cycles, and a collection takes seconds
_LABELS = ("site", "plant", "name")
_RESULTS = ("P", "total_cost", "cost_per_kW", "cost_benefit_index")
_USUAL_PLANT = ("572fv", "573ert12", "573td", "574enav", "575coens", "576tg", "576cf", "576fu")
_NO_FILE_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f]')
_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.IGNORECASE)  # which Windows reserves


class SiteEstimates:
    """`table` has a row for each site. One that cannot be estimated has its `error` there."""

    def __init__(
        self,
        sites: Sites,
        folder: Path,
        inputs: Mapping[str, Any],
        kept: Sequence[str] = (),
        overwrite: bool = False,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        briefs = _rows(sites)
        labels = [_label(brief, number) for number, brief in enumerate(briefs, 1)]
        self.comparison, *paths = _paths(folder, [COMPARISON, *labels], overwrite)
        rows = []
        for label, brief, path in zip(labels, briefs, paths, strict=True):
            own = {name.lower() for name in brief}
            common = {name: x for name, x in inputs.items() if name.lower() not in own}
            rows.append(
                {
                    "site": label,
                    **_estimated({"project_name": label} | common | brief, kept, path, overwrite),
                }
            )
            if len(rows) % _SITES_TO_A_COLLECTION == 0:
                gc.collect()
            if progress:
                progress(len(rows), len(briefs))
        columns = ["site", "file", "sheets", *_RESULTS, "survey_first", "warnings", "error"]
        self.table = pd.DataFrame(rows, columns=columns)
        source = Path(sites).name if isinstance(sites, str | os.PathLike) else "A table of sites"
        write_workbook(self.comparison, write_report([self._report()], source), overwrite)

    @property
    def is_complete(self) -> bool:
        return not self.table.error.any()

    def _report(self) -> ReportTab:
        priced = self.table[self.table.error == ""].sort_values("cost_benefit_index")
        failed = self.table[self.table.error != ""]
        parts: list[Block | Plot] = []
        if len(priced):
            parts += [
                Block("By cost-benefit index", priced[["site", *_RESULTS, "survey_first"]]),
                Plot("bar", "Cost per kW", priced[["site", "cost_per_kW"]], "", "Cost per kW"),
                Block("Layouts", priced[["site", "file", "sheets", "warnings"]]),
            ]
        if len(failed):
            parts.append(Block("Not estimated", failed[["site", "error"]]))
        notes = [
            "P is in MW, and the index is per MWh. Money is that of each workbook's Prices tab.",
            "Where a site has no mean_flow, its index rests on an estimated one.",
        ]
        return ReportTab("Sites", "Estimates of the sites", notes, parts)


def _estimated(
    brief: Mapping[str, Any], kept: Sequence[str], path: Path, overwrite: bool
) -> dict[str, Any]:
    try:
        plant = Estimate(brief, kept)
    except HydroxlError as error:
        return {"error": str(error)}
    plant.save(path, overwrite=overwrite)
    return {
        "file": path.name,
        "sheets": " ".join(plant.sheets),
        **{name: plant[name] for name in _RESULTS if isinstance(plant[name], float)},
        "survey_first": next((each.name for each in plant.estimated), ""),
        "warnings": ". ".join(each.message for each in plant.warnings),
        "error": next((each.message for each in plant.errors), ""),
    }


def _rows(sites: Sites) -> list[dict[str, Any]]:
    """Without their blanks, which are left to the estimates."""
    if isinstance(sites, str | os.PathLike):
        rows: Iterable[Any] = find_table(read_grids(Path(sites)), os.fspath(sites), _fields())[1]
    else:
        rows = sites.to_dict("records") if isinstance(sites, pd.DataFrame) else sites
    briefs = [{name: x for name, x in row.items() if not is_missing(x)} for row in rows]
    if not briefs:
        raise UnreadableInput("The table of sites has no rows")
    return briefs


def _fields() -> list[Field]:
    """The brief's numbers, and any other that a usual plant takes."""
    book = example_book(plant_of(_USUAL_PLANT))
    numbers = {
        name: Number(name, cell.unit)
        for name, cell in book.names.items()
        if isinstance(cell, Cell) and cell.is_input and isinstance(cell.argument, Number)
    }
    numbers |= {name: Number(holds.label, holds.unit) for name, holds in NUMBERS.items()}
    numbers["mean_flow"] = Number("Mean flow", NUMBERS[MEAN_FLOW].unit)
    ordered = {name: numbers[name] for name in NUMBERS} | numbers
    labels = [Field(name, Text(name), optional=True) for name in _LABELS]
    return [*labels, *(Field(name, holds, optional=True) for name, holds in ordered.items())]


def _label(brief: dict[str, Any], number: int) -> str:
    """Takes it out of the brief."""
    words = [str(brief.pop(name)) for name in _LABELS if name in brief]
    return " ".join(words) or f"Site {number}"


def _paths(folder: Path, labels: Sequence[str], overwrite: bool) -> list[Path]:
    """A file for each, whatever its label holds. Nothing is written if one is in the way."""
    taken, paths = set[str](), []
    for label in labels:
        stem = _NO_FILE_NAME.sub("_", label).strip(" .")[:60] or "site"
        stem, copy = stem + "_" * bool(_DEVICE.fullmatch(stem)), 1
        while (name := stem if copy == 1 else f"{stem} ({copy})").casefold() in taken:
            copy += 1
        taken.add(name.casefold())
        paths.append(folder / f"{name}.xlsx")
        refuse_to_overwrite(paths[-1], overwrite)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UnusableFile(f"{folder}: cannot be made: {error.strerror}") from None
    return paths
