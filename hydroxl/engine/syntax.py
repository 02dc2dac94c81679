"""Reads a formula's text into a tree of tuples, each of which starts with its kind:

constant  value                      cells   sheet, (top, left, bottom, right)
omitted                              name    sheet, name
chain     first, [(sign, operand)]   table   name, the text in its brackets
call      name, arguments            apply   a LAMBDA, arguments
group     the node in parentheses    ranges  one of ": ,", operands
plus      operand                    link    (to a table of another workbook)
slot      its kind, its place among the slots and calls
"""

import re
from functools import lru_cache
from itertools import count
from typing import Any

from hydroxl.engine.keys import LAST_COLUMN, LAST_ROW
from hydroxl.engine.references import DELETED
from hydroxl.engine.values import Grid, Unverified
from hydroxl.errors import CellError
from hydroxl.patterns import lazy_pattern
from hydroxl.xlsx.addresses import column_number
from hydroxl.xlsx.formula_text import BRACKETS, NAME, RANGE, sheet_name

Node = tuple[Any, ...]
Edge = tuple[int, bool]  # a row or a column, and whether it moves when the formula is copied

OMITTED: Node = ("omitted",)
# See shapes.py. No formula's text has these as tokens.
VALUE_SLOT, CELL_SLOT, RANGE_SLOT = "\1v", "\1c", "\1r"
_SLOTS = {VALUE_SLOT, CELL_SLOT, RANGE_SLOT}
_SHEET = (
    r"(?:'(?:[^']|'')+'|\#REF"
    r"|(?:\[[^\[\]]+\])?(?:(?![A-Z]{1,3}\d+:)[\w.]++:[\w.]++|[\w.]*+))!"
)
_TOKEN = re.compile(
    rf"""
    [-+*/^&=,()%:;{{}}@] | <[>=]? | >=? | \s+ | "[^"]*+(?:""[^"]*+)*+"
    | (?:{_SHEET})? (?: (?:{RANGE})(?![\w.(\[!]) | (?>{NAME})(?:\(|{BRACKETS})? | \#REF! )
    | (?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)? | {BRACKETS} | \#[A-Z_]+(?:/0!|/A|[!?]) | .
    """,
    re.VERBOSE | re.DOTALL,
)
_OPERAND = lazy_pattern(rf"({_SHEET})?(?:({RANGE})|({NAME})?({BRACKETS})|({NAME})|#REF!)")
_CORNER = lazy_pattern(r"(?:(\$?)([A-Za-z]+))?(?:(\$?)(\d+))?")
_STORAGE_PREFIX = lazy_pattern(r"^(?:_XLFN\.|_XLWS\.)+")
_PRECEDENCE = {"^": 5, "*": 4, "/": 4, "+": 3, "-": 3, "&": 2}
_PRECEDENCE |= dict.fromkeys(("=", "<>", "<", "<=", ">", ">="), 1)
_SIGNS = {*_PRECEDENCE, *",()%:;{}@#", ""}
_PREFIX, _POSTFIX = {"-", "+", "@"}, {":", " ", "(", "#", "%"}
_AFTER_ARGUMENT = {",", ")"}
_UNREADABLE = "its formula cannot be read"
_LEAVES: dict[str, Node] = {}  # by token
_MOST_LEAVES = 20_000


def tokens_of(formula: str) -> list[str]:
    return _TOKEN.findall(formula)


def parse(formula: str | list[str]) -> Node:
    tokens = tokens_of(formula) if isinstance(formula, str) else formula
    if any(map(str.isspace, tokens)):
        tokens = _without_spaces(tokens)
    parser = _Parser(["", "", "", *reversed(tokens)])
    node = parser.expression()
    if parser.ahead[-1]:
        raise Unverified(_UNREADABLE)
    return node


def _without_spaces(tokens: list[str]) -> list[str]:
    """A space between two references is an operator, and stays."""
    kept: list[str] = []
    for token, following in zip(tokens, [*tokens[1:], ""], strict=True):
        if not token.isspace():
            kept.append(token)
        elif (
            kept
            and (kept[-1] == ")" or (kept[-1] not in _SIGNS and kept[-1][-1] != "("))
            and (following == "(" or following not in _SIGNS)
        ):
            kept.append(" ")
    return kept


