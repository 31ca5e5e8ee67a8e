"""Tell the user what is happening, on standard error."""

import sys
import time


class Progress:
    def __init__(self) -> None:
        self._start = time.monotonic()
        self._fifths_done = 0

    def step(self, text: str) -> None:
        print(f"[{time.monotonic() - self._start:5.1f} s] {text}", file=sys.stderr, flush=True)

    def node(self, number: int, total: int) -> None:
        fifths = 5 * number // total
        if fifths > self._fifths_done:
            self.step(f"  {number} of {total} models and tests")
        self._fifths_done = fifths
