"""The valley along the dam's axis, with each structure where `templates/dams/gaps.py` puts it."""

import numpy as np

from hydroxl.formula.symbol import Real, Symbol, branch
from hydroxl.sheets.model import ranges
from hydroxl.sheets.model.cells import Home
from hydroxl.sheets.model.charts import Chart
from hydroxl.sheets.model.kinds import Kind
from hydroxl.sheets.model.sketch import Point, Sketch, at_level, box
from hydroxl.sheets.model.tab import Binder, Tab
from hydroxl.sheets.plant.axis import in_one_block
from hydroxl.sheets.plant.layout import main_dam, of_kind
from hydroxl.sheets.site.data import IN_RIVER, ON_BANK

_CLEAR = 10  # m between the dam's end and a structure that is cut in the hill
_JUST_PAST = 1e-6  # m

Stretch = tuple[Real, Real]  # two stations


class _Axis:
    """Finds places on a dam's axis from its table of stretches."""

    def __init__(self, sketch: Sketch, dam: Tab) -> None:
        self._keep, self._dam = sketch.keep, dam
        self._rows = len(dam["x_i"].args[0].cells)
        self._numbers = Symbol("ROW", dam["x_i"]) - Symbol("ROW", self._at("x_i", 1)) + 1
        under_crest = dam["z_i"] < 0
        first, last = self._first_row(under_crest), self._last_row(under_crest)
        self.start = self._crossing(first, np.maximum(first - 1, 1))
        self.end = self._crossing(last, np.minimum(last + 1, self._rows))

    def station_at(self, along: Real) -> Real:
        """`along` is measured on the part of the axis that lies below the crest."""
        found = Symbol("MATCH", along + _JUST_PAST, self._dam["u_i"], 1)
        row = self._keep(np.minimum(found, self._rows - 1))
        known = self._keep(branch(self._at("z_i", row) > 0, row + 1, row))
        return self._at("x_i", known) + along - self._at("u_i", known)

    def middle_of_break(self, deepest: bool) -> Real:
        """Of the deepest break that the user marked, or else the last."""
        dam = self._dam
        marked = (dam["built"] == 0) * (dam["n_i"] > 0)
        if deepest:
            depth = self._keep(Symbol("SUMPRODUCT", Symbol("MAX", marked * (0 - dam["z_i"]))))
            marked = marked * (0 - dam["z_i"] >= depth)
        row = self._last_row(marked)
        number = np.minimum(self._at("n_i", row) + 1, ranges.largest(dam["n_i"]))
        return (self._at("x_i", row) + ranges.look_up(number, dam["n_i"], dam["x_i"])) / 2

    def _at(self, column: str, row: Real) -> Symbol:
        return Symbol("INDEX", self._dam[column], row)

    def _last_row(self, where: Real) -> Symbol:
        return self._keep(np.maximum(Symbol("SUMPRODUCT", Symbol("MAX", where * self._numbers)), 1))

    def _first_row(self, where: Real) -> Symbol:
        from_end = Symbol("SUMPRODUCT", Symbol("MAX", where * (self._rows - self._numbers)))
        return self._keep(self._rows - from_end)

    def _crossing(self, under: Real, above: Real) -> Symbol:
        """The station at which the ground meets the crest, between two rows."""
        (near, far), (low, high) = (
            [self._at(x, under), self._at(x, above)] for x in ("x_i", "z_i")
        )
        return self._keep(near + branch(high > low, (far - near) * low / (low - high), 0))


