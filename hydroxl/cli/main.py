"""The `hydroxl` command."""

import atexit
import gc
import io
import os
import sys
from contextlib import ExitStack
from functools import partial
from importlib import import_module
from itertools import pairwise, takewhile
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperOption

from hydroxl.errors import HydroxlError
from hydroxl.language.choice import ENGLISH, language_named, speaking, wanted
from hydroxl.stack import with_room
from hydroxl.version import VERSION

UNUSABLE = 2
_LANGUAGE_HELP = "The language of messages and of new workbooks; else HYDROXL_LANG."


def _show_version(asked: bool) -> None:
    if asked:
        print(f"hydroxl {VERSION}")
        raise typer.Exit


def _root(
    _version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Hydropower cost engineering inside Excel."""


def build_app(only: str | None = None) -> typer.Typer:
    """If `only` is a command, no other is imported: start-up is most of a short run."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_root)
    names = sorted(path.stem for path in (Path(__file__).parent / "commands").glob("[!_.]*.py"))
    for name in [only] if only in names else names:
        command = import_module(f"hydroxl.cli.commands.{name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    return app


def root_command(only: str | None = None) -> Any:
    """With --lang on it and on every command under it."""

    def with_language(command: Any) -> Any:
        option = TyperOption(
            param_decls=["--lang"], metavar="en|pt", expose_value=False, help=_LANGUAGE_HELP
        )
        command.params.append(option)
        for each in getattr(command, "commands", {}).values():
            with_language(each)
        return command

    return with_language(typer.main.get_command(build_app(only)))


def _language_in(arguments: list[str]) -> str | None:
    """It is read first, since the help and the errors of the other options follow it."""
    words = [x for each in takewhile("--".__ne__, arguments) for x in _split(each)]
    typed = [value for option, value in pairwise(words) if option == "--lang"]
    return language_named(typed[-1], "--lang") if typed else None


def _split(argument: str) -> list[str]:
    return argument.split("=", 1) if argument.startswith("--lang=") else [argument]


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        arguments = sys.argv[1:]
        # Searching fresh modules and cells for garbage would take a fifth of a short run.
        gc.set_threshold(500_000)
        atexit.register(gc.freeze)
        # No command multiplies large matrices, and numpy's idle threads would spin.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a Windows pipe has no λ
    with_room(partial(_run, arguments))


def _run(arguments: list[str]) -> None:
    with ExitStack() as stack:
        try:
            stack.enter_context(speaking(_language_in(arguments)))
            root = root_command(arguments[0] if arguments else None)
            if (language := wanted()) != ENGLISH:
                from hydroxl.cli.wording import printing_in

                stack.enter_context(printing_in(language, root, "--json" in arguments))
            root(arguments, prog_name="hydroxl")
        except HydroxlError as error:
            print(f"hydroxl: {' '.join(str(error).splitlines())}", file=sys.stderr)
            sys.exit(UNUSABLE)
