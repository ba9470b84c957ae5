#!/usr/bin/python3
"""Times whole Forewarn processes beside igraph and pandas, and prints ratios and peak memory.

Without CONTACTS it generates a national registry, and one ten times as large. Options that it
does not know, such as --undirected or --window, are passed on to every run on CONTACTS.
"""

import argparse
import csv
import datetime
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import Timing, run_once, typical

HERE = Path(__file__).resolve().parent
PROBES = HERE / "Forewarn.Benchmarks/bin/Release/net10.0/Forewarn.Benchmarks"
NATIONAL_SIZE = 215_264
TRACED_DAYS = 90


class Bench:
    """Runs the tool and the peers, with their files in one scratch folder."""

    def __init__(self, tool: str, folder: Path, repeats: int, sample: int) -> None:
        self.tool, self.folder, self.repeats, self.sample = tool, folder, repeats, sample
        self.out = folder / "out"

    def generate(self, name: str, *arguments: str) -> str:
        path = str(self.folder / name)
        run_once([self.tool, "generate", *arguments, "--out", path, "--quiet"])
        return path

    def probe(self, *arguments: str) -> str:
        return run_once([str(PROBES), *arguments, "--out", str(self.out), "--quiet"])[1].strip()

    def time(self, *arguments: str) -> Timing:
        return typical([run_once([self.tool, *arguments, "--out", str(self.out), "--quiet"])[0] for _ in range(self.repeats)])

    def pandas(self, path: str) -> Timing | None:
        if Path(path).suffix.lower() in (".gz", ".zip", ".xls", ".xlsx", ".parquet"):
            return None
        runs = [run_once([sys.executable, str(HERE / "peers.py"), "pandas", path]) for _ in range(self.repeats)]
        return typical([Timing(json.loads(output)["seconds"], timing.megabytes) for timing, output in runs])

    def simulate(self, contacts: list[str]) -> tuple[Timing, list[float], dict[str, int]]:
        """Times simulate --all, and igraph on every snapshot. Stops if their sizes differ."""
        self.probe("links", *contacts)
        links = str(self.out / "links.csv")
        igraph = json.loads(run_once([sys.executable, str(HERE / "peers.py"), "igraph", links, str(self.sample)])[1])
        timing = self.time("simulate", *contacts, "--all", *([] if "--snapshots" in contacts else ["--snapshots", "1"]))
        with open(self.out / "sizes.csv", newline="", encoding="utf-8") as file:
            sizes = {row["index_case"]: int(row["infected"]) for row in csv.DictReader(file)}
        differing = [node for node, size in igraph[-1]["sizes"].items() if sizes.get(node) != size]
        if differing:
            sys.exit(f"Outbreak sizes differ from igraph's for {len(differing)} index cases, such as {differing[0]}.")
        return timing, [snapshot["seconds"] for snapshot in igraph], sizes

    def last_days(self) -> list[str]:
        """The options that trace the last days of the run before, or everything when time is not dated."""
        end = json.loads((self.out / "summary.json").read_text(encoding="utf-8"))["snapshots"][-1]["end"]
        if not isinstance(end, str):
            return []
        last = datetime.date.fromisoformat(end[:10]) - datetime.timedelta(1)
        return ["--from", str(last - datetime.timedelta(TRACED_DAYS)), "--to", str(last)]

    def engine_gains(self, contacts: list[str]) -> list[float]:
        """Time on one thread over time on two. The runs alternate, because a machine's speed drifts."""

        def seconds(threads: int) -> float:
            return float(self.probe("engine", *contacts, "--threads", str(threads)))

        return [seconds(1) / seconds(2) for _ in range(3 * self.repeats)]


def report(work: str, timing: Timing, peer: str, ratio: str) -> None:
    print(f"| {work} | {timing.seconds:.2f} s | {timing.megabytes:,.0f} MB | {peer} | {ratio} |", flush=True)


def beside_igraph(work: str, timing: Timing, seconds: float) -> None:
    report(work, timing, f"igraph, extrapolated: {seconds:,.1f} s", f"{seconds / timing.seconds:,.1f} times faster")


def beside(work: str, timing: Timing, name: str, peer: Timing | None) -> None:
    if peer is None:
        report(work, timing, f"{name} does not read this format", "")
    else:
        ratio = f"{timing.seconds / peer.seconds:.2f} times the time, {timing.megabytes / peer.megabytes:.2f} times the memory"
        report(work, timing, f"{name}: {peer.seconds:.2f} s", ratio)


