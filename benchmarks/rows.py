"""The rows of the benchmark's table. Each times Forewarn and one peer in turn."""

import csv
import filecmp
import itertools
import json
import statistics
import sys
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path

import peers
from measure import Timing, alternate, run_once
from workload import SMALL_ROWS, TRACED_DAYS, Tool, Workload, memory_model, small_trace

HEADER = "| Work | Time | Peak memory | Peer | Ratio |\n|---|---|---|---|---|"
GROUPS = ("investigate", "seeds", "larger", "assess", "describe", "simulate", "start", "paper")

# A start is over in a moment, so it is noisier and can be repeated more.
STARTS_PER_REPEAT = 5
LEADING_NODES = 100


class Rows:
    """Has a method for each of the GROUPS."""

    def __init__(
        self,
        tool: Tool,
        work: Workload,
        scratch: Path,
        *,
        repeats: int,
        igraph_sample: int,
        make_larger: Callable[[], Workload] | None,
        other: Tool | None,
        builds_only: bool,
    ) -> None:
        self.tool = tool
        self.work = work
        self.scratch = scratch
        self.repeats = repeats
        self.igraph_sample = igraph_sample
        self.make_larger = make_larger
        self.other = other
        self.builds_only = builds_only

    def investigate(self) -> None:
        if self.builds_only and "investigate" not in run_once([self.other.path, "--help"])[1]:
            print("The other build has no investigate.", file=sys.stderr)
            return
        few = self.work.with_cases(3)
        holdings = ["--attributes", str(self.work.outbreak / "holdings.csv")]
        self.beside_pandas("`investigate`, 3 cases", ["investigate", *few])
        many = f"`investigate`, {self.work.case_count(300)} cases"
        self.beside_pandas(many, ["investigate", *self.work.with_cases(300)])
        self.beside_pandas("`investigate`, 3 cases, with coordinates", ["investigate", *few, *holdings])
        self.beside_pandas(f"{many}, with coordinates", ["investigate", *self.work.with_cases(300), *holdings])
        if self.builds_only:
            return
        more = [*few, "--more-cases", str(self.work.outbreak / "cases-4.csv")]
        one_more = partial(self.work.time_inside, "one-more", more)
        self.row("One more result, as the app ranks it", one_more, "pandas", self.pandas)
        self.on_two_threads("The inference alone, 3 cases", "inference", few)

    def seeds(self) -> None:
        if self.builds_only:
            return
        self.between_seeds("Two seeds, 3 cases", self.work.with_cases(3))
        self.between_seeds("Two seeds, 3 cases, `--effort 8`", [*self.work.with_cases(3), "--effort", "8"])
        for count in (12, 300):
            self.between_seeds(f"Two seeds, {self.work.case_count(count)} cases", self.work.with_cases(count))

    def larger(self) -> None:
        if self.builds_only:
            return
        if self.make_larger is None:
            print("There is no row for a larger file without --larger.", file=sys.stderr)
            return
        larger = partial(self.tool.time, ["investigate", *self.make_larger().with_cases(3)])
        usual = partial(self.tool.time, ["investigate", *self.work.with_cases(3)])
        self.row("`investigate`, 3 cases, larger file", larger, "the usual file", usual)

    def assess(self) -> None:
        self.beside_pandas("`assess`", self.work.assess)
        self.beside_pandas("`assess --transmission 0.75`", [*self.work.assess, "--transmission", "0.75"])

    def describe(self) -> None:
        self.beside_pandas("`describe --window 1mo`", ["describe", *self.work.without_windows, "--window", "1mo"])

    def simulate(self) -> None:
        self.simulate_all("`simulate --all`, last snapshot", self.work)
        self.simulate_all("`simulate --all`, memory-driven model", memory_model(self.tool, self.scratch / "model"))

    def start(self) -> None:
        if self.other is None:
            print("There is no row for start-up without --against.", file=sys.stderr)
            return
        self.beside_build(f"`trace` of {SMALL_ROWS} rows", small_trace(self.scratch), STARTS_PER_REPEAT * self.repeats)

    def paper(self) -> None:
        """The paper's own method, and tracing."""
        period = self.work.last_days(self.tool)
        traced = f"last {TRACED_DAYS} days" if period else "all records"
        self.beside_pandas(f"`trace --all`, {traced}", ["trace", *self.work.without_windows, "--all", *period])
        loyalty = [*self.work.assess, "--method", "loyalty"]
        self.beside_pandas("`assess --method loyalty`", loyalty)
        self.beside_pandas("`assess --method loyalty --transmission 0.75`", [*loyalty, "--transmission", "0.75"])
        validate = ["validate", *self.work.contacts, "--methods", "loyalty", "--sample", "all"]
        self.beside_igraph("`validate --methods loyalty --sample all`", validate, self.work, self.work.contacts)
        if not self.builds_only:
            self.on_two_threads("The outbreak engine alone", "engine", self.work.contacts)

    @cached_property
    def pandas_command(self) -> list[str]:
        return peers.pandas_command(self.work.path)

    def pandas(self) -> Timing:
        return run_once(self.pandas_command)[0]

    def row(self, name: str, ours: Callable[[], Timing], peer_name: str, peer: Callable[[], Timing]) -> None:
        own, theirs = alternate(ours, peer, self.repeats)
        print_row(name, own, peer_name, theirs, time_and_memory(own, theirs))

    def beside_build(self, name: str, arguments: list[str], repeats: int) -> None:
        own, theirs = alternate(partial(self.tool.time, arguments), partial(self.other.time, arguments), repeats)
        print_row(name, own, "the other build", theirs, time_and_memory(own, theirs))

    def beside_pandas(self, name: str, arguments: list[str]) -> None:
        if self.builds_only:
            self.beside_build(name, arguments, self.repeats)
        else:
            self.row(name, partial(self.tool.time, arguments), "pandas", self.pandas)

    def beside_igraph(self, name: str, arguments: list[str], work: Workload, contacts: list[str]) -> dict[str, int]:
        """Returns the outbreak sizes that igraph found on the last snapshot, if it ran."""
        if self.builds_only:
            self.beside_build(name, arguments, self.repeats)
            return {}
        command = peers.igraph_command(work.links(contacts), self.igraph_sample)
        answers = []

        def igraph() -> Timing:
            timing, output = run_once(command)
            answers.append(json.loads(output))
            return Timing(answers[-1]["seconds"], timing.megabytes)

        own, theirs = alternate(partial(self.tool.time, arguments), igraph, self.repeats)
        extent = "in full" if all(answer["in_full"] for answer in answers) else "extrapolated"
        print_row(name, own, f"igraph, {extent}", theirs, f"{theirs.seconds / own.seconds:,.1f} times faster")
        return answers[-1]["sizes"]

    def simulate_all(self, name: str, work: Workload) -> None:
        """Stops if any outbreak's size differs from igraph's."""
        expected = self.beside_igraph(name, ["simulate", *work.last_snapshot, "--all"], work, work.last_snapshot)
        with open(self.tool.out / "sizes.csv", newline="", encoding="utf-8") as file:
            sizes = {row["index_case"]: int(row["infected"]) for row in csv.DictReader(file)}
        differing = [node for node, size in expected.items() if sizes.get(node) != size]
        if differing:
            sys.exit(f"Outbreak sizes differ from igraph's for {len(differing)} index cases, such as {differing[0]}.")

    def between_seeds(self, name: str, arguments: list[str]) -> None:
        """Gives the median, over pairs of seeds, of the leading nodes that their lists share."""
        timings, lists = [], []
        for seed in range(1, max(2, self.repeats) + 1):
            timings.append(self.tool.time(["investigate", *arguments, "--random-seed", str(seed)]))
            with open(self.tool.out / "risk.csv", newline="", encoding="utf-8") as file:
                lists.append({row["node"] for row in itertools.islice(csv.DictReader(file), LEADING_NODES)})
        shared = statistics.median(len(one & other) for one, other in itertools.combinations(lists, 2))
        seconds = statistics.median(timing.seconds for timing in timings)
        megabytes = max(timing.megabytes for timing in timings)
        agreement = f"{shared:.0f} of the first {len(lists[0])} shared"
        print(f"| {name} | {seconds:.2f} s | {megabytes:,.0f} MB | | {agreement} |", flush=True)

    def on_two_threads(self, name: str, probe: str, arguments: list[str]) -> None:
        """Stops if the tables that the probe saves depend on the threads."""
        folders = {threads: self.scratch / f"{probe}-on-{threads}" for threads in (1, 2)}

        def on(threads: int) -> Timing:
            return self.work.time_inside(probe, [*arguments, "--threads", str(threads)], folders[threads])

        two, one = alternate(partial(on, 2), partial(on, 1), self.repeats)
        for table in folders[1].glob("*.csv"):
            if not filecmp.cmp(table, folders[2] / table.name, shallow=False):
                sys.exit(f"{table.name} differs between one thread and two.")
        print_row(f"{name}, two threads", two, "one thread", one, f"{one.seconds / two.seconds:.2f} times faster")


def time_and_memory(own: Timing, peer: Timing) -> str:
    return f"{own.seconds / peer.seconds:.2f} times the time, {own.megabytes / peer.megabytes:.2f} times the memory"


def print_row(name: str, own: Timing, peer_name: str, peer: Timing, ratio: str) -> None:
    cells = [name, f"{own.seconds:.2f} s", f"{own.megabytes:,.0f} MB", f"{peer_name}: {peer.seconds:,.2f} s", ratio]
    print(f"| {' | '.join(cells)} |", flush=True)
