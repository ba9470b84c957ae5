"""The invented country of world.py, which is not part of Forewarn, and two diseases to try in it."""

import importlib
import sys
from pathlib import Path
from typing import Any

DISEASES: dict[str, dict[str, object]] = {
    "usual": {},
    "fast and near": {
        "local": 0.3,
        "reach_km": 1.5,
        "decay": 3.5,
        "half_infected": 4.0,
        "noticed": 0.35,
        "per_movement": 0.5,
        "caution": 0.8,
        "susceptibility": (1.3, 1.0, 0.3, 1.0),
        "record_lag": 3,
    },
    "slow and traded": {
        "local": 0.014,
        "reach_km": 4.0,
        "half_infected": 8.0,
        "noticed": 0.1,
        "per_movement": 0.95,
        "caution": 0.7,
        "susceptibility": (0.8, 1.2, 1.0, 1.5),
        "record_lag": 7,
    },
}


def load(path: Path) -> Any:
    sys.path.insert(0, str(path.parent))
    return importlib.import_module(path.stem)


def inputs(folder: Path) -> list[object]:
    """The options that read what a world has exported. Nothing tells the tool which disease it is."""
    files = [(f"--{name}", folder / f"{name}.csv") for name in ("cases", "culls", "stocked")]
    options: list[object] = [folder / "movements.csv", "--attributes", folder / "holdings.csv", "--size", "size"]
    return options + [word for pair in files for word in pair]