def valley(book: Binder, home: Home, project: Tab) -> tuple[Sketch, Chart] | None:
    """A dike is left out, since it stands on another axis."""
    tabs = list(book.tabs.values())
    if not (main := main_dam(tabs)):
        return None
    crest = main["El_crest"]
    sketch = Sketch(home, crest)
    dams = [main, *(x for x in of_kind(tabs, Kind.DAM) if x.site.dam_axis == "right")]
    axes = [_Axis(sketch, dam) for dam in dams]
    for dam in dams:
        _draw_ground(sketch, dam, None if dam is main else dam["El_crest"])
    start, end = axes[0].start, axes[-1].end
    sketch.level("Reservoir", "water", main["NA_max"], start, end)
    grounds, in_river = _draw_structures(sketch, tabs, project, main, axes[0], end)
    for tab in of_kind(tabs, Kind.WALLS)[:1]:
        grounds += _draw_walls(sketch, tab, in_river, (start, axes[0].end))
    for tab in of_kind(tabs, Kind.DIVERSION):
        _draw_diversion(sketch, tab, dams, axes[0], in_river)
    for dam, axis in zip(dams, axes, strict=True):  # last, so that it is on top
        top = [(axis.start, dam["El_crest"]), (axis.end, dam["El_crest"])]
        sketch.line(at_level(Symbol("&", dam.title, ": crest"), dam["El_crest"]), "dam", top)
    if grounds:
        sketch.line("Ground assumed at each structure", "levels", grounds)
    title = "The valley along the axis"
    return sketch, sketch.chart(title, "Station (m)", "Level above the dam's crest (m)")


def _draw_ground(sketch: Sketch, dam: Tab, own_crest: Real) -> None:
    """The main dam's stretches are measured from the datum already."""
    rows = zip(dam["z_i"].args[0].cells, dam["L_w"].args[0].cells, strict=True)
    depths = [branch(Symbol("N", length.ref) > 0, np.maximum(-z.ref, 0), 0) for z, length in rows]
    if own_crest is None:
        sketch.curve("Foundation", "foundation", dam["x_i"], dam["z_f"])
        heights = dam["z_i"]
    else:
        heights = sketch.heights([x.ref + own_crest for x in dam["z_i"].args[0].cells])
    lowest = ranges.smallest(dam["z_i"]) + dam["El_crest"]
    sketch.curve(
        at_level("Ground, lowest", lowest), "ground", dam["x_i"], heights, sketch.range(depths)
    )


def _draw_structures(
    sketch: Sketch, tabs: list[Tab], project: Tab, dam: Tab, axis: _Axis, far_end: Real
) -> tuple[list[Point], Stretch]:
    """Gives the ground level that each of them is priced on, and what they take of the river."""
    grounds: list[Point] = []
    crest, breaks = dam["El_crest"], dam["N_breaks"]

    def spillway(tab: Tab, left: Real) -> Real:
        right, sill = sketch.keep(left + tab["B_vt"]), tab["El_cv"]
        outline = [*box(left, right, tab["El_fd"], crest), (left, sill), (right, sill)]
        sketch.line(
            at_level(Symbol("&", tab.title, ": spillway, crest"), sill), "spillway", outline
        )
        grounds.append(((left + right) / 2, tab["El_te"]))
        return right

    in_break = axis.middle_of_break(deepest=True) - project[IN_RIVER] / 2
    first = place = sketch.keep(branch(breaks > 0, in_break, axis.station_at(dam["u_start"])))
    for number, tab in enumerate(of_kind(tabs, Kind.RIVER_SPILLWAY)):
        left, place = place, spillway(tab, place)
        if not (number or project.book.plant & Kind.DIVERSION):
            _draw_sluiceways(sketch, tab, (left + place) / 2, tab["El_ca"])
    beyond: Real = axis.start
    for tab in of_kind(tabs, Kind.ABUTMENT_SPILLWAY):
        spillway(tab, beyond := sketch.keep(beyond - _CLEAR - tab["B_vt"]))

    integral, block = in_one_block(tabs), place
    may_be_integral = project.book.plant & Kind.INTEGRAL or not project.book.plant & Kind.CONDUIT
    for tab in of_kind(tabs, Kind.POWERHOUSE) if may_be_integral and integral is not False else ():
        right = sketch.keep(place + branch(integral, tab["B_cf"] + tab["B_am"], 0))
        floor = branch(integral, floor_of(tab), crest)
        label = Symbol("&", tab.title, ": powerhouse")
        sketch.line(label, "powerhouse", box(place, right, floor, crest))
        grounds.append(((place + right) / 2, branch(integral, tab["El_te"], crest)))
        place = right
    for tab in of_kind(tabs, Kind.INTAKE)[:1]:
        in_break = axis.middle_of_break(deepest=False) - tab["B_tg"] / 2
        on_bank = branch(breaks > 1, in_break, axis.station_at(dam["u_bank"]))
        apart = branch(project[ON_BANK] > 0, on_bank, far_end + _CLEAR)
        left = sketch.keep(branch(integral, block, apart))
        outline = box(left, left + tab["B_tg"], tab["El_sol"], tab["El_ctg"])
        label = at_level(Symbol("&", tab.title, ": intake, sill"), tab["El_sol"])
        sketch.line(label, "intake", outline)
        grounds.append((left + tab["B_tg"] / 2, tab["El_ttg"]))
    return grounds, (first, place)


