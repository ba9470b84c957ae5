"""The files and command lines that are timed."""

import datetime
import json
from functools import cached_property
from pathlib import Path

from measure import Timing, run_once

HERE = Path(__file__).resolve().parent
PROBES = HERE / "Forewarn.Benchmarks/bin/Release/net10.0/Forewarn.Benchmarks"
NATIONAL_SIZE = 215_264
TRACED_DAYS = 90
SMALL_ROWS = 24
WINDOW_OPTIONS = ("--window", "--start", "--end", "--snapshots", "--min-links")


class Tool:
    """One build of the command, with a folder for its results."""

    def __init__(self, path: str, out: Path) -> None:
        self.path = path
        self.out = out

    def time(self, arguments: list[str]) -> Timing:
        return run_once([self.path, *arguments, "--out", str(self.out), "--quiet"])[0]

    def generate(self, path: Path, *arguments: str) -> str:
        run_once([self.path, "generate", *arguments, "--out", str(path), "--quiet"])
        return str(path)


class Workload:
    """One file of contacts. What its command lines need is prepared on first use, in its own folder."""

    def __init__(self, path: str, options: list[str], folder: Path) -> None:
        self.path = path
        self.folder = folder
        self.contacts = [path, *options]
        self.without_windows = [path, *without(options, WINDOW_OPTIONS)]
        self.last_snapshot = [path, *without(options, ("--snapshots",)), "--snapshots", "1"]

    def probe(self, name: str, arguments: list[str], out: Path | None = None) -> tuple[Timing, str]:
        return run_once([str(PROBES), "probe", name, *arguments, "--out", str(out or self.folder), "--quiet"])

    def time_inside(self, name: str, arguments: list[str], out: Path | None = None) -> Timing:
        """The seconds that a probe measures itself, with the memory of its whole process."""
        timing, output = self.probe(name, arguments, out)
        return Timing(float(output), timing.megabytes)

    def links(self, contacts: list[str]) -> Path:
        self.probe("links", contacts)
        return self.folder / "links.csv"

    @cached_property
    def assess(self) -> list[str]:
        index_case = self.probe("index-case", self.contacts)[1].strip()
        return ["assess", *self.contacts, "--index-case", index_case]

    @cached_property
    def outbreak(self) -> Path:
        """The folder with the case lists and holdings.csv."""
        self.probe("outbreak", self.without_windows)
        return self.folder

    def with_cases(self, count: int) -> list[str]:
        return [*self.without_windows, "--cases", str(self.outbreak / f"cases-{count}.csv")]

    def case_count(self, wanted: int) -> int:
        """A file may have fewer such buyers than are wanted."""
        return len((self.outbreak / f"cases-{wanted}.csv").read_text(encoding="utf-8").splitlines()) - 1

    def last_days(self, tool: Tool) -> list[str]:
        """The options that trace the last days of the records, or everything when time is not dated."""
        tool.time(["describe", *self.last_snapshot])
        end = json.loads((tool.out / "summary.json").read_text(encoding="utf-8"))["snapshots"][-1]["end"]
        if not isinstance(end, str):
            return []
        last = datetime.date.fromisoformat(end[:10]) - datetime.timedelta(1)
        return ["--from", str(last - datetime.timedelta(TRACED_DAYS)), "--to", str(last)]


def without(options: list[str], names: tuple[str, ...]) -> list[str]:
    """The options apart from these, each of which has one value."""
    return [word for before, word in zip(["", *options], options) if word not in names and before not in names]


def registry(tool: Tool, folder: Path, size: int, large_markets: bool) -> Workload:
    markets = ["--large-markets"] if large_markets else []
    return Workload(tool.generate(folder / "registry.csv", "registry", "--size", str(size), *markets), [], folder)


def memory_model(tool: Tool, folder: Path) -> Workload:
    model = ["--size", str(NATIONAL_SIZE), "--memory", "0.3", "--isolate-inactive", "--snapshots", "1"]
    return Workload(tool.generate(folder / "memory.csv", "memory", *model), [], folder)


def small_trace(folder: Path) -> list[str]:
    """A trace so small that its time is that of starting."""
    rows = [f"farm-{day % 7},farm-{(day + 1) % 7},2024-03-{day:02}\n" for day in range(1, SMALL_ROWS + 1)]
    path = folder / "small.csv"
    path.write_text("source,target,date\n" + "".join(rows), encoding="utf-8")
    return ["trace", str(path), "--index-case", "farm-1"]
