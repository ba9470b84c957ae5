"""Outbreak investigation on data frames. Each function runs the command of that name in the Forewarn tool."""

from ._commands import assess, compare, investigate, plan, sentinels, trace
from ._messages import ForewarnError, ForewarnWarning, InputError, ToolNotFoundError
from ._results import Results

__all__ = [
    "ForewarnError",
    "ForewarnWarning",
    "InputError",
    "Results",
    "ToolNotFoundError",
    "assess",
    "compare",
    "investigate",
    "plan",
    "sentinels",
    "trace",
]
