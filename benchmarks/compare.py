#!/usr/bin/python3
"""Times whole Forewarn processes in turn with igraph, pandas or another build, and prints ratios and peak memory.

Without CONTACTS it generates a national registry, and one ten times as large. Options that it
does not know, such as --undirected or --window, are passed on to every run on CONTACTS.
"""

import argparse
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from rows import GROUPS, HEADER, Rows
from workload import HERE, NATIONAL_SIZE, Tool, Workload, registry

# A compiler that stays behind keeps a core busy into the first timed runs.
BUILD_OPTIONS = ["-c", "Release", "-v", "quiet", "--disable-build-servers"]
USUAL_GROUPS = [group for group in GROUPS if group != "paper"]


def parse() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(
        description=__doc__, allow_abbrev=False, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("contacts", nargs="?", metavar="CONTACTS")
    add("--large-markets", action="store_true", help="generate registries in which outbreaks reach most holdings")
    add("--larger", metavar="FILE", help="a larger file in the layout of CONTACTS, to see how investigate scales")
    add("--rows", default=",".join(USUAL_GROUPS), help=f"any of {','.join(GROUPS)}, or all (default: all but paper)")
    add("--tool", help="the forewarn command to time (default: this checkout's, installed as the README says)")
    add("--against", metavar="TOOL", help="another build of the command, the peer for start-up")
    add("--builds-only", action="store_true", help="make that build the peer of every row")
    add("--repeats", type=int, default=3, help="runs of each process, of which the median counts")
    add("--igraph-sample", type=int, default=1000, metavar="N", help="searches on each snapshot to extrapolate from")
    args, options = parser.parse_known_args()

    args.rows = GROUPS if args.rows == "all" else args.rows.split(",")
    if not set(args.rows) <= set(GROUPS):
        parser.error(f"--rows takes any of {','.join(GROUPS)}, or all")
    if args.builds_only and not args.against:
        parser.error("--builds-only needs --against")
    if (options or args.larger) and not args.contacts:
        parser.error(f"{options[0] if options else '--larger'} needs CONTACTS")
    if args.large_markets and args.contacts:
        parser.error("--large-markets is for generated files: leave out CONTACTS")
    return args, options


def dotnet(*arguments: str | Path) -> None:
    subprocess.run(["dotnet", *arguments], check=True, stdout=sys.stderr)


def install_tool(folder: Path) -> str:
    packages = folder / "packages"
    dotnet("pack", HERE.parent / "src/Forewarn.Cli", *BUILD_OPTIONS, "-p:CompileAhead=true", "-o", packages)
    dotnet("tool", "install", "Forewarn.Cli", "--tool-path", folder, "--source", packages)
    return str(folder / "forewarn")


def main() -> None:
    args, options = parse()
    dotnet("build", HERE / "Forewarn.Benchmarks", *BUILD_OPTIONS)
    with tempfile.TemporaryDirectory(prefix="forewarn-benchmark-") as folder:
        scratch = Path(folder)
        tool = Tool(args.tool or install_tool(scratch / "tool"), scratch / "out")
        if args.contacts:
            work = Workload(args.contacts, options, scratch / "usual")
            make_larger = partial(Workload, args.larger, options, scratch / "larger") if args.larger else None
        else:
            work = registry(tool, scratch / "usual", NATIONAL_SIZE, args.large_markets)
            make_larger = partial(registry, tool, scratch / "larger", 10 * NATIONAL_SIZE, args.large_markets)
        rows = Rows(
            tool,
            work,
            scratch,
            repeats=args.repeats,
            igraph_sample=args.igraph_sample,
            make_larger=make_larger,
            other=Tool(args.against, scratch / "other") if args.against else None,
            builds_only=args.builds_only,
        )
        print(HEADER, flush=True)
        for group in args.rows:
            getattr(rows, group)()


if __name__ == "__main__":
    main()
