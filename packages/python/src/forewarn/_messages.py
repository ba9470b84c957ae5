"""The tool's errors and warnings as Python's own."""

import keyword
import os
import re
from pathlib import Path

_FLAG = re.compile(r"(?<![\w'-])--(?!help\b)([a-z]+(?:-[a-z]+)*)")


class ForewarnError(Exception):
    """The tool gave no answer."""


class InputError(ForewarnError, ValueError):
    """The data or the arguments cannot be used. The message names the cause and the remedy."""


class ToolNotFoundError(ForewarnError):
    """The tool is not installed, or is too old."""


class ForewarnWarning(UserWarning):
    """Something to know before relying on the answer."""


def reword(message: str, folder: Path) -> str:
    """Names arguments in place of the tool's options, and of the files that stood for frames."""
    return _FLAG.sub(_argument_of, message.replace(f"{folder}{os.sep}", ""))


def cause_first(printed: str) -> str:
    """The tool prints how it read the data, and then the error."""
    account, _, cause = f"\n{printed}".rpartition("\nerror: ")
    return f"{cause.strip()}\n{account}".strip()


def _argument_of(flag: re.Match[str]) -> str:
    name = flag[1].replace("-", "_")
    return f"`{name}_`" if keyword.iskeyword(name) else f"`{name}`"
