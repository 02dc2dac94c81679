"""Formulas that the Excel-saved workbooks lack. LibreOffice or Formulon gives the answer."""

import formulon
import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

import hydroxl
from hydroxl.engine.functions import borrowed
from hydroxl.workbook.recalculation import open_document
from tests.engine.books import differences, value
from tests.support.workbooks import convert_in_libreoffice

COLUMNS = {
    "item": ["cement", "Clay", "gravel", "rock", "sand", "Steel"],
    "amount": [12.5, 340, 75, 340, 18.25, 2],
    "price": [410, 8.2, 35, 21.7, 30, 4400],
    "year": [1, 2, 3, 5, 8, 13],
    "flow": [-1000, 150, 280, 310, 420, 260],
    "day": [45000, 45120, 45400, 45790, 46100, 46533],
    "mixed": [4, "7", None, "n/a", -2.5, "=NA()"],
}
IN_LIBREOFFICE = """
SUM(Jan:Mar!A1:A2)/COUNT(Jan:Mar!A1:A3)
MAX(Jan:Feb!A1)+AVERAGE(Feb:Mar!A2)
Feb!rate*100+rate
SUM(Bill[price])+SUM(Bill[[amount]:[price]])
SUMPRODUCT(Bill[amount],Bill[price])
SUMPRODUCT(ABS(flow),--(LEN(item)>4))
SUMPRODUCT(--ISNUMBER(mixed))
SUMPRODUCT(1/COUNTIF(amount,amount))
SUMPRODUCT(SUMIF(item,{"clay","sand"},price))
SUMPRODUCT((MOD(ROW(year),2)=0)*year)
SUMPRODUCT(flow/1.1^year)
{SUM(IF(amount>50,amount*price))}
{MAX(IF(ISNUMBER(mixed),mixed))}
{INDEX(item,MATCH(1,(amount=340)*(price>10),0))}
{SUM(MMULT(MINVERSE({2,1;1,3}),{5;10}))}
SUMIFS(price,amount,">="&75,item,"<>rock")
COUNTIFS(item,"c*",price,"<100")+COUNTIF(item,"????")
AVERAGEIF(Data!B:B,">100",Data!C:C)
VLOOKUP(4,Data!D2:E7,2)+VLOOKUP("STEEL",Data!A:C,3,0)
HLOOKUP("price",Data!A1:G7,3,FALSE)
LOOKUP(2,1/(amount=340),item)
MATCH(1E+300,Data!D:D)
SUM(Data!C2:INDEX(price,3))
SUM(OFFSET(Data!A1,2,2,3,2))
SUM(INDIRECT("'Feb'!A1:A"&2))+INDIRECT("Data!R3C3",FALSE)
SUM(Data!B2:C4 Data!C3:D7)
SUBTOTAL(9,Data!H1:H12)&" "&SUBTOTAL(109,Data!H1:H12)
_xlfn.AGGREGATE(9,6,Data!G4:G7)+_xlfn.AGGREGATE(15,6,price,2)
_xlfn.AGGREGATE(9,1,Data!H1:H12)
NPV(0.08,flow)+IRR(flow)
XNPV(0.07,flow,day)
ROUND(XIRR(flow,day),6)
ROUND(XIRR({-1000,300,680},{45000,45300,45900}),6)
ROUND(XIRR({-1000,300,1680},{45000,45300,45900}),6)
PMT(0.1,30,-5000,0,1)+PV(0.1,30,12)+FV(0,10,-3,5)
IPMT(0.1,3,10,1000,Data!G4,1)+PPMT(0.1,3,10,1000,0,1)
INDEX(LINEST(flow,year,,TRUE),3,1)
ROUND(2.675,2)&" "&ROUND(-1234.5,-1)&" "&ROUND(1.005,2)&" "&ROUNDUP(0.1+0.2,1)
MOD(-7.5,2)+INT(-0.5)+CEILING(-2.5,-2)
-2^2+2^3^2+50%
IF(0.1+0.2=0.3,"same","other")
TEXT(1234567.891,"#,##0.00")&TEXT(0.0456,"0.0%")&TEXT(12345,"0.00E+00")
TEXT(45351.75,"dd/mm/yyyy hh:mm")&TEXT(-5,"0;(0)")
FIXED(1234.567,1)&FIXED(-1234.567,-1,TRUE)
MID(TRIM("  low   head "),3,4)&RIGHT(1/4,2)&CODE("A")&_xlfn.UNICHAR(179)&CLEAN("a"&CHAR(9))
DATE(2023,14,0)+DAY(EDATE(45322,1))+DATEVALUE("2024-03-01")+TIMEVALUE("18:00")
MEDIAN(price,7)
RANK(75,amount)&_xlfn.RANK.EQ(340,amount,1)&COUNTIF(amount,">=340")&COUNTIF(mixed,"<4")
_xlfn.ISFORMULA(Data!G7)+TYPE("a")
SUMPRODUCT(_xlfn.ISFORMULA(Data!A1:G9)*ROW(Data!A1:G9))
_xlfn.SHEETS()
"""
BORROWED = """
GEOMEAN(price) HARMEAN(price) AVEDEV(price) DEVSQ(price) SKEW(price) KURT(price) MAXA(Data!G2:G6)
MINA(Data!G2:G5) MODE(amount) _xlfn.MODE.SNGL(amount) SLOPE(flow,year) INTERCEPT(flow,year)
CORREL(flow,year) PEARSON(flow,year) RSQ(flow,year) STEYX(flow,year) COVAR(flow,year)
_xlfn.COVARIANCE.P(flow,year) _xlfn.COVARIANCE.S(flow,year) {INDEX(FREQUENCY(price,{30;500}),2)}
TREND(flow,year,20) GROWTH(price,year,4) FORECAST(4,flow,year) _xlfn.FORECAST.LINEAR(4,flow,year)
_xlfn.RANK.AVG(340,amount) NORMSINV(0.9)
_xlfn.NORM.S.INV(0.001) NORMSDIST(1.2) _xlfn.GAMMA(4.5) GAMMALN(4.5) ERF(0.7) ERFC(0.7)
NORMINV(0.99,50,8) _xlfn.NORM.INV(0.1,50,8) _xlfn.LOGNORM.INV(0.99,3,0.4) STANDARDIZE(7,5,4)
_xlfn.GAMMA.INV(0.9,3,2) _xlfn.NORM.S.DIST(1.2,FALSE) NORMDIST(55,50,8,TRUE)
_xlfn.NORM.DIST(55,50,8,FALSE) _xlfn.LOGNORM.DIST(25,3,0.4,TRUE) _xlfn.GAMMA.DIST(5,3,2,TRUE)
WEEKNUM(45400,2) NETWORKDAYS(45000,45500,day) DATEDIF(45000,46533,"m")
_xlfn.ISOWEEKNUM(45400) WEEKDAY(45400,2) WORKDAY(45110,20,Data!F2:F4) WORKDAY(45110,20,Data!I2:I4)
PERCENTILE(Data!G2:G6,0.3) QUARTILE(Data!C:C,3) PERCENTRANK(Data!C1:C9,35) AVEDEV(Data!G2:G6)
SLOPE(Data!E2:E6,Data!G2:G6) FORECAST(4,Data!E1:E9,Data!D1:D9) RATE(10,,-100,200)
"""
IN_FORMULON = """
_xlfn.XLOOKUP(4,year,item,"none",1)&_xlfn.XLOOKUP(340,amount,item,,0,-1)
_xlfn.XLOOKUP("tin",item,price,0)+_xlfn.XMATCH("s*",item,2)
SUM(_xlfn.XLOOKUP("rock",item,Data!B2:D7))
_xlfn.MAXIFS(price,amount,">20")-_xlfn.MINIFS(price,item,"s*")
_xlfn.IFS(rate>1,"high",rate>0,"low")&_xlfn.CONCAT(year)&_xlfn.IFNA(Data!G7,"!")
{_xlfn.LET(_xlpm.a,amount*price,_xlpm.b,SUM(_xlpm.a),MAX(_xlpm.a)/_xlpm.b)}
{SUM(_xlfn._xlws.FILTER(price,amount>50))}
{_xlfn._xlws.FILTER(price,amount>500,"none")}
{_xlfn.TEXTJOIN(",",TRUE,_xlfn._xlws.SORT(_xlfn.UNIQUE(amount)))}
{SUM(_xlfn.MAP(amount,price,_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.a*_xlpm.b)))}
{_xlfn.REDUCE(1,year,_xlfn.LAMBDA(_xlpm.a,_xlpm.b,_xlpm.a*_xlpm.b))}
{MAX(_xlfn.BYROW(Data!B2:C7,_xlfn.LAMBDA(_xlpm.a,SUM(_xlpm.a))))}
factorial(10)
{INDEX(_xlfn.SORTBY(year,price,-1),2)&INDEX(_xlfn._xlws.SORT(price,,-1),1)}
{INDEX(_xlfn.TOCOL(Data!B2:C7),3)&INDEX(_xlfn.TOROW(Data!B2:C7,0,TRUE),3)}
{INDEX(_xlfn.WRAPCOLS(year,4,0),2,2)&INDEX(_xlfn.WRAPROWS(year,4,0),2,3)}
"""
FACTORIAL = "_xlfn.LAMBDA(_xlpm.n,IF(_xlpm.n<2,1,_xlpm.n*factorial(_xlpm.n-1)))"
CASES = {
    "LibreOffice": [*IN_LIBREOFFICE.strip().splitlines(), *BORROWED.split()],
    "Formulon": IN_FORMULON.strip().splitlines(),
}


