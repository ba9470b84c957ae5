#!/usr/bin/env python3
"""Score `forewarn investigate` on public data, beside simple rules, and print the tables of docs/outbreaks.md.

    outbreaks.py DATA [regional] [hidden] [--tool PATH]

DATA is the folder of public data. With no part named, it scores the six outbreaks between regions. It needs only Python.
"""

import argparse
import csv
import datetime
import gzip
import heapq
import json
import math
import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from statistics import mean

from tool import average_precision

Scores = dict[str, float]
Cases = list[tuple[str, str]]
Flows = dict[str, Counter[str]]

TOOL = Path(__file__).parent.parent / "src/Forewarn.Cli/bin/Release/net10.0/Forewarn.Cli"
REGIONAL = ["air-alpha", "air-delta", "air-gamma", "chicken-h5n8", "hogs-pedv", "states-covid"]
DETECTIONS_REVEALED = [3, 6, 12]
SECONDS_PER_DAY = 86_400


class Tool:
    def __init__(self, path: Path, folder: Path) -> None:
        self.path = path
        self.folder = folder

    def run(self, *arguments: object, out: str = "out") -> Path:
        command = [self.path, *arguments, "--quiet", "--out", self.folder / out]
        finished = subprocess.run([str(word) for word in command], capture_output=True, text=True)
        if finished.returncode != 0:
            raise SystemExit(finished.stderr)
        return self.folder / out

    def write(self, name: str, rows: list[tuple[object, ...]]) -> Path:
        with open(self.folder / name, "w", newline="") as file:
            csv.writer(file).writerows(rows)
        return self.folder / name

    def risks_ahead(self, cases: Cases, *arguments: object) -> Scores:
        """The tool is given only the cases up to its day."""
        out = self.run("investigate", *arguments, "--track-record", "no", "--cases", self.write("cases.csv", [("node", "date"), *cases]))
        return {row["node"]: float(row["risk_ahead"]) for row in read(out / "risk.csv")}


def read(path: Path) -> list[dict[str, str]]:
    with gzip.open(path, "rt") if path.suffix == ".gz" else open(path) as file:
        return list(csv.DictReader(file))


def read_cases(path: Path, known: set[str]) -> Cases:
    return sorted(((row["node"], row["date"]) for row in read(path) if row["node"] in known), key=lambda case: case[1])


def effective_distances(flows: Flows, cases: list[str]) -> Scores:
    """Brockmann and Helbing's, from the nearest case."""
    distances: Scores = {}
    waiting = [(0.0, case) for case in sorted(cases)]
    while waiting:
        distance, node = heapq.heappop(waiting)
        if node not in distances:
            distances[node] = distance
            outflow = flows[node].total()
            for target, flow in flows[node].items():
                heapq.heappush(waiting, (distance + 1 - math.log(flow / outflow), target))
    return distances


def simple_rules(flows: Flows, cases: list[str]) -> dict[str, Scores]:
    return {
        "Size": dict(sum(flows.values(), Counter())),
        "Flow from the cases": dict(sum((flows[case] for case in cases), Counter())),
        "Effective distance": {node: 1 / (1 + far) for node, far in effective_distances(flows, cases).items()},
    }


def score_regional(tool: Tool, folder: Path, name: str) -> Scores:
    network = next(folder.glob(name.split("-")[0] + ".csv*"))
    flows: Flows = defaultdict(Counter)
    for row in read(network):
        if row["source"] != row["target"] and float(row["weight"]) > 0:
            flows[row["source"]][row["target"]] += float(row["weight"])
    nodes = set(flows).union(*flows.values())
    cases = read_cases(folder / f"{name}.csv", nodes)

    precisions = defaultdict(list)
    for revealed in DETECTIONS_REVEALED:
        seen = [case for case in cases if case[1] <= cases[revealed - 1][1]]
        later = cases[len(seen) :]
        last_day = later[: max(5, len(nodes) // 10)][-1][1]
        truth = {node for node, day in later if day <= last_day}
        found = [node for node, _ in seen]
        risks = tool.risks_ahead(seen, network, "--weight", "weight", "--horizon", "28d")
        for rule, scores in {"`investigate`": risks, **simple_rules(flows, found)}.items():
            precisions[rule].append(average_precision(scores, nodes - set(found), truth))
    return {rule: mean(values) for rule, values in precisions.items()}


def days_after(day: str, days: int) -> str:
    return (datetime.date.fromisoformat(day) + datetime.timedelta(days)).isoformat()


def messages_by_day(tool: Tool, data: Path) -> Path:
    """Without its last 110 days, in which the site had all but died."""
    rows = [line.split() for line in (data / "collegemsg/CollegeMsg.txt").read_text().splitlines()[1:]]
    contacts = sorted({(source, target, int(time) // SECONDS_PER_DAY) for source, target, time in rows})
    last_day = max(day for _, _, day in contacts) - 110
    dated = [(source, target, days_after("1970-01-01", day)) for source, target, day in contacts if day <= last_day]
    return tool.write("messages.csv", [("source", "target", "date"), *dated])


def score_hidden(tool: Tool, contacts: list[object], lookback: str, lag: str, transmission: float) -> Scores:
    settings = ["--lookback", lookback, "--lag", lag, "--transmission", transmission]
    out = tool.run("validate", *contacts, "--question", "investigate", *settings)
    summary = json.loads((out / "summary.json").read_text())
    own, *tracing = (method["average_precision"] for method in summary["methods"])
    return {
        "`investigate`": own,
        "Tracing": max(tracing),
        "Calibration error": summary["calibration_error"],
        "Total in its interval": summary["interval_coverage"],
    }


def hidden_outbreaks(tool: Tool, data: Path) -> dict[str, Scores]:
    registry = tool.run("generate", "registry", out="registry.csv")
    return {
        "Sexual contacts": score_hidden(tool, [data / "rocha/contacts.txt", "--undirected"], "90", "14", 0.8),
        "EpiContactTrace": score_hidden(tool, [data / "epicontacttrace/transfers.csv"], "60d", "7d", 0.8),
        "Messages": score_hidden(tool, [messages_by_day(tool, data)], "21d", "5d", 0.2),
        "The demo's registry": score_hidden(tool, [registry], "120d", "28d", 0.8),
    }


def print_table(title: str, rows: dict[str, Scores]) -> None:
    columns = list(next(iter(rows.values())))
    rows = {**rows, "Mean": {column: mean(row[column] for row in rows.values()) for column in columns}}
    print(f"| {title} | {' | '.join(columns)} |\n{'|---' * (len(columns) + 1)}|")
    for name, row in rows.items():
        print(f"| {name} | {' | '.join(f'{row[column]:.3f}' for column in columns)} |")
    print(flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("parts", nargs="*", default=["regional"])
    parser.add_argument("--tool", type=Path, default=TOOL)
    args = parser.parse_args()
    real = args.data / "outbreaks"
    with tempfile.TemporaryDirectory() as folder:
        tool = Tool(args.tool, Path(folder))
        if "regional" in args.parts:
            print_table("Outbreak", {name: score_regional(tool, real, name) for name in REGIONAL})
        if "hidden" in args.parts:
            print_table("Data", hidden_outbreaks(tool, args.data))


if __name__ == "__main__":
    main()
