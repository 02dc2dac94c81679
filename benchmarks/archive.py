"""Times `hydroxl audit --copies` beside LibreOffice's batch conversion, as whole processes.

python -m benchmarks.archive [COUNT]

Each of the COUNT plants has its own inputs, and saved values that are out of date. LibreOffice gets
their plain exports without saved values, so both calculate and save every workbook. It works in one
process and the audit in one for each core, so the ratio of CPU times is given too. Each program
first runs once uncounted, on one file. Needs Linux or macOS.
"""

import argparse
import random
import shutil
import sys
import tempfile
from pathlib import Path

import hydroxl
from benchmarks.excel_agreement import without_saved_values
from benchmarks.recalculation import PLANT, Cost, measured, same_numbers
from hydroxl.studies.audit.pool import cores
from hydroxl.workbook.recalculation import open_document
from hydroxl.workbook.settings import cells_to_set
from hydroxl.xlsx.patch import patched

VARIED = ("P_ini", "Q_v", "e_te", "price_factor")  # each by up to 10%
_BATCH = 200  # LibreOffice ignores the files after about 250 on one command line


def with_inputs_typed(document, inputs):
    cells, parts = cells_to_set(document, inputs), {}
    for sheet in document.sheets.values():
        if values := {at[1:]: value for at, value in cells.items() if at.sheet == sheet.name}:
            xml, typed_over = document.package.parts[sheet.path], dict.fromkeys(values, "")
            parts[sheet.path] = patched(sheet, xml, values, formulas=typed_over)
    return document.package.with_parts(parts)


def write_archive(folder, count):
    example, rng = hydroxl.new(*PLANT), random.Random(1)
    plain = open_document(hydroxl.export(example.to_bytes()).to_bytes())
    documents = {
        "own": open_document(example.to_bytes()),
        "plain": open_document(without_saved_values(plain)),
    }
    names = [f"{number:05}.xlsx" for number in range(count)]
    for name in names:
        inputs = {each: example[each] * rng.uniform(0.9, 1.1) for each in VARIED}
        for kind, document in documents.items():
            (folder / kind).mkdir(exist_ok=True)
            (folder / kind / name).write_bytes(with_inputs_typed(document, inputs))
    return names


def audit(folder, names):
    files = [folder / "own" / name for name in names]
    options = ["--copies", folder / "copies", "--force"]
    return measured([sys.executable, "-m", "hydroxl", "audit", *files, *options], folder)


def libreoffice(folder, names):
    command = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", folder / "converted"]
    files = [folder / "plain" / name for name in names]
    batches = [files[start : start + _BATCH] for start in range(0, len(files), _BATCH)]
    cpu, memory, elapsed = zip(*(measured(command + x, folder) for x in batches), strict=True)
    return Cost(sum(cpu), max(memory), sum(elapsed))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=500, help="at least 10")
    count = parser.parse_args().count
    if count < 10 or not shutil.which("soffice"):
        sys.exit("It needs LibreOffice, and a count of at least 10")
    with tempfile.TemporaryDirectory() as made:
        folder = Path(made)
        names = write_archive(folder, count)
        audit(folder, names[:1])
        libreoffice(folder, names[:1])
        tenth, ours = audit(folder, names[: count // 10]), audit(folder, names)
        theirs = libreoffice(folder, names)
        for name in names:
            formulas = same_numbers(folder / "copies" / name, folder / "converted" / name)
    print(f"{count} plants of {formulas:,} formulas, with the same numbers from both programs")
    print(f"hydroxl on {cores()} cores {ours}; LibreOffice {theirs}")
    ratios = f"{theirs.elapsed / ours.elapsed:.1f}× as fast ({theirs.cpu / ours.cpu:.1f}× by CPU)"
    print(f"  {ratios}; the target is 5×")
    print(f"{count // 10} plants: {tenth}")
    ratios = f"{ours.elapsed / tenth.elapsed:.1f}× as long ({ours.cpu / tenth.cpu:.1f}× by CPU)"
    print(f"  {count} take {ratios}; the target is at most 12× for ten times as many")


if __name__ == "__main__":
    main()
