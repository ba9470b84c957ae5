"""The commands that run the peers. `peers.py LINKS SAMPLE` is igraph's process."""

import csv
import json
import random
import sys
import time
from pathlib import Path

STEPS = 6
FULL_RUN_SECONDS = 60
UNREAD_BY_PANDAS = (".gz", ".zip", ".xls", ".xlsx", ".parquet")


def pandas_command(path: str) -> list[str]:
    """A Python process that only calls read_csv."""
    if Path(path).suffix.lower() in UNREAD_BY_PANDAS:
        sys.exit(f"The comparison with pandas needs a plain text file, not {path}.")
    with open(path, errors="replace") as file:
        lines = [file.readline() for _ in range(200)]
    skipped = next(i for i, line in enumerate(lines) if not line.startswith(("#", "%")))
    separator = max(",;\t| ", key=lines[skipped].count)
    skipping = f", skiprows={skipped}" if skipped else ""
    return [sys.executable, "-c", f"import pandas; pandas.read_csv({path!r}, sep={separator!r}{skipping})"]


def igraph_command(links: Path, sample: int) -> list[str]:
    return [sys.executable, __file__, str(links), str(sample)]


def search_with_igraph(path: str, sample: int) -> dict[str, object]:
    """Sizes the outbreak from every node of every snapshot, and gives the sizes on the last.

    Where that would take over a minute, it extrapolates from a seeded sample of each snapshot's nodes.
    Only the searches are timed: not reading, nor building the graphs.
    """
    import igraph

    snapshots: dict[str, list[tuple[str, str]]] = {}
    with open(path, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            snapshots.setdefault(row["snapshot"], []).append((row["source"], row["target"]))
    graphs = [igraph.Graph.TupleList(links, directed=True) for links in snapshots.values()]

    def search(most: int) -> tuple[float, dict[str, int]]:
        seconds = 0.0
        sizes = {}
        for graph in graphs:
            nodes = sorted(random.Random(1).sample(range(graph.vcount()), min(most, graph.vcount())))
            start = time.perf_counter()
            reached = graph.neighborhood_size(nodes, order=STEPS, mode="out")
            seconds += (time.perf_counter() - start) * graph.vcount() / len(nodes)
            names = graph.vs["name"]
            sizes = {names[node]: size - 1 for node, size in zip(nodes, reached)}
        return seconds, sizes

    seconds, sizes = search(sample)
    in_full = seconds < FULL_RUN_SECONDS
    if in_full:
        seconds, sizes = search(sys.maxsize)
    return {"seconds": seconds, "in_full": in_full, "sizes": sizes}


if __name__ == "__main__":
    print(json.dumps(search_with_igraph(sys.argv[1], int(sys.argv[2]))))
