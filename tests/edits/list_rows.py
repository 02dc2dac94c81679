"""The rows that are typed in each list: the example's or the estimate's, or else these."""

_GAUGED = "Pedra Branca"
_RIVER = {
    "tailwater": [("Porto Manso", 0, 436), ("Porto Manso", 400, 438), ("Porto Manso", 3000, 443)],
    "gauges": [(_GAUGED, "Serra Alta", 1500, 4200)],
}
_OURS = {
    "basin": {**_RIVER, "site_inputs": [("e_te", "2", "Serra Alta"), ("e_te", "4", "Vau Largo")]},
    "energy": _RIVER,
    "replacement": {
        "forecast": [(2018, 40, 8e6), (2019, 45, 6e6), (2021, 50, 9e6)],
        "months": [(None, month, 30 + month, 20 + month) for month in range(1, 13)],
    },
    "terminal": {
        "components": [
            ("Turbine", "turbine", 1, 4e6, 80, 85, 90),
            ("Unit 2", "turbine", 2, 3e6, 60, 70, 75, 50),
            ("Unit 3", "turbine", None, 1e6, 50, 95, 65, None, None, 2018),
        ],
        "land": [("North", None, 5000, 12), ("South", None, 800, 30), ("Road", None, 90, 4)],
        "inflation_series": [(year, (year - 2010) / 400) for year in range(2015, 2028)],
    },
}
_OWN_LINES = [
    ("Piezometers", ".12.17.25.17", 40, "un", None, 9e3),
    ("Road", ".16", 2, "km", None, 7e5),
]


def rows_for(sheet, table, example):
    """`example` are the results of the untouched sheet."""
    rows = _OWN_LINES if table.in_bill else _OURS.get(sheet, {}).get(table.name)
    if rows is None:
        columns = (example[f"{table.tab.title}!{field.name}"] for field in table.fields)
        rows = [row for row in zip(*columns, strict=True) if any(x is not None for x in row)]
    if table.name == "flows":
        rows = [row for row in rows if row[0] != _GAUGED]
    return [[*row, *[None] * (len(table.fields) - len(row))] for row in rows]
