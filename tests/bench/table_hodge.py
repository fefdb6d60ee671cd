"""Hodge numbers, beside hh in Macaulay2."""
import re
from dataclasses import dataclass

from tests.bench.harness import FOLDER, Bench, Table, speedup_summary, speedup_text
from tests.bench.problems import read_problem, written_out

FIELD = "ZZ/32749"


@dataclass(frozen=True)
class Input:
    name: str
    method: str
    rows: list[list[int]]  # for p <= n / 2
    variables: int = 0
    ideal: str = ""  # or else the benchmark's case of this name

    def diamond(self) -> list[list[int]]:
        dual = [row[::-1] for row in reversed(self.rows)]
        return self.rows + dual[len(self.rows[0]) % 2:]

    def definitions(self, bench: Bench) -> str:
        if not self.ideal:
            return read_problem(FOLDER / f"cases/{self.name}.sg").definitions
        ring = f"ring {FIELD}[x0..x{self.variables - 1}]"
        return written_out(bench, f"{ring}\nideal I = {self.ideal}")


INPUTS = [
    Input("quintic", "Lefschetz", [[1, 0, 0, 1], [0, 1, 101, 0]], 5, "random(5)"),
    Input("k3-of-degree-8", "Lefschetz", [[1, 0, 1], [0, 20, 0]], 6,
          "random(2), random(2), random(2)"),
    Input("rnc10", "cells", [[1, 0]]),
    Input("v2p3", "cells", [[1, 0, 0, 0], [0, 1, 0, 0]]),
    Input("p2p3", "cells", [[1, 0, 0, 0, 0, 0], [0, 2, 0, 0, 0, 0], [0, 0, 3, 0, 0, 0]]),
    Input("abelian", "cohomology", [[1, 2, 1], [2, 4, 2]]),
    Input("minors8", "cohomology", [[1, 0, 0], [0, 7, 0]]),
    Input("bordiga", "cohomology", [[1, 0, 0], [0, 11, 0]], 5, "minors(3, random_matrix(3, 4, 1))"),
    Input("bordiga-scroll", "cohomology", [[1, 0, 0, 0], [0, 2, 0, 0]], 6,
          "minors(3, random_matrix(3, 4, 1))"),
    Input("curve-of-genus-17", "cohomology", [[1, 17]], 4, "minors(2, random_matrix(2, 3, 2))"),
]


def run(bench: Bench) -> None:
    table = Table("Hodge numbers",
                  "Beside `hh^(p,q)` on `Proj(R/I)`, for the rows p <= n/2 alone.",
                  "case", "method", "s", "MiB", "Macaulay2, s", "gain")
    pairs = []
    for item in (item for item in INPUTS if bench.picks(item.name)):
        definitions = item.definitions(bench)
        ours = bench.ours(item.name, f"{definitions}\nhodge I\n", [{"hodge": item.diamond()}])
        wanted = [str(number) for row in item.rows for number in row]
        theirs = bench.macaulay2(
            bench.text(f"{definitions}\nshow I as macaulay2\n") + "\nbenchX = Proj(ring I / I);",
            f"table({len(item.rows)}, {len(item.rows[0])}, (p, q) -> hh^(p, q) benchX)",
            lambda text: re.findall(r"\d+", text) == wanted)
        pairs.append((ours, theirs))
        table.row(item.name, item.method, ours, ours.memory(), theirs, speedup_text(ours, theirs))
    table.note(f"Gain: {speedup_summary(pairs)}.")
