"""Finds the tool and runs it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
import warnings
from pathlib import Path

from ._arguments import Option, Table, file_of, words_of
from ._messages import ForewarnError, ForewarnWarning, InputError, ToolNotFoundError, cause_first, reword
from ._results import Results, read_table

_BAD_INPUT = 2
_HOW_TO_INSTALL = """With the .NET 10 SDK, run this in a clone of Forewarn's repository:
  dotnet pack -c Release -p:CompileAhead=true
  dotnet tool install --global Forewarn.Cli --source artifacts/packages
If the tool is elsewhere, set the environment variable FOREWARN_TOOL to its path."""


def run(command: str, contacts: Table | None, /, **options: Option) -> Results:
    tool = _find()
    with tempfile.TemporaryDirectory(prefix="forewarn-") as temporary:
        folder = Path(temporary)
        out = options.pop("out", None) or folder / "results"
        if not isinstance(out, (str, os.PathLike)):
            raise TypeError(f"out must be a path, not {type(out).__name__}.")
        words = [tool, command, "--json", "--out", os.path.abspath(out)]
        if contacts is not None:
            words.append(file_of("contacts", contacts, folder))
        for name, value in options.items():
            words += words_of(name, value, folder)

        done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0:
            message = reword(cause_first(done.stderr), folder) or f"The tool ended with code {done.returncode}."
            raise InputError(message) if done.returncode == _BAD_INPUT else ForewarnError(message)

        summary = json.loads(done.stdout)
        if "tables" not in summary:
            raise ToolNotFoundError(f"The Forewarn tool at {tool} is older than this package. {_HOW_TO_INSTALL}")
        summary["warnings"] = [reword(warning, folder) for warning in summary["warnings"]]
        for warning in summary["warnings"]:
            warnings.warn(warning, ForewarnWarning, stacklevel=3)
        tables = {name: read_table(Path(out, f"{name}.csv"), types) for name, types in summary["tables"].items()}
        return Results(tables, summary)


def _find() -> str:
    named = os.environ.get("FOREWARN_TOOL")
    places = [named] if named else ["forewarn", str(Path.home() / ".dotnet" / "tools" / "forewarn")]
    for place in places:
        if found := shutil.which(place):
            return found
    raise ToolNotFoundError(f"The Forewarn tool was not found as {' or '.join(places)}. {_HOW_TO_INSTALL}")
