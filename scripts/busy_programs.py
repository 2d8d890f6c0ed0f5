"""Other programs that compete for the machine while a benchmark runs."""

import contextlib
import multiprocessing
import random
import time
from typing import Callable, Iterator


def work_in_bursts(seed: int) -> None:
    """Copies memory for up to three seconds, rests for as long, and so on."""
    choices = random.Random(seed)
    block = bytearray(32 << 20)
    while True:
        end = time.monotonic() + choices.uniform(0.2, 3)
        while time.monotonic() < end:
            bytes(block)
        time.sleep(choices.uniform(0.2, 3))


def work_steadily(seed: int) -> None:
    """Never rests. Those with an even seed copy memory, and the others only compute."""
    block = bytearray(32 << 20 if seed % 2 == 0 else 1)
    while True:
        bytes(block)


@contextlib.contextmanager
def running(work: Callable[[int], None], count: int) -> Iterator[None]:
    workers = [multiprocessing.Process(target=work, args=(seed,), daemon=True)
               for seed in range(count)]
    for worker in workers:
        worker.start()
    try:
        yield
    finally:
        for worker in workers:
            worker.kill()
