"""Measures how many bugs planted in the oracle the corpus catches. See docs/mutation.md."""

import argparse
import hashlib
import json
import random
import resource
import subprocess
import sys
import threading
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mutants import Mutant
from scratch import DRIVER, HERE, ROOT, SCRATCH, build

SECONDS_TO_START = 120
SECONDS_FOR_A_CASE = 5
MEMORY_BYTES = 3 << 30


class Driver:
    """The instrumented oracle. It is started again after a mutant hangs or aborts it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.start()

    def start(self) -> None:
        self.process = subprocess.Popen(
            [DRIVER, self.folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=(SCRATCH / "driver.log").open("w"),
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES,) * 2),
            text=True,
        )
        self.cases: list[tuple[str, str]] = self.read(SECONDS_TO_START)
        if not self.cases:
            raise SystemExit(f"The driver did not start:\n{(SCRATCH / 'driver.log').read_text()}")

    def read(self, seconds: int) -> Any:  # noqa: ANN401
        assert self.process.stdout
        timer = threading.Timer(seconds, self.process.kill)
        timer.start()
        line = self.process.stdout.readline()
        timer.cancel()
        return json.loads(line or "null")

    def run(self, switch: int, cases: list[int]) -> Iterator[tuple[int, str, list[int]]]:
        """Gives each case, its verdict and the switches it reached, up to the first failure."""
        print(json.dumps([switch, cases]), file=self.process.stdin, flush=True)
        for case in cases:
            answer = self.read(SECONDS_FOR_A_CASE)
            if answer is None:
                self.process.wait()
                self.start()
                answer = {"verdict": "hang or abort", "reached": []}
            yield case, answer["verdict"], answer["reached"]
            if answer["verdict"] != "pass":
                return


def cases_by_switch(driver: Driver) -> dict[int, list[int]]:
    """Which cases reach each switch: the required first, and mixed so that one fails soon."""
    order = list(range(len(driver.cases)))
    random.Random(0).shuffle(order)
    reaching = defaultdict(list)
    for case in sorted(order, key=lambda case: driver.cases[case][1] != "required"):
        [(_, verdict, reached)] = driver.run(0, [case])
        if verdict != "pass":
            print(f"Left out, as it fails unmutated: {driver.cases[case][0]}", file=sys.stderr)
            continue
        for switch in reached:
            reaching[switch].append(case)
    return reaching


def outcome(driver: Driver, mutant: Mutant, cases: list[int]) -> tuple[str, str]:
    """The level of the first case that catches a mutant, or `survived`; and the details."""
    failures = [it for it in driver.run(mutant.switch, cases) if it[1] != "pass"]
    for case, verdict, _ in failures:
        name, level = driver.cases[case]
        return level, f"{verdict}: {name}"
    return "survived", f"reached by {len(cases)} cases"


def shuffled(mutants: list[Mutant], seed: int) -> list[Mutant]:
    """Orders by a hash of the name, so that a sample stays much the same as the code changes."""
    return sorted(mutants, key=lambda it: hashlib.sha256(f"{seed} {it.name}".encode()).digest())


def summarise(tally: Counter[str]) -> None:
    for group, count in sorted(tally.items()):
        print(f"{count:5} {group}")
    caught, counted = tally["required"] + tally["open"], tally.total()
    for title, left_out in (
        ("Every mutant", []),
        ("Those that can change a reply", ["same", "speed", "words", "commands"]),
        ("Of those, the ones that a case may test", ["limit", "unsupported"]),
    ):
        counted -= sum(tally[f"survived: {group}"] for group in left_out)
        print(f"{title}: {caught} of {counted}, {caught / max(counted, 1):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="how the mutants are shuffled")
    parser.add_argument("--skip", type=int, default=0, help="leave out this many from the start")
    parser.add_argument("--count", type=int, default=400, help="the size of the sample")
    parser.add_argument("--cases", type=Path, default=ROOT / "cases", help="the folder of cases")
    arguments = parser.parse_args()

    sample = shuffled(build(), arguments.seed)[arguments.skip :][: arguments.count]
    driver = Driver(arguments.cases)
    reaching = cases_by_switch(driver)
    rows = (line.split("\t") for line in (HERE / "survivors.tsv").read_text().splitlines()[1:])
    groups = {name: group for group, name, _ in rows}
    tally: Counter[str] = Counter()
    for mutant in sorted(sample, key=lambda it: it.switch):
        result, details = outcome(driver, mutant, reaching[mutant.switch])
        if result == "survived":
            result += f": {groups.get(mutant.name, 'unsorted')}"
        tally[result] += 1
        print(result, mutant.name, f"line {mutant.line}", details, sep="\t", flush=True)
    summarise(tally)


if __name__ == "__main__":
    main()