def _draw_walls(sketch: Sketch, tab: Tab, in_river: Stretch, dam: Stretch) -> list[Point]:
    """They stand in the embankment, beside the river's structures or else at its two ends.
    A retaining wall runs across the axis, so it shows as a line."""
    crest, foot = tab["El_crest"], tab["El_crest"] - tab["H_mu"]
    is_beside = in_river[1] > in_river[0]
    length = sketch.keep(branch(tab["wall"] == "transition", tab["L_mu"], 0))
    near = sketch.keep(branch(is_beside, in_river[0] - length, dam[0]))
    far = sketch.keep(branch(is_beside, in_river[1], dam[1] - length))
    outline = [
        point
        for left, level in ((near, branch(tab["N_mu"] > 1, foot, crest)), (far, foot))
        for point in box(left, left + length, level, crest)[:-1]
    ]
    sketch.line(Symbol("&", tab.title, ": walls"), "wall", outline)
    return [(far + length / 2, tab["El_te"])]


def _draw_diversion(
    sketch: Sketch, tab: Tab, dams: list[Tab], axis: _Axis, in_river: Stretch
) -> None:
    """No sheet gives their station. Tunnels go under the near abutment, and what passes through
    a dam goes in the riverbed, beside the river's structures."""
    if "D_td" in tab:
        width, sill = tab["N_td"] * tab["D_td"], tab["El_de"]
        outline = box(axis.start, axis.start + width, sill, sill + tab["D_td"])
        label = at_level(Symbol("&", tab.title, ": tunnels, sill"), sill)
        sketch.line(label, "diversion", outline)
    elif "B_ga" in tab:
        sill = tab["El_ca"]
        outline = box(in_river[0] - tab["B_ga"], in_river[0], sill, sill + tab["H_ga"])
        label = at_level(Symbol("&", tab.title, ": galleries, sill"), sill)
        sketch.line(label, "diversion", outline)
    elif tab is dams[0]:
        _draw_sluiceways(sketch, tab, in_river[0] - tab["B_ad"] / 2, tab["El_ca_ad"])
    elif tab in dams:  # it begins in the river, where the first ends
        _draw_sluiceways(sketch, tab, axis.end + tab["B_ad"] / 2, tab["El_ca_ad"])


def _draw_sluiceways(sketch: Sketch, tab: Tab, middle: Real, sill: Real) -> None:
    built = at_level(Symbol("&", tab.title, ": sluiceways, sill"), sill)
    label = branch(tab["N_ad"] > 0, built, Symbol("&", tab.title, ": no sluiceways"))
    half = tab["B_ad"] / 2
    sketch.line(label, "diversion", box(middle - half, middle + half, sill, sill + tab["H_ad"]))


def floor_of(powerhouse: Tab) -> Real:
    """The floor of its draft tube, or of a Pelton runner's pit."""
    return powerhouse["NA_xfu"] - powerhouse["H_x" if "H_x" in powerhouse else "H_pit"]
