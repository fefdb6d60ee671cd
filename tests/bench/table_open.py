"""Euler characteristics and likelihood degrees, beside Singular counting the critical points."""
import itertools
import random
import re
from dataclasses import dataclass

from tests import process
from tests.bench.harness import (Bench, Table, Timing, Verdict, median_run, speedup_summary,
                                 speedup_text)
from tests.bench.open_varieties import (Complement, banana, cameras, feynman, points_in_the_plane,
                                        points_on_a_line)

PRIME = 32003


@dataclass(frozen=True)
class Row:
    name: str
    script: str
    value: int
    unknowns: list[str]
    equations: str  # for Singular: statements that define the ideal I
    engine: str = "exact"


def of_complement(u: Complement, engine: str = "exact") -> Row:
    draw = random.Random(1)
    inverses = [f"w{i}" for i in range(len(u.factors))]
    total = " + ".join(f"{w}*f{i}" for i, w in enumerate(inverses))
    equations = [*(f"{w}*f{i} - {draw.randrange(1, PRIME)}" for i, w in enumerate(inverses)),
                 *(f"{x}*diff({total}, {x}) + {draw.randrange(1, PRIME)}" for x in u.variables)]
    polys = "".join(f"poly f{i} = {factor};\n" for i, factor in enumerate(u.factors))
    return Row(u.name, u.script(), u.euler(), inverses + u.variables,
               f"{polys}ideal I = {', '.join(equations)};", engine)


def of_matrices(rows: int, columns: int, rank: int, count: int, engine: str = "exact") -> Row:
    """Singular gets the formulation with a kernel, K M = 0, and its multipliers L."""
    draw = random.Random(1)
    cells = list(itertools.product(range(rows), range(columns)))
    kernel = [(k, i) for k in range(rows - rank) for i in range(rank)]
    products = {(k, j): f"(p{rank + k}_{j}" + "".join(f" + k{k}_{i}*p{i}_{j}" for i in range(rank))
                + ")" for k in range(rows - rank) for j in range(columns)}
    total = " + ".join(f"l{k}_{j}*{product}" for (k, j), product in products.items())
    equations = [*products.values(), *(f"diff(L, k{k}_{i})" for k, i in kernel),
                 *(f"p{i}_{j}*(1 + diff(L, p{i}_{j})) - {draw.randrange(1, PRIME)}"
                   for i, j in cells)]
    unknowns = [*(f"k{k}_{i}" for k, i in kernel), *(f"l{k}_{j}" for k, j in products),
                *(f"p{i}_{j}" for i, j in cells)]
    script = (f"R = QQ[x_1..x_{len(cells)}]\n"
              f"mldegree minors({rank + 1}, genericMatrix(R, {rows}, {columns}))\n")
    return Row(f"likelihood-{rows}x{columns}-rank{rank}", script, count, unknowns,
               f"poly L = {total};\nideal I = {', '.join(equations)};", engine)


def ring_graph(vertices: int, *chords: tuple[int, int]) -> list[tuple[int, int]]:
    return [*((i, (i + 1) % vertices) for i in range(vertices)), *chords]


ROWS = [
    of_complement(feynman("kite", ring_graph(4, (1, 3)), [0, 2], 30)),
    of_complement(feynman("double-box", ring_graph(6, (1, 4)), [0, 2, 3, 5], 227)),
    of_complement(feynman("envelope", ring_graph(4, (0, 2), (1, 3)), [0, 1, 2, 3], 273)),
    of_complement(feynman("pentabox", ring_graph(7, (1, 5)), [0, 2, 3, 4, 6], 543)),
    of_complement(banana(7)),
    of_complement(cameras(5)),
    of_complement(cameras(7)),
    of_complement(points_on_a_line(8)),
    of_complement(points_on_a_line(12)),
    of_complement(points_in_the_plane(6, 26)),
    of_complement(points_in_the_plane(7, 1272), "auto"),
    of_matrices(3, 4, 2, 26),
    of_matrices(4, 4, 2, 191),
    of_matrices(4, 5, 3, 843, "auto"),
]


def singular(bench: Bench, row: Row) -> Timing:
    if not bench.has_peer("Singular"):
        return Timing(Verdict.NOT_RUN)
    source = ('system("--ticks-per-sec", 1000);\n'
              f'ring r = {PRIME}, ({", ".join(row.unknowns)}), dp;\n'
              f'{row.equations}\nint t = rtimer;\nint n = vdim(std(I));\n'
              '"timed", rtimer - t, n;\nquit;\n')

    def once(_: int) -> Timing:
        done = process.run(["Singular", "-q"], bench.timeout, source.encode())
        timed = re.search(r"^timed (\d+) (-?\d+)", done.output, re.MULTILINE)
        if done.timed_out:
            return Timing(Verdict.STOPPED, bench.timeout)
        if not timed:
            return Timing(Verdict.FAILED, output=done.output)
        right = int(timed[2]) == abs(row.value)
        return Timing(Verdict.RIGHT if right else Verdict.WRONG, max(int(timed[1]), 1) / 1000)

    return median_run(once)


def run(bench: Bench) -> None:
    table = Table("Open varieties",
                  "`euler` or `mldegree` over QQ, beside Singular's `vdim(std(I))` of the critical "
                  f"equations over ZZ/{PRIME}.",
                  "case", "points", "engine", "s", "MiB", "Singular, s", "gain")
    pairs = []
    for row in (row for row in ROWS if bench.picks(row.name)):
        ours = bench.ours(row.name, row.script, [{"value": row.value}], "--engine", row.engine)
        theirs = singular(bench, row)
        pairs.append((ours, theirs))
        table.row(row.name, abs(row.value), row.engine, ours, ours.memory(), theirs,
                  speedup_text(ours, theirs))
    table.note(f"Gain: {speedup_summary(pairs)}.")
