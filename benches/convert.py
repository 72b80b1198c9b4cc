"""Time `to-xml` and `to-json` against json2xml-rs and SaxonC, on generated data.

    pip install -r benches/requirements.txt
    cargo build --release
    python3 benches/convert.py

Each converter has its own XML vocabulary: the outputs differ, and the job is the same, from a file
to a file. Our time is the whole process's. A peer's leaves out starting Python and loading it.
"""

import argparse
import filecmp
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from json import dumps, loads
from pathlib import Path

MB = 1_000_000
VOCABULARY = """order invoice parcel delivered returned customer asked for the a blue large second
address payment before after Monday warehouse Zürich São café 東京 please confirm"""
WORDS = VOCABULARY.split()
MARKUP_WORDS = ["R&D", "<b>new</b>", "a > b"]


def order(rng: random.Random, number: int, words: Sequence[str]) -> dict[str, object]:
    """One record of the kind that a web API returns."""

    def phrase(fewest: int, most: int) -> str:
        return " ".join(rng.choices(words, k=rng.randint(fewest, most)))

    return {
        "id": number,
        "@type": "Order",
        "reference": f"{rng.getrandbits(96):024x}",
        "created_at": f"2024-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}T09:30:00Z",
        "paid": rng.random() < 0.8,
        "coupon": None if rng.random() < 0.7 else phrase(1, 1),
        "customer": {
            "name": phrase(2, 3),
            "email": f"customer{rng.randrange(10**6)}@example.org",
            "address": {"street": phrase(2, 4), "postal code": f"{rng.randrange(10**5):05}"},
            "position": [round(rng.uniform(-90, 90), 5), round(rng.uniform(-180, 180), 5)],
        },
        "lines": [
            {
                "product": phrase(1, 4),
                "quantity": rng.randint(1, 9),
                "price": rng.randrange(10**5) / 100,
            }
            for _ in range(rng.randint(1, 4))
        ],
        "tags": rng.choices(words, k=rng.randint(0, 4)),
        "note": f'{phrase(4, 20)}\n"{phrase(1, 3)}"' if rng.random() < 0.3 else phrase(0, 20),
    }


def generate(path: Path, megabytes: int, words: Sequence[str]) -> Path:
    """Writes record by record: a child's peak memory is never reported as less than ours."""
    rng = random.Random(2011)
    with path.open("wb") as file:
        file.write(b'{"orders":[')
        number = 0
        while file.tell() < megabytes * MB:
            record = dumps(order(rng, number, words), ensure_ascii=False, separators=(",", ":"))
            file.write(f"{',' if number else ''}{record}".encode())
            number += 1
        file.write(b"]}")
    return path


Converter = Callable[[Path], bytes]


def load_json2xml() -> Converter:
    from json2xml_rs import dicttoxml  # type: ignore[import-untyped]

    return lambda source: bytes(dicttoxml(loads(source.read_bytes())))


def load_saxon(query: str) -> Converter:
    from saxonche import PySaxonProcessor  # type: ignore[import-not-found]

    saxon = PySaxonProcessor(license=False)

    def convert(source: Path) -> bytes:
        xquery = saxon.new_xquery_processor()
        xquery.set_query_content(query.format(uri=source.as_uri()))
        return str(xquery.run_query_to_string()).encode()

    return convert


PEERS: dict[str, Callable[[], Converter]] = {
    "json2xml-rs": load_json2xml,
    "SaxonC json-to-xml": lambda: load_saxon("json-to-xml(unparsed-text('{uri}'))"),
    "SaxonC xml-to-json": lambda: load_saxon(
        "declare option Q{{http://www.w3.org/2010/xslt-xquery-serialization}}method 'text';"
        "xml-to-json(doc('{uri}'))"
    ),
}


def be_peer(name: str, source: Path, target: Path) -> None:
    """Converts one file, and prints the seconds that it took."""
    convert = PEERS[name]()
    with target.open("wb") as output:
        start = time.perf_counter()
        output.write(convert(source))
        print(time.perf_counter() - start)


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    peak_bytes: int


def run(command: Sequence[str | Path], stdout: Path) -> Cost:
    with stdout.open("wb") as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def report(what: str, ratio: float, target: str, is_met: bool) -> bool:
    print(f"  {what}: {ratio:.1f} times (target: {target}){'' if is_met else ' MISSED'}")
    return is_met


