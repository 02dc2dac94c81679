"""Installs or upgrades hydroxl in a Python environment of its own, and then its add-ins.

install-windows.bat runs this. On a Mac or Linux: python3 install.py
It is written so that an older Python can still read it, and say that it is too old.
"""

import gettext
import os
import subprocess
import sys
import venv
from pathlib import Path

SOURCE = Path(__file__).resolve().parent
OLDEST = (3, 11)
ON_WINDOWS = sys.platform == "win32"
GET_PYTHON = "Install the latest Python from https://www.python.org/downloads/ and try again."
_HAS_LIBREOFFICE = (
    "from hydroxl.xlsx.libreoffice import find_libreoffice as f; raise SystemExit(not f())"
)


def worded(message: str, *values: object) -> str:
    """In Portuguese if HYDROXL_LANG asks for it. hydroxl itself cannot be imported yet."""
    if os.environ.get("HYDROXL_LANG", "").strip().lower().startswith("pt"):
        with (SOURCE / "hydroxl/language/pt/hydroxl.mo").open("rb") as file:
            message = gettext.GNUTranslations(file).gettext(message)
    return message.format(*values)


def succeeds(*command: object) -> bool:
    try:
        return subprocess.call([str(each) for each in command]) == 0
    except OSError:
        return False


def has_excel() -> bool:
    if sys.platform != "win32":
        return False
    import winreg

    try:
        winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application").Close()
    except OSError:
        return False
    return True


def install(home: Path) -> str:
    """Gives what went wrong, or nothing."""
    if sys.version_info < OLDEST:
        return worded("hydroxl needs Python {0}.{1} or later. {2}", *OLDEST, worded(GET_PYTHON))
    python = home / ("Scripts/python.exe" if ON_WINDOWS else "bin/python")
    # An environment stops working when the Python that made it is removed.
    if not succeeds(python, "-I", "-c", "import pip"):
        if home.exists() and any(home.iterdir()) and not (home / "pyvenv.cfg").exists():
            return worded("{0} holds other files. Rename it and try again.", home)
        print(worded("Making {0}", home), flush=True)
        try:
            venv.create(home, clear=True, with_pip=True, symlinks=not ON_WINDOWS)
        except (OSError, subprocess.CalledProcessError, SystemExit) as error:
            return worded("{0} could not be made: {1}", home, error)
    print(worded("Installing hydroxl and its libraries. This takes a few minutes."), flush=True)
    if not succeeds(python, "-I", "-m", "pip", "install", "--quiet", "--upgrade", SOURCE):
        return worded(
            "pip could not install hydroxl. Close Excel, check the network, and try again."
        )

    apps = ["excel"] * has_excel()
    apps += ["libreoffice"] * succeeds(python, "-I", "-c", _HAS_LIBREOFFICE)
    if not apps:
        return worded(
            "The hydroxl command is in {0}, but no add-in was installed: that needs"
            " Excel for Windows, or LibreOffice from https://www.libreoffice.org",
            python.parent,
        )
    addin = [python, "-I", "-m", "hydroxl", "addin"]
    failed = [
        app
        for app in apps
        if not all(succeeds(*addin, step, "--app", app) for step in ("install", "check"))
    ]
    if failed:
        names = ", ".join(failed)
        return worded("The add-in for {0} does not work yet. The lines above say why.", names)
    return ""


if __name__ == "__main__":
    problem = install(Path.home() / "hydroxl-python")
    done = worded("Done. Open your spreadsheet program, and look for hydroxl at the top.")
    print("\n" + (problem or done))
    sys.exit(bool(problem))
