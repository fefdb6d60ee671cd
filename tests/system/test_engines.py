"""The choice of an engine: the marks on answers."""
import json
import subprocess
import unittest
from pathlib import Path
from typing import Any

from terminal import PROGRAM

FIVE_CONICS = Path(__file__).parent.parent / "bench" / "reach" / "five-conics.sg"
CUBIC = "ring x, y, z, w; segre (x*z - y^2, x*w - y*z, y*w - z^2)"


def run(*arguments: str, script: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *arguments], input=script, capture_output=True,
                          encoding="utf-8", timeout=120)


def answer(*arguments: str, script: str = "") -> dict[str, Any]:
    found: dict[str, Any] = json.loads(run("--json", *arguments, script=script).stdout)
    return found


def five_conics() -> str:
    lines = FIVE_CONICS.read_text().replace("ZZ/32749", "QQ").splitlines()
    asked = ("#", "segre", "show")
    return "\n".join([*(line for line in lines if not line.startswith(asked)), "segre I\n"])


class Engines(unittest.TestCase):
    def test_only_a_numerical_answer_is_marked(self) -> None:
        self.assertNotIn("engine", answer("--engine", "auto", "-e", CUBIC))
        raced = answer("--engine", "auto", script=five_conics())
        self.assertEqual((raced["degrees"], raced["engine"], raced["certified"]),
                         ([32, -288, 1632], "numeric", True))

    def test_exact_coefficients_alone_are_certified(self) -> None:
        self.assertIn("proved lower bound", run("--engine", "numeric", "-e", CUBIC).stdout)
        rounded = "ring CC[x, y, z]; segre ((x - pi*z)^2*y, (x - pi*z)*y^2)"
        self.assertNotIn("proved", run("-e", rounded).stdout)
        self.assertFalse(answer("-e", rounded)["certified"])
