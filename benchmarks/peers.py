"""The peers, each run as its own process: `peers.py pandas FILE` or `peers.py igraph LINKS SAMPLE`."""

import csv
import json
import random
import sys
import time

STEPS = 6


def read_with_pandas(path: str) -> dict[str, float]:
    """Times read_csv alone, without starting Python or importing pandas."""
    import pandas

    with open(path, errors="replace") as file:
        lines = [file.readline() for _ in range(200)]
    skipped = next(i for i, line in enumerate(lines) if not line.startswith(("#", "%")))
    separator = max(",;\t| ", key=lines[skipped].count)
    start = time.perf_counter()
    pandas.read_csv(path, sep=separator, skiprows=skipped)
    return {"seconds": time.perf_counter() - start}


def search_with_igraph(path: str, sample: int) -> list[dict[str, object]]:
    """For each snapshot, searches from a seeded sample of its nodes and extrapolates to all of them.

    Only the searches are timed: not reading, nor building the graph.
    """
    import igraph

    snapshots: dict[str, list[tuple[str, str]]] = {}
    with open(path, newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            snapshots.setdefault(row["snapshot"], []).append((row["source"], row["target"]))
    results: list[dict[str, object]] = []
    for links in snapshots.values():
        graph = igraph.Graph.TupleList(links, directed=True)
        nodes = random.Random(1).sample(range(graph.vcount()), min(sample, graph.vcount()))
        start = time.perf_counter()
        reached = graph.neighborhood_size(nodes, order=STEPS, mode="out")
        seconds = (time.perf_counter() - start) * graph.vcount() / len(nodes)
        names = graph.vs["name"]
        results.append({"seconds": seconds, "sizes": {names[node]: size - 1 for node, size in zip(nodes, reached)}})
    return results


if __name__ == "__main__":
    peer, path = sys.argv[1:3]
    print(json.dumps(read_with_pandas(path) if peer == "pandas" else search_with_igraph(path, int(sys.argv[3]))))
