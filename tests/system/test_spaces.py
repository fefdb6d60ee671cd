"""Products, toric varieties and weighted spaces come back from an export and a saved session."""
import tempfile
import unittest
from pathlib import Path

from test_command_line import objects

FAN = "toric([[1, 0], [0, 1], [-1, 2], [0, -1]], [[0, 1], [1, 2], [2, 3], [3, 0]])"
TORIC = f"ring {FAN} a..d; ideal I = d^2 - b^2*a^2*(a^2 + c^2)"
WEIGHTED = "ring weighted(1, 1, 3) ZZ/101[x, y, z]; ideal I = x^6 + y^6 + z^2"
PRODUCT = "ring x, y, z | s, t; ideal I = x*s + y*t"


class Spaces(unittest.TestCase):
    def test_exports_read_back(self) -> None:
        for script, euler, systems in ((TORIC, 1, ["macaulay2"]), (WEIGHTED, -2, ["macaulay2"]),
                                       (PRODUCT, 4, ["macaulay2", "singular", "sage"])):
            for system in systems:
                with self.subTest(script=script, system=system):
                    (exported,) = objects("-e", f"{script}; show I as {system}")
                    (answer,) = objects("-e", f"{exported['text']}\neuler I")
                    self.assertEqual(answer["value"], euler)

    def test_saved_rings_and_classes(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "saved.sg"
            objects("-e", f'{TORIC}; J = I; k = D1; {WEIGHTED}; save "{path}"')
            answers = objects("-e", f'load "{path}"; euler I; euler J; integral(k^2)')
        self.assertEqual([answer["value"] for answer in answers], [-2, 1, -2])
