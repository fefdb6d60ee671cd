"""Extension fields, general forms and parameters: against one another, and through `save`."""
import random
import subprocess
import unittest
from pathlib import Path
from typing import Any

from answers import without_place
from terminal import PROGRAM, scratch_folder

QUERIES = "segre I; csm I; dim I; degree I; smooth I"
SAVED = """
k = GF(8)
parameter t
ring QQ(r: r^2 - 2)[x, y, z, w]
poly f = general(2)
ideal A = f, x - r*y
ideal B = f, t*z - w
ideal D = minors(2, [[x, y, z], [y, z, t*w]]) + (x - w)
delete f
ring s, u
ideal C = image(s^2, s*u, u^2) + (x0 - x2)
ring torus a..g
ideal L = a/b + 1/t
poly P = prod(a + b + c + d + e + f + g + i for i in 1..20)
"""


def answers(script: str) -> list[dict[str, Any]]:
    done = subprocess.run([PROGRAM, "--json", "-e", script], capture_output=True, timeout=60,
                          check=True, text=True)
    return [without_place(line) for line in done.stdout.splitlines()]


def binomial(draw: random.Random, names: list[str]) -> str:
    degree = draw.randint(1, 2)
    return " - ".join("*".join(draw.choices(names, k=degree)) for _ in range(2))


class SameAnswers(unittest.TestCase):
    def test_a_change_of_coordinates_over_an_extension(self) -> None:
        for seed, (small, large) in enumerate(2 * [("QQ", "QQ(a: a^3 - a - 1)"),
                                                   ("GF(101)", "GF(101^2)")]):
            scripts = []
            for field, names in ((small, list("xyz")), (large, ["(x + a*y)", "y", "(a*z - x)"])):
                draw = random.Random(seed)
                first, second, third = (binomial(draw, names) for _ in range(3))
                scripts.append(f"ring {field}[x, y, z]; "
                               f"ideal I = ({first})*({second}), ({first})*({third}); {QUERIES}")
            with self.subTest(scripts[1]):
                self.assertEqual(answers(scripts[0]), answers(scripts[1]))

    def test_general_forms_and_random_ones(self) -> None:
        for seed in range(3):
            draw = random.Random(seed)
            base = "*".join(f"({binomial(draw, list('xyzw'))})" for _ in range(2))
            script = f"ring x, y, z, w; ideal I = {base}, FORM(2); {QUERIES}; milnor I; hilbert I"
            with self.subTest(script):
                self.assertEqual(answers(script.replace("FORM", "general")),
                                 answers(script.replace("FORM", "random")))


class Saving(unittest.TestCase):
    def test_symbols_factors_and_constructions_come_back(self) -> None:
        first, second = (Path(scratch_folder(self)) / name for name in ("first.sg", "second.sg"))
        look = "show D; show C; show L; show ideal(P); dim A + B; ring k[x]; show ideal(a^3)"
        before = answers(f'{SAVED}\nsave "{first}"; {look}')
        self.assertEqual(answers(f'load "{first}"; save "{second}"; {look}'), before)
        self.assertEqual(before[4], {"value": 0})
        text = second.read_text()
        for call in ("minors(", "image(", "general("):
            self.assertEqual(text.count(call), 1)
        self.assertLess(len(text), 2000)


if __name__ == "__main__":
    unittest.main()
