"""Turns Python's values into the tool's files and words."""

from __future__ import annotations

import datetime
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Union

import pandas

Table = Union[pandas.DataFrame, str, "os.PathLike[str]"]
Length = Union[str, float, datetime.timedelta]
Option = Union[Table, Length, bool, datetime.date, Iterable[Union[str, float]], None]

_RESERVED = ("format", "json", "quiet", "help")
_JOINED_BY_COMMAS = ("zones", "zone_days")
_YES_OR_NO = ("isolate_cases",)
_LISTS_OF_IDS = ("candidates", "exclude", "focus")


def file_of(name: str, table: Table, folder: Path) -> str:
    """A frame's file is named after its argument, so that the tool's messages name that."""
    if isinstance(table, (str, os.PathLike)):
        return os.path.abspath(table)
    if not isinstance(table, pandas.DataFrame):
        raise TypeError(f"{name} must be a data frame or a path, not {type(table).__name__}.")
    named_levels = [level for level in table.index.names if level is not None and level not in table.columns]
    columns = table.reset_index(named_levels) if named_levels else table
    # One missing value makes floats of whole ids, and 7.0 is not the id 7.
    columns.convert_dtypes().to_csv(folder / name, index=False)
    return str(folder / name)


def words_of(name: str, value: Option, folder: Path) -> list[str]:
    if name in _RESERVED:
        raise TypeError(f"{name} is set by the package, and cannot be given.")
    flag = "--" + name.rstrip("_").replace("_", "-")
    if value is None:
        return []
    if pandas.api.types.is_bool(value):
        if name in _YES_OR_NO:
            return [flag, "yes" if value else "no"]
        return [flag] if value else []
    if isinstance(value, pandas.DataFrame):
        return [flag, file_of(name, value, folder)]
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [flag, _text_of(value)]

    texts = [_text_of(item) for item in value]
    if name in _LISTS_OF_IDS:
        return [flag, file_of(name, pandas.DataFrame({"id": texts}), folder)]
    if name in _JOINED_BY_COMMAS:
        return [flag, ",".join(texts)]
    return [word for text in texts for word in (flag, text)]


def _text_of(value: object) -> str:
    if isinstance(value, datetime.datetime):
        # The results hold days as midnights, and the tool takes a day to last until its end.
        return value.replace(tzinfo=None).isoformat().removesuffix("T00:00:00")
    if isinstance(value, datetime.timedelta):
        is_whole_days = value == datetime.timedelta(days=value.days)
        return f"{value.days}d" if is_whole_days else f"{_text_of(value.total_seconds())}s"
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)
