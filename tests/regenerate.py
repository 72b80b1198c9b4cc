"""Tries reports/regenerate on a small project of its own.

XFORMS_TEST=target/debug/xforms-test python3 tests/regenerate.py
"""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parent.parent / "reports" / "regenerate"
BINARY = os.path.abspath(shutil.which(os.environ.get("XFORMS_TEST", "xforms-test")) or "")


def rule(feature: str, level: str, *words: str) -> str:
    head = f'rule = "A string is text."\nlevel = "{level}"\nrequires = ["{feature}"]\n'
    case = "[[case]]\nname = '{0}'\njson = '\"{0}\"'\nexpect.xml = '<json>{0}</json>'\n"
    return head + "".join(case.format(word) for word in words)


def marked(name: str) -> str:
    return f"above\n<!-- {name}: written by reports/regenerate -->\n<!-- end of {name} -->\nbelow\n"


class Regenerate(unittest.TestCase):
    def setUp(self) -> None:
        self.root = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.root)
        self.write("README.md", marked("scores"))
        self.write("docs/evidence.md", marked("evidence"))
        self.write("cases/old/r.toml", rule("forms.core", "required", "split", "failed", "idle"))
        self.write("cases/old/o.toml", rule("forms.core", "open", "choice"))
        self.write("cases/new/r.toml", rule("json.xforms2", "required", "passed"))
        self.publish("orbeon", split="fail", failed="crash", idle="unsupported")
        self.publish("fore", failed="fail", idle="unsupported", choice="fail")
        shutil.copy(SCRIPT, self.root / "reports")

    def write(self, name: str, text: str) -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")

    def read(self, name: str) -> str:
        return (self.root / name).read_text(encoding="utf-8")

    def publish(self, name: str, **verdicts: str) -> None:
        """Publishes the oracle's results under this name, with some verdicts changed."""
        file = f"reports/results/{name}.json"
        command = [BINARY, "run", "--cases", "cases", "--json", file]
        subprocess.run(command, cwd=self.root, check=True, capture_output=True)
        run = json.loads(self.read(file))
        run["processor"].update(name=name.title(), version="1")
        for result in run["results"]:
            result["verdict"] = verdicts.get(result["id"].split("/")[-1], "pass")
        self.write(file, json.dumps(run))

    def regenerate(self, *arguments: str, status: int = 0) -> subprocess.CompletedProcess[str]:
        command = [self.root / "reports/regenerate", *arguments]
        settings = {**os.environ, "XFORMS_TEST": BINARY}
        done = subprocess.run(command, env=settings, capture_output=True, encoding="utf-8")
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_the_tables_count_outside_programs_alone(self) -> None:
        self.assertIn("no reports/results/betterform.json yet", self.regenerate().stderr)
        evidence, readme = self.read("docs/evidence.md"), self.read("README.md")
        self.assertIn("| xforms-1.1 | `old` | 3 | 1 | 1 | 1 |", evidence)
        self.assertIn("| xforms-2.0 | `new` | 1 | 1 | 0 | 0 |", evidence)
        self.assertIn("| **All** | **All** | 4 | 2 | 1 | 1 |\n\n<!-- end", evidence)
        self.assertIn("| Fore 1 | **33%** · 1/3 required | **100%** · 1/1 required |", readme)
        self.assertTrue(readme.startswith("above\n") and readme.endswith("-->\nbelow\n"))
        self.assertIn("A version of 2016.", self.read("reports/index.html"))

    def test_the_unconfirmed_cases_are_listed(self) -> None:
        failed = self.regenerate("--list", "failed-by-all").stdout
        self.assertEqual(failed, "old/r/failed\txforms-1.1\tOrbeon\tFore\n")
        idle = self.regenerate("--list", "run-by-none").stdout
        self.assertEqual(idle, "old/r/idle\txforms-1.1\n")

    def test_the_check_notices_each_change_and_writes_nothing(self) -> None:
        self.regenerate()
        (self.root / "reports/index.html").unlink()
        self.regenerate("--check")
        for file, old, new in [
            ("README.md", "33%", "99%"),
            ("docs/evidence.md", "| 3 |", "| 4 |"),
            ("reports/badge.svg", "3/3", "4/4"),
        ]:
            right = self.read(file)
            self.write(file, right.replace(old, new))
            self.assertIn(f"{file} is out of date", self.regenerate("--check", status=1).stderr)
            self.assertIn(new, self.read(file))
            self.write(file, right)

    def test_results_of_an_earlier_corpus_are_named(self) -> None:
        self.regenerate()
        self.write("cases/new/more.toml", rule("json.xforms2", "required", "added"))
        self.regenerate("--check", status=1)
        self.publish("fore")
        self.regenerate()
        self.assertIn("of an earlier corpus: Orbeon.", self.read("docs/evidence.md"))

    def test_nothing_is_written_without_the_markers(self) -> None:
        self.write("docs/evidence.md", "no markers\n")
        self.assertIn("docs/evidence.md needs the line", self.regenerate(status=2).stderr)
        self.assertEqual(self.read("README.md"), marked("scores"))


if __name__ == "__main__":
    unittest.main()
