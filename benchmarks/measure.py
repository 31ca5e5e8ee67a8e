"""Run a command, and watch the time and memory of its whole tree of processes."""

import re
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import psutil

GB = 1e9
_SECONDS_BETWEEN_SAMPLES = 0.1
# A step of popledger's progress. The count of models within a step is indented.
_STEP = re.compile(r"\[ *[\d.]+ s\] (\S.*)")


@dataclass
class Stage:
    name: str
    wall: float = 0
    cpu: float = 0
    # Bytes resident in all processes together, so a shared library counts once for each.
    memory: int = 0


@dataclass
class Measured:
    stages: list[Stage] = field(default_factory=lambda: [Stage("Starting")])
    spilled: int = 0
    load_average: float = 0

    @property
    def whole(self) -> Stage:
        return Stage(
            "Whole run",
            sum(stage.wall for stage in self.stages),
            sum(stage.cpu for stage in self.stages),
            max(stage.memory for stage in self.stages),
        )


def measure(command: Sequence[str], spill_folder: Path, cap: float) -> Measured:
    """The command's output goes to standard error. It is stopped if it holds over `cap` bytes."""
    with psutil.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
    ) as process:
        watcher = _Watcher(process, spill_folder, cap)
        watcher.start()
        for line in process.stdout:
            print(line, end="", file=sys.stderr, flush=True)
            if step := _STEP.match(line):
                watcher.sample(next_stage=step[1])
        watcher.finished.set()
        watcher.join()
    measured = watcher.measured
    if process.returncode:
        peak = f"Peak memory was {measured.whole.memory / GB:.1f} GB, of {cap / GB:.1f} allowed."
        raise SystemExit(f"The command failed. {peak}")
    return measured


def best_of(name: str, work: Callable[[], object], repeats: int = 5) -> Stage:
    """The quickest of several tries, in this process."""
    tries = []
    for _ in range(repeats):
        wall, cpu = time.perf_counter(), time.process_time()
        work()
        tries.append(Stage(name, time.perf_counter() - wall, time.process_time() - cpu))
    return min(tries, key=lambda stage: stage.wall)


class _Watcher(threading.Thread):
    def __init__(self, process: psutil.Process, spill_folder: Path, cap: float) -> None:
        super().__init__(daemon=True)
        self.measured, self.finished = Measured(), threading.Event()
        self._process, self._spill_folder, self._cap = process, spill_folder, cap
        self._lock, self._sampled_at = threading.Lock(), time.perf_counter()
        self._cpu: dict[psutil.Process, float] = {}

    def run(self) -> None:
        loads = [psutil.getloadavg()[0]]
        while not self.finished.wait(_SECONDS_BETWEEN_SAMPLES):
            self.sample()
            loads.append(psutil.getloadavg()[0])
        self.sample()
        self.measured.load_average = sum(loads) / len(loads)

    def sample(self, next_stage: str | None = None) -> None:
        with self._lock:
            stage, memory = self.measured.stages[-1], 0
            for process in self._tree():
                with suppress(psutil.NoSuchProcess):
                    cpu = sum(process.cpu_times()[:2])
                    stage.cpu += cpu - self._cpu.get(process, 0)
                    self._cpu[process] = cpu
                    memory += process.memory_info().rss
            now = time.perf_counter()
            stage.wall += now - self._sampled_at
            self._sampled_at = now
            stage.memory = max(stage.memory, memory)
            with suppress(FileNotFoundError):
                spilled = sum(path.stat().st_size for path in self._spill_folder.rglob("*.*"))
                self.measured.spilled = max(self.measured.spilled, spilled)
            if memory > self._cap:
                # dbt's process ends with its parent.
                with suppress(psutil.NoSuchProcess):
                    self._process.kill()
            if next_stage:
                self.measured.stages.append(Stage(next_stage, memory=memory))

    def _tree(self) -> list[psutil.Process]:
        try:
            return [self._process, *self._process.children(recursive=True)]
        except psutil.NoSuchProcess:
            return []
