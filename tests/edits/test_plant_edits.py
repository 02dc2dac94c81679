"""Edits of a plant, and what reaches its budget."""

import pytest

import hydroxl
from hydroxl.workbook.recalculation import open_document
from tests.archives import editing
from tests.edits.calc import areas_of, edited_in_calc
from tests.support.agreement import assert_workbook_agrees

SHEETS = "572fv", "574t"
STATIONS = [(0, 470), (90, 398), (250, 398), (360, 470)]
CURVE = [(400, 0, 0), (450, 6, 120), (480, 14, 410)]
OWN = [
    ("Instruments", ".12.17.25.17", None, None, None, 5e6),
    ("Gates", ".12.18.29.23.16", 2, "un", None, 1e5),
    ("Road", ".16.00.14", 2, "km", None, 1e6),
]


@pytest.fixture(scope="module")
def before():
    return hydroxl.new(*SHEETS)


@pytest.fixture(scope="module")
def edited(before, tmp_path_factory):
    data = before.to_bytes()
    last = areas_of(data, "574t")["own_lines"].top - 1  # the heading under the last line
    line = ["Instruments", ".12.17.25.17", 1, "gl", None, 5e6, f"=C{last}*F{last}"]
    inserted = [("insert", "574t", last), ("type", "574t", last, 1, line)]
    top = areas_of(data, "574t")["station"].top
    surveyed = [("type", "574t", row, 2, each) for row, each in enumerate(STATIONS[1:], top)]
    surveyed += [("insert", "574t", top), ("type", "574t", top, 2, STATIONS[0])]
    areas = areas_of(data, "57ope")

    def under(item, *figures):
        row = areas[item].top + 1
        return [("insert", "57ope", row), ("type", "57ope", row, 1, ["Ours", *figures])]

    road = areas["acc_16_00_14"].top
    copy = [("insert", "57ope", road + 1), ("copy", "57ope", (road, 1, road, 20), road + 1)]
    lowest = areas_of(data, "Project")["lake_level"].top
    curved = [("fill", "Project", lowest, 2, CURVE[1:]), ("insert", "Project", lowest)]
    jobs = {
        "curved": (data, [*curved, ("fill", "Project", lowest, 2, CURVE[:1])]),
        # From the foot up: a road, a turbine's spares, a gate, and the first row of a group.
        "charted": (
            data,
            [
                *under("acc_16_00_17", ".16", None, None, "km", 2, 5e5),
                *under("acc_13_13_00_23_28", ".13", 1e6),
                *under("acc_12_18_28_23_16", None, 2e5),
                *under("acc_12_17_25", ".12.17.25", 5e6),
            ],
        ),
        "chart text": (data, under("acc_12_17_25", ".12", "5 million")),
        "chart aside": (data, under("acc_12_17_25", ".12", None, 5e6)),
        "chart astray": (data, under("acc_12_17_25", ".11", 0)),
        "chart copy": (data, copy),
        "notes": (data, [("add_tab", "Notes")]),
        "surveyed": (data, surveyed),
        "inserted": (data, inserted),
        "copied": (data, [("copy_tab", "574t", "Dike")]),
        "no price": (data, [*inserted, ("type", "574t", last, 6, ["to come", None])]),
    }
    files = edited_in_calc(jobs, tmp_path_factory.mktemp("plant"))
    return last, {key: hydroxl.recalc(each) for key, each in files.items()}


def test_own_lines_reach_their_accounts_and_bear_their_contingency(before):
    own = {"574t!own_lines": OWN}
    after = hydroxl.new(*SHEETS, **own)
    assert_workbook_agrees(after, hydroxl.plant(*SHEETS).evaluate(**own))
    moved = {"acc_12_17_25_17": 5e6, "acc_12_equipment": 2e5, "acc_16": 2e6, "574t!cost": 7.2e6}
    # The manual's contingency is 20% on civil works and 15% on equipment.
    moved["direct_cost"] = 7e6 * 1.2 + 2e5 * 1.15
    assert {name: after[name] - before[name] for name in moved} == pytest.approx(moved)


def test_a_station_inserted_first_reaches_the_estimates_of_the_plant(edited):
    expected = hydroxl.plant(*SHEETS).evaluate(stations=STATIONS)
    assert edited[1]["surveyed"]["crest_length"] == 360
    assert edited[1]["surveyed"]["total_cost"] == pytest.approx(expected["total_cost"])


