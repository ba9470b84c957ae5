"""Times whole processes."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float


def run_once(command: list[str]) -> tuple[Timing, str]:
    """The wall time, peak resident memory and standard output of one process. Its warnings show only if it fails."""
    with tempfile.TemporaryFile("w+", errors="replace") as messages:
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=messages, text=True) as process:
            assert process.stdout is not None
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            messages.seek(0)
            sys.exit(f"{messages.read()}Exit {process.returncode} from: {' '.join(command)}")
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return Timing(seconds, usage.ru_maxrss * bytes_per_unit / 1e6), output


def typical(timings: list[Timing]) -> Timing:
    """The median time, with the highest memory."""
    return Timing(statistics.median(t.seconds for t in timings), max(t.megabytes for t in timings))


def alternate(one: Callable[[], Timing], other: Callable[[], Timing], repeats: int) -> tuple[Timing, Timing]:
    """Times two things equally often and in turn, because a machine's speed drifts."""
    ones = []
    others = []
    for _ in range(repeats):
        ones.append(one())
        others.append(other())
    return typical(ones), typical(others)