def book_of(formulas):
    book = openpyxl.Workbook()
    for row, formula in enumerate(formulas, 1):
        is_array = formula.startswith("{")
        cell = ArrayFormula(f"A{row}", f"={formula[1:-1]}") if is_array else f"={formula}"
        book.active.cell(row, 1, cell)
    data = book.create_sheet("Data")
    for row in [list(COLUMNS), *zip(*COLUMNS.values(), strict=True)]:
        data.append(row)
    data.add_table(Table(displayName="Bill", ref="A1:C7"))
    data["H2"], data["H3"], data["H10"], data["H12"] = 1, 20, 300, "=SUBTOTAL(9,H2:H10)"
    data.row_dimensions[10].hidden = True
    for number, month in enumerate(["Jan", "Feb", "Mar"], 1):
        tab = book.create_sheet(month)
        tab["A1"], tab["A2"], tab["A3"] = number, 10 * number, "text"
        tab.defined_names["rate"] = DefinedName("rate", attr_text=f"{month}!$A$2")
    names = {name: f"Data!${x}$2:${x}$7" for x, name in zip("ABCDEFG", COLUMNS, strict=True)}
    for name, target in (names | {"rate": "0.08", "factorial": FACTORIAL}).items():
        book.defined_names[name] = DefinedName(name, attr_text=target)
    return book