def test_an_own_line_needs_an_account():
    with pytest.raises(hydroxl.HydroxlError, match="own_account must start with"):
        hydroxl.sheet("576tg").evaluate(own_lines=[("Rack", "12.19", 1, None, None, 5)])


def test_an_inserted_line_reaches_its_item(before, edited):
    after = edited[1]["inserted"]
    assert (after.errors, len(after.warnings)) == ([], len(before.warnings))
    assert after["acc_12_17_25_17"] - before["acc_12_17_25_17"] == pytest.approx(5e6)
    assert after["direct_cost"] - before["direct_cost"] == pytest.approx(6e6)
    assert hydroxl.upgrade(after.to_bytes())["total_cost"] == pytest.approx(after["total_cost"])


@pytest.mark.parametrize(
    ("edit", "tab", "message"),
    [
        ("copied", "Dike", "57ope does not collect"),
        *(("copied", x, "tabs that are in no total: 1.") for x in ("Summary", "Project", "57ope")),
        ("chart text", "57ope", "of the chart is not counted"),
        ("chart aside", "57ope", "of the chart is not counted"),
        ("chart astray", "57ope", "which is not its own"),
        ("no price", "574t", "row {} of the bill is not"),
    ],
)
def test_the_top_of_the_tab_says_what_is_not_counted(before, edited, edit, tab, message):
    row, after = edited[0], edited[1][edit]
    assert after["total_cost"] == pytest.approx(before["total_cost"])
    assert message.format(row) in open_document(after.to_bytes()).sheets[tab].value((5, 1))


def test_rows_inserted_in_the_chart_count_in_the_account_under_which_they_stand(before, edited):
    after = edited[1]["charted"]
    # Accounts .14 and .15 take 18% and 6% of .13. Contingency is 20% on works and .14, 15%
    # on the equipment of .12 and on .15, and 10% on .13.
    moved = {"acc_12_17_25": 5e6, "acc_12_17": 5e6, "acc_12_civil": 5e6, "acc_12_equipment": 2e5}
    moved |= {"acc_13": 1e6, "acc_14": 18e4, "acc_15": 6e4, "acc_16": 1e6, "acc_12_17_25_12": 0}
    moved["direct_cost"] = (6e6 + 18e4) * 1.2 + (2e5 + 6e4) * 1.15 + 1e6 * 1.1
    found = {x: after[f"57ope!{x}"] - before[f"57ope!{x}"] for x in moved}
    assert found == pytest.approx(moved, abs=0.01)
    assert sum(after[f"share_{x}"] for x in ("printed", "derived", "assumed")) == pytest.approx(1)
    [asks] = [x.message for x in after.warnings if x.message.startswith("row ")]
    assert "shows no cost" in asks
    assert (after.errors, after.standing_warnings) == ([], [])
    for _ in range(2):  # the second time, they are no longer inserted rows
        after = hydroxl.upgrade(after.to_bytes())
        assert after["direct_cost"] - before["direct_cost"] == pytest.approx(moved["direct_cost"])
        assert (after.not_carried, after.standing_warnings) == ([], [])


def test_a_copied_row_of_the_chart_says_that_it_repeats_a_cost(edited):
    assert any("and its copy count" in x.message for x in edited[1]["chart copy"].warnings)


def test_a_tab_of_notes_is_declared_once_and_then_raises_no_alarm(before, edited):
    def alarms(workbook):
        return [x.message for x in workbook.warnings if "own_tabs" in x.message]

    notes = edited[1]["notes"]
    assert len(alarms(notes)) == 1
    assert alarms(notes.with_inputs({"own_tabs": 1})) == []
    assert alarms(hydroxl.upgrade(notes.to_bytes())) == []
    assert "1 too many" in alarms(before.with_inputs({"own_tabs": 1}))[0]


def test_a_storage_curve_counts_a_row_inserted_first(edited):
    expected = hydroxl.plant(*SHEETS).evaluate(storage_curve=CURVE)
    for name in ("A_res", "V_stored", "total_cost"):
        assert edited[1]["curved"][name] == pytest.approx(expected[name])


def test_the_tab_that_an_export_adds_raises_no_alarm(before):
    def random_call(book):
        book["Prices"]["K1"] = "=HC_FRANCIS_INITIAL_NS(RAND()+90)"  # is worked out on a tab

    exported = hydroxl.export(editing.edited(before.to_bytes(), random_call))
    exported = hydroxl.recalc(exported.to_bytes())
    assert "hydroxl steps" in exported.document.sheets
    assert [x for x in exported.warnings if "own_tabs" in x.message] == []