class _Parser:
    def __init__(self, ahead: list[str]) -> None:
        self.ahead = ahead  # the next token is the last
        self.places = count()

    def expression(self, weakest: int = 1) -> Node:
        ahead = self.ahead
        node = self.operand()
        while ahead[-1] in _PRECEDENCE and (strength := _PRECEDENCE[ahead[-1]]) >= weakest:
            steps = []
            while _PRECEDENCE.get(ahead[-1]) == strength:
                steps.append((ahead.pop(), self.expression(strength + 1)))
            node = ("chain", node, steps)
        return node

    def operand(self) -> Node:
        ahead = self.ahead
        if ahead[-1] in _PREFIX:
            sign, node = ahead.pop(), self.operand()
            if sign != "-":
                return ("plus", node) if sign == "+" else ("call", "SINGLE", [node])
            if node[0] == "constant" and type(node[1]) is float:
                return ("constant", -node[1])
            return ("chain", ("constant", -1.0), [("*", node)])
        node = self.primary()
        while ahead[-1] in _POSTFIX:
            sign = ahead.pop()
            if sign == "%":
                node = ("chain", node, [("/", ("constant", 100.0))])
            elif sign == "#":
                node = ("call", "ANCHORARRAY", [node])
            elif sign == "(":
                node = ("apply", node, self.arguments())
            else:
                other = self.primary()
                while sign == " " and ahead[-1] == ":":  # the colon binds first
                    other = ("ranges", ahead.pop(), [other, self.primary()])
                node = ("ranges", sign, [node, other])
        return node

    def primary(self) -> Node:
        token = self.ahead.pop()
        if token in _SLOTS:
            return ("slot", token, next(self.places))
        if token == "(":
            inside = self.arguments()
            if not inside or OMITTED in inside:
                raise Unverified(_UNREADABLE)
            return ("group", inside[0]) if len(inside) == 1 else ("ranges", ",", inside)
        if token == "{":
            return self.array()
        if token[-1:] == "(":
            next(self.places)
            return ("call", function_name(token), self.arguments())
        if (node := _LEAVES.get(token)) is None:
            if len(_LEAVES) > _MOST_LEAVES:
                _LEAVES.clear()
            node = _LEAVES[token] = _leaf(token)
        return node

    def arguments(self) -> list[Node]:
        ahead = self.ahead
        found: list[Node] = []
        sign = ahead.pop() if ahead[-1] == ")" else ","
        while sign == ",":
            if ahead[-1] in _SLOTS and ahead[-2] in _AFTER_ARGUMENT:  # as most are
                found.append(("slot", ahead.pop(), next(self.places)))
            else:
                found.append(OMITTED if ahead[-1] in _AFTER_ARGUMENT else self.expression())
            sign = ahead.pop()
        if sign != ")":
            raise Unverified(_UNREADABLE)
        return found

    def array(self) -> Node:
        rows: list[list[Any]] = []
        sign = ";"
        while sign in (",", ";"):
            if sign == ";":
                rows.append([])
            kind, *value = self.operand()
            rows[-1] += value
            sign = self.ahead.pop() if kind == "constant" else ""
        if sign != "}" or len(set(map(len, rows))) > 1:
            raise Unverified(_UNREADABLE)
        return ("constant", Grid.of_rows(rows))


@lru_cache(maxsize=1024)
def function_name(token: str) -> str:
    return _STORAGE_PREFIX.sub("", token[:-1].upper())


def _leaf(token: str) -> Node:
    if len(token) > 1 and token[0] == '"':
        return ("constant", token[1:-1].replace('""', '"'))
    if token in _SIGNS:
        raise Unverified(_UNREADABLE)
    if token.upper() in ("TRUE", "FALSE"):
        return ("constant", token.upper() == "TRUE")
    if token.startswith("#REF!") or token.endswith("#REF!"):
        return ("constant", DELETED)
    if token[0] == "#":
        return ("constant", CellError(token, "its formula gives this error"))
    if not (match := _OPERAND.fullmatch(token)):
        try:
            return ("constant", float(token))
        except ValueError:
            raise Unverified(_UNREADABLE) from None
    prefix, cells, table, brackets, name = match.groups()
    sheet = sheet_name(prefix) if prefix else None
    if brackets and sheet and "[" in sheet.removeprefix("[0]"):
        return ("link",)
    if brackets:
        return ("table", table, brackets[1:-1])
    if cells and (edges := _edges(cells)):
        return ("cells", sheet, edges)
    return ("name", sheet, name or cells)


def _edges(cells: str) -> tuple[Edge, ...] | None:
    """None for a name such as ZZZ1, which only looks like a cell."""
    first, _, last = cells.partition(":")
    edges: list[Edge] = []
    for corner, whole in ((first, (1, 1)), (last or first, (LAST_ROW, LAST_COLUMN))):
        match = _CORNER.fullmatch(corner)
        assert match is not None
        column_fixed, letters, row_fixed, digits = match.groups()
        row = (int(digits), not row_fixed) if digits else (whole[0], False)
        column = (column_number(letters), not column_fixed) if letters else (whole[1], False)
        if not 1 <= row[0] <= LAST_ROW or column[0] > LAST_COLUMN:
            return None
        edges += [row, column]
    return tuple(edges)