def in_libreoffice(path, count):
    sheet = open_document(convert_in_libreoffice([path], path.parent)[0]).sheets["Sheet"]
    return [sheet.value((row + 1, 1)) for row in range(count)]


def in_formulon(path, count):
    book = formulon.Workbook.load(path.read_bytes())
    book.recalc()
    return [book.get_value(0, row, 0).to_python() for row in range(count)]


@pytest.mark.parametrize(
    ("program", "calculate"), [("LibreOffice", in_libreoffice), ("Formulon", in_formulon)]
)
def test_formulas_agree(program, calculate, tmp_path):
    formulas, path = CASES[program], tmp_path / "cases.xlsx"
    book_of(formulas).save(path)
    result = hydroxl.recalc(path, region="en-US")
    assert (result.unverified, [x for x in result.errors if "Sheet!" in x.cell]) == ([], [])
    ours = {formula: value(result, f"A{row}") for row, formula in enumerate(formulas, 1)}
    theirs = dict(zip(formulas, calculate(path, len(formulas)), strict=True))
    assert differences(ours, theirs) == {}


def test_each_function_said_to_agree_with_libreoffice_has_a_case():
    tables = borrowed.AS_IN_LIBREOFFICE, borrowed.DATES_AS_IN_LIBREOFFICE
    names = [name for table in tables for names in table.values() for name in names.split()]
    assert [name for name in names if f"{name}(" not in BORROWED] == []
    names = " ".join(borrowed.AS_IN_FORMULON.values()).split()
    assert [name for name in names if f"{name}(" not in IN_FORMULON] == []
