"""Reads a folder of results."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy
import pandas

_DTYPES = {"text": "string", "whole": "Int64", "number": "float64", "date": "object"}

# The apostrophe with which the tool keeps a spreadsheet from running text as a formula.
_GUARD = re.compile(r"""((?:^|[;\t\r\n])[\s"]*)'(?=[-=+@＝＋－＠])""")


@dataclass(frozen=True, repr=False)
class Results:
    """The tables by name, such as results["risk"], and what summary.json holds."""

    tables: dict[str, pandas.DataFrame]
    summary: dict[str, Any]

    def __getitem__(self, name: str) -> pandas.DataFrame:
        return self.tables[name]

    def __repr__(self) -> str:
        tables = ", ".join(f"{name} ({len(table)} rows)" for name, table in self.tables.items())
        return f"<Results of {self.summary['command']}: {tables}>"


def read_table(path: Path, types: list[str]) -> pandas.DataFrame:
    with open(path, encoding="utf-8", newline="") as file:
        type_of = dict(zip(next(csv.reader(file)), types))
    dtypes = {name: _DTYPES[kind] for name, kind in type_of.items()}
    table = pandas.read_csv(path, dtype=dtypes, keep_default_na=False, na_values=[""])
    for name, kind in type_of.items():
        if kind == "text":
            table[name] = table[name].str.replace(_GUARD, r"\1", regex=True)
        elif kind == "date":
            # A column may mix days and times of day, which numpy reads alike in every version.
            table[name] = numpy.array(table[name].fillna("NaT").tolist(), dtype="datetime64[ms]")
    return table
