"""Workbooks of release 0.2.0, edited in LibreOffice, in today's commands."""

import pytest

import hydroxl
from tests.edits.calc import areas_of, edited_in_calc
from tests.edits.test_lists import FENCE
from tests.support import ROOT
from tests.support.commands import run

OLD = ROOT / "tests" / "releases" / "0.2.0"
STATIONS = [(0, 470), (90, 398), (250, 398), (360, 470)]
LINE = ["Instruments", ".12.17.25.17", 2, "un", None, 1e6]


@pytest.fixture(scope="module")
def edited(tmp_path_factory):
    unido, dam, budget = ((OLD / f"{x}.xlsx").read_bytes() for x in ("unido", "574t", "57ope"))
    item, areas = areas_of(unido, "B.2")["item"].top + 1, areas_of(dam, "574t")
    top, line = areas["station"].top, areas["own_lines"].top - 1
    chart = areas_of(budget, "57ope")["acc_16_00_14"].top
    jobs = {
        "unido": (unido, [("insert", "B.2", item), ("type", "B.2", item, 1, FENCE)]),
        "574t": (
            dam,
            [
                ("fill", "574t", top, 2, STATIONS[1:]),
                ("insert", "574t", top),
                ("type", "574t", top, 2, STATIONS[0]),
                ("insert", "574t", line),
                ("type", "574t", line, 1, LINE),
            ],
        ),
        "57ope": (
            budget,
            [("insert", "57ope", chart), ("fill", "57ope", chart, 2, [[".16", 5e6]])],
        ),
    }
    files = edited_in_calc(jobs, folder := tmp_path_factory.mktemp("old"))
    for name, data in files.items():
        (folder / f"{name}.xlsx").write_bytes(data)
    return folder, item, chart


def test_a_row_that_its_list_could_not_count_is_reported_and_upgrade_counts_it(edited):
    file, row = edited[0] / "unido.xlsx", edited[1]
    for errors in (hydroxl.recalc(file).errors, hydroxl.export(file).errors):
        assert any(f"row {row} of items lacks its formulas" in x.message for x in errors)
    upgraded, old = hydroxl.upgrade(file), hydroxl.recalc(OLD / "unido.xlsx")
    assert (upgraded.errors, upgraded.not_carried) == ([], [])
    assert upgraded.table("items").amount.sum() == pytest.approx(
        old.table("items").amount.sum() + 3000
    )


def test_an_edited_dam_has_the_same_cost_in_every_command(edited):
    file = edited[0] / "574t.xlsx"
    right = hydroxl.sheet("574t").evaluate(stations=STATIONS, e_te=3)["cost"] + 2e6
    upgraded = hydroxl.upgrade(file, e_te=3)
    costs = [
        hydroxl.recalc(file, e_te=3)["cost"],
        hydroxl.recalc(hydroxl.export(file).to_bytes(), e_te=3)["cost"],
        hydroxl.sweep(file, {"e_te": [3]}).table.cost[0],
        upgraded["cost"],
    ]
    assert costs == pytest.approx([right] * len(costs))
    assert upgraded.not_carried == []
    assert "shows no cost" in run("audit", file, "--json").out


def test_a_row_inserted_in_its_chart_is_reported_and_upgrade_counts_it(edited):
    file, row = edited[0] / "57ope.xlsx", edited[2]
    assert any(f"row {row} was inserted" in x.message for x in hydroxl.recalc(file).warnings)
    upgraded = hydroxl.upgrade(file)
    assert upgraded.not_carried == []
    assert upgraded["acc_16"] - hydroxl.recalc(file)["acc_16"] == pytest.approx(5e6)
