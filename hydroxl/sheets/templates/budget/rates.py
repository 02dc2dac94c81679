"""The budget's own percentages."""

from hydroxl.formula import ASSUMED, Real
from hydroxl.formula.symbol import Symbol
from hydroxl.sheets.model.tab import Tab
from hydroxl.sheets.parts.prices import Factor, Price, Rate, rate

SOURCE = "Manual table 5.6.01"
_NO_CAMP = "A round figure, not the manual's camp formula (5.7.8)"

LEGAL = Rate("legal_rate", "Acquisition and legal expenses, of land", 0.15, "%", SOURCE)

# By the name of what each is taken on; account .12 has one for civil works and one for equipment.
CONTINGENCY = {
    key: Rate(f"contingency_rate_{key}", f"Contingency on {label}", share, "%", SOURCE)
    for key, label, share in [
        ("10", "account .10", 0.20),
        ("11", "account .11", 0.20),
        ("12_civil", "the civil works of account .12", 0.20),
        ("12_equipment", "the equipment of account .12", 0.15),
        ("13", "account .13", 0.10),
        ("14", "account .14", 0.20),
        ("15", "account .15", 0.15),
        ("16", "account .16", 0.20),
        ("17", "account .17", 0.20),
    ]
}

CAMP = {
    "17_21_38": Rate(
        "camp_rate", "Building the site and camp, of civil works", 0.04, "%", _NO_CAMP, ASSUMED
    ),
    "17_21_39": Rate(
        "camp_upkeep_rate",
        "Running the site and camp, of civil works",
        0.03,
        "%",
        _NO_CAMP,
        ASSUMED,
    ),
}
OVERHEADS = {
    key: Rate(name, f"{label}, of direct cost", share, "%", SOURCE)
    for key, name, label, share in [
        ("17_22_40_36", "engineering_rate", "Basic engineering", 0.035),
        ("17_22_40_37", "special_services_rate", "Special engineering services", 0.01),
        ("17_22_40_54", "environmental_studies_rate", "Environmental studies", 0.005),
        ("17_22_41", "administration_rate", "Owner's administration", 0.12),
    ]
}
RUNNING_COST = Price(
    "price_running",
    "Operation and maintenance, a year",
    15,
    "kW",
    Factor.GENERAL,
    "A round figure for a mid-sized plant, not the manual's curve (chapter 4)",
    ASSUMED,
)


def markup(s: Tab) -> Real:
    """Brings a direct cost to what it adds with engineering and administration."""
    overheads = Symbol("SUM", *(rate(s, each) for each in OVERHEADS.values()))
    return 1 + overheads * (1 + rate(s, CONTINGENCY["17"]))