@dataclass(frozen=True)
class Bench:
    binary: Path
    folder: Path
    runs: int

    def best(self, name: str, source: Path, once: Callable[[], Cost]) -> Cost:
        cost = min(once() for _ in range(self.runs))
        size, peak = source.stat().st_size / MB, cost.peak_bytes / MB
        print(f"{name:20} {size:4.0f} MB in {cost.seconds:6.3f} s, peak {peak:5.0f} MB", flush=True)
        return cost

    def ours(self, command: str, source: Path, target: Path) -> Cost:
        return self.best(command, source, lambda: run([self.binary, command, source], target))

    def peer(self, name: str, source: Path, target: Path) -> Cost:
        def once() -> Cost:
            timing = self.folder / "seconds"
            cost = run([sys.executable, __file__, "--peer", name, source, target], timing)
            return Cost(float(timing.read_text()), cost.peak_bytes)

        return self.best(name, source, once)

    def is_faster(self, ours: Cost, peer: str, source: Path, times: int) -> bool:
        ratio = self.peer(peer, source, self.folder / "out").seconds / ours.seconds
        return report("our speed against it", ratio, f"at least {times}", ratio >= times)

    def to_xml(self) -> list[bool]:
        source = generate(self.folder / "orders.json", 20, WORDS + MARKUP_WORDS)
        ours = self.ours("to-xml", source, self.folder / "out")
        memory = ours.peak_bytes / source.stat().st_size
        return [
            report("peak memory against the input", memory, "under 4", memory < 4),
            self.is_faster(ours, "json2xml-rs", source, 5),
            self.is_faster(ours, "SaxonC json-to-xml", source, 30),
        ]

    def to_json(self) -> list[bool]:
        """SaxonC refuses over 100,000 entity references, so this data needs none."""
        source = generate(self.folder / "plain.json", 20, WORDS)
        our_xml, saxon_xml = self.folder / "ours.xml", self.folder / "saxon.xml"
        run([self.binary, "to-xml", source], our_xml)
        Bench(self.binary, self.folder, 1).peer("SaxonC json-to-xml", source, saxon_xml)
        ours = self.ours("to-json", our_xml, self.folder / "out")
        return [self.is_faster(ours, "SaxonC xml-to-json", saxon_xml, 10)]

    def round_trip(self, megabytes: int) -> dict[str, Cost]:
        source = generate(self.folder / "orders.json", megabytes, WORDS + MARKUP_WORDS)
        xml, back = self.folder / "ours.xml", self.folder / "out"
        costs = {
            "to-xml": self.ours("to-xml", source, xml),
            "to-json": self.ours("to-json", xml, back),
        }
        with source.open("ab") as file:
            file.write(b"\n")
        if not filecmp.cmp(source, back, shallow=False):
            sys.exit("the JSON did not come back as it was")
        return costs

    def scaling(self) -> list[bool]:
        small, large = self.round_trip(20), self.round_trip(200)
        ratios = {}
        for command in small:
            ratios[f"{command} time"] = large[command].seconds / small[command].seconds
            ratios[f"{command} memory"] = large[command].peak_bytes / small[command].peak_bytes
        return [
            report(f"{what}, 200 MB against 20", ratio, "about 10, at most 12", ratio <= 12)
            for what, ratio in ratios.items()
        ]


def main() -> None:
    parts = {"to-xml": Bench.to_xml, "to-json": Bench.to_json, "scaling": Bench.scaling}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    release = Path(__file__).parent.parent / "target/release/xforms-test"
    parser.add_argument("--binary", type=Path, default=release)
    parser.add_argument("--runs", type=int, default=5, help="the fastest of this many counts")
    parser.add_argument("--only", choices=parts, help="run one part")
    parser.add_argument("--peer", nargs=3, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.peer:
        be_peer(args.peer[0], Path(args.peer[1]), Path(args.peer[2]))
        return
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(args.binary.resolve(), Path(folder), args.runs)
        met = [all(part(bench)) for name, part in parts.items() if args.only in (None, name)]
    sys.exit(0 if all(met) else "a target was missed")


if __name__ == "__main__":
    main()