def typical_index_case(sizes: dict[str, int]) -> list[str]:
    spreading = sorted((size, node) for node, size in sizes.items() if size > 0)
    return ["--index-case", spreading[len(spreading) // 2][1]]


def without_windows(options: list[str]) -> list[str]:
    """Tracing cuts no snapshots, so it does not take their options."""
    windows = ("--window", "--start", "--end", "--snapshots", "--min-links")
    return [word for before, word in zip(["", *options], options) if word not in windows and before not in windows]


def compare(bench: Bench, path: str, options: list[str], larger: str | None) -> None:
    contacts = [path, *options]
    print("| Work | Time | Peak memory | Peer | Ratio |\n|---|---|---|---|---|")
    simulate, igraph, sizes = bench.simulate(contacts)
    beside_igraph("`simulate --all`, last snapshot", simulate, igraph[-1])
    period = bench.last_days()
    beside(f"`trace --all`, {f'last {TRACED_DAYS} days' if period else 'all records'}", bench.time("trace", *without_windows(contacts), "--all", *period), "`simulate --all`", simulate)

    memory = bench.generate("memory.csv", "memory", "--size", str(NATIONAL_SIZE), "--memory", "0.3", "--isolate-inactive", "--snapshots", "1")
    small, small_igraph, _ = bench.simulate([memory])
    beside_igraph("`simulate --all`, memory-driven model", small, small_igraph[-1])

    assess = ["assess", *contacts, *typical_index_case(sizes)]
    pandas = bench.pandas(path)
    paper = bench.time(*assess, "--method", "loyalty")
    beside("`assess --method loyalty`", paper, "`pandas.read_csv`", pandas)
    learned = bench.time(*assess)
    beside("`assess`", learned, "`pandas.read_csv`", pandas)
    stochastic = [*assess, "--transmission", "0.75", "--runs", "100", "--method", "loyalty"]
    beside("`assess --transmission 0.75 --runs 100 --method loyalty`", bench.time(*stochastic), "deterministic", paper)
    beside("The same with `--sample 2048`, the deterministic run's sample", bench.time(*stochastic, "--sample", "2048"), "deterministic", paper)
    beside_igraph("`validate --methods loyalty --sample all`", bench.time("validate", *contacts, "--methods", "loyalty", "--sample", "all"), sum(igraph))

    if larger:
        index_case = bench.probe("index-case", larger, *options)
        beside("`assess`, larger file", bench.time("assess", larger, *options, "--index-case", index_case), "`assess`", learned)

    gains = bench.engine_gains(contacts)
    print(f"\nThe engine alone is {statistics.median(gains):.2f} times faster on two threads than on one ({min(gains):.2f} to {max(gains):.2f} over {len(gains)} pairs of runs).")
    print(f"igraph searched from a seeded sample of {bench.sample:,} nodes a snapshot. On the last, its outbreak sizes all equal Forewarn's.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("contacts", nargs="?", metavar="CONTACTS")
    parser.add_argument("--larger", metavar="FILE", help="a larger file in the same layout, to see how assess scales")
    parser.add_argument("--tool", help="the forewarn command to time (default: build this checkout)")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each process, of which the median counts")
    parser.add_argument("--igraph-sample", type=int, default=1000, metavar="N", help="searches that igraph makes on each snapshot")
    args, options = parser.parse_known_args()

    subprocess.run(["dotnet", "build", "-c", "Release", "-v", "quiet", str(HERE / "Forewarn.Benchmarks")], check=True, stdout=sys.stderr)
    with tempfile.TemporaryDirectory(prefix="forewarn-benchmark-") as folder:
        bench = Bench(args.tool or str(HERE.parent / "src/Forewarn.Cli/bin/Release/net10.0/Forewarn.Cli"), Path(folder), args.repeats, args.igraph_sample)
        if args.contacts:
            compare(bench, args.contacts, options, args.larger)
        else:
            national, larger = (bench.generate(f"registry-{size}.csv", "registry", "--size", str(size)) for size in (NATIONAL_SIZE, 10 * NATIONAL_SIZE))
            compare(bench, national, options, args.larger or larger)


if __name__ == "__main__":
    main()
