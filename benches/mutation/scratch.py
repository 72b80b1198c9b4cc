"""Builds one scratch copy of the crate that holds every mutant which compiles."""

import itertools
import json
import shutil
import subprocess
import sys
from pathlib import Path

from mutants import Instrumented, Instrumenter, Mutant

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SCRATCH = ROOT / "target/mutation"
DRIVER = SCRATCH / "target/debug/xforms-test"

# The code that the corpus is about. XML parsing, XPath and the commands have their own tests.
MUTATED = (
    "src/csv/",
    "src/datatypes/",
    "src/form/",
    "src/functions/",
    "src/json/",
    "src/schema/",
    "src/serializer/",
    "src/uri/",
    "src/xpath/signature.rs",
)


def copy_crate() -> list[str]:
    """Copies the crate, with the driver as its program. Gives the files to mutate."""
    for folder in ("src", "runner", "benches", "examples", "tests"):
        shutil.rmtree(SCRATCH / folder, ignore_errors=True)
        shutil.copytree(ROOT / folder, SCRATCH / folder, ignore=shutil.ignore_patterns("adapters"))
    for file in ("Cargo.toml", "Cargo.lock"):
        shutil.copy2(ROOT / file, SCRATCH)
    (SCRATCH / "cases").mkdir(exist_ok=True)
    shutil.copy(HERE / "driver.rs", SCRATCH / "src/main.rs")
    shutil.copy(HERE / "switches.rs", SCRATCH / "src")
    with (SCRATCH / "src/lib.rs").open("a") as library:
        library.write("pub mod switches;\n")
    paths = (path.relative_to(SCRATCH).as_posix() for path in SCRATCH.glob("src/**/*.rs"))
    return sorted(path for path in paths if path.startswith(MUTATED) and "/tests" not in path)


def refused_by_compiler(files: dict[str, Instrumented]) -> set[int]:
    """Builds, and gives the switches of the mutants that the errors point at."""
    command = ["cargo", "build", "--locked", "--bin=xforms-test", "--message-format=json"]
    built = subprocess.run(
        [*command, "--target-dir=target"], cwd=SCRATCH, capture_output=True, text=True
    )
    refused, unexplained = set(), []
    for line in built.stdout.splitlines():
        message = json.loads(line).get("message")
        if not message or message["level"] != "error":
            continue
        for span in sorted(message["spans"], key=lambda span: not span["is_primary"]):
            while span["expansion"] and span["file_name"] not in files:
                span = span["expansion"]["span"]
            file = files.get(span["file_name"], Instrumented())
            if blamed := file.blamed_for(span["byte_start"]):
                refused |= {mutant.switch for mutant in blamed}
                break
        else:
            unexplained.append(message["rendered"])
    if built.returncode and not refused:
        raise SystemExit("".join(unexplained) + built.stderr)
    return refused


def build() -> list[Mutant]:
    """Plants every mutant, then drops those that the compiler refuses until it refuses none."""
    sources = {path: (SCRATCH / path).read_bytes() for path in copy_crate()}
    dropped: set[int] = set()
    while True:
        switches = itertools.count(1)
        files = {
            path: Instrumenter(path, source, switches, dropped).out
            for path, source in sources.items()
        }
        for path, file in files.items():
            (SCRATCH / path).write_bytes(file.text)
        mutants = {mutant for file in files.values() for _, mutant in file.spans}
        print(f"Building {len(mutants)} mutants; {len(dropped)} do not compile.", file=sys.stderr)
        refused = refused_by_compiler(files)
        if not refused:
            return sorted(mutants, key=lambda mutant: mutant.switch)
        dropped |= refused
