"""Families of very affine varieties, as lists of factors in a torus or an affine space."""
import itertools
import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

Edge = tuple[int, int]


@dataclass(frozen=True)
class Complement:
    """Where no variable and no factor is zero. There are `count` critical points."""
    name: str
    variables: list[str]
    factors: list[str]
    count: int

    def script(self) -> str:
        product = " * ".join(f"({factor})" for factor in self.factors)
        return f"ring torus QQ[{', '.join(self.variables)}]\neuler (0) minus ({product})\n"

    def euler(self) -> int:
        return -self.count if len(self.variables) % 2 else self.count


def forests(edges: Sequence[Edge], trees: int) -> Iterator[tuple[str, set[int]]]:
    """For each spanning forest, the product of the other edges, and the tree of vertex 0."""
    vertices = {vertex for edge in edges for vertex in edge}
    for chosen in itertools.combinations(range(len(edges)), len(vertices) - trees):
        tree = {vertex: {vertex} for vertex in vertices}
        for a, b in (edges[i] for i in chosen):
            joined = tree[a] | tree[b]
            tree.update(dict.fromkeys(joined, joined))
        if len({min(part) for part in tree.values()}) == trees:
            yield "*".join(f"x{i}" for i in range(len(edges)) if i not in chosen), tree[0]


def feynman(name: str, edges: Sequence[Edge], legs: Sequence[int], count: int) -> Complement:
    """The Lee-Pomeransky polynomial U + F, with random masses and momenta."""
    draw = random.Random(name)
    momenta = {leg: [draw.randint(-99, 99) for _ in legs] for leg in legs[1:]}
    momenta[legs[0]] = [-sum(column) for column in zip(*momenta.values())]

    def flow(part: set[int]) -> int:
        return sum(sum(column) ** 2 for column in zip(*(momenta[v] for v in legs if v in part)))

    first = " + ".join(monomial for monomial, _ in forests(edges, 1))
    second = " + ".join(f"{flow(part)}*{monomial}" for monomial, part in forests(edges, 2))
    masses = "".join(f" - {draw.randint(1, 9999)}*x{i}" for i in range(len(edges)))
    return Complement(name, [f"x{i}" for i in range(len(edges))],
                      [f"({first})*(1{masses}) + {second}"], count)


def banana(edges: int) -> Complement:
    return feynman(f"banana-{edges}", [(0, 1)] * edges, [0, 1], 2**edges - 1)


def cameras(n: int) -> Complement:
    """Triangulation from n views; the count is Maxim, Rodriguez and Wang's, and n more."""
    draw = random.Random(n)

    def plane() -> str:
        a, b, c, d = (draw.randint(1, 99) * draw.choice((-1, 1)) for _ in range(4))
        return f"({a}*x{b:+}*y{c:+}*z{d:+})"

    depths = ["1", "x", "y", "z", *(plane() for _ in range(n - 4))]

    def squares(left_out: int) -> str:
        return "*".join(f"{depth}^2" for i, depth in enumerate(depths) if i != left_out)

    errors = " + ".join(f"({plane()}^2 + {plane()}^2)*{squares(i)}" for i in range(n))
    distance_degree = (9 * n**3 - 21 * n**2 + 16 * n - 8) // 2
    return Complement(f"cameras-{n}", ["x", "y", "z"],
                      [*depths[4:], f"{errors} + 12345*{squares(n)}"],
                      distance_degree + n)


def points_on_a_line(n: int) -> Complement:
    names = [f"x{i}" for i in range(n - 3)]
    return Complement(f"points-on-a-line-{n}", names,
                      [f"{a} - {b}" for a, b in itertools.combinations([*names, "1"], 2)],
                      math.factorial(n - 3))


def points_in_the_plane(n: int, count: int) -> Complement:
    """No three on a line; four are fixed. The minors that are variables belong to the torus."""
    free = [["1", f"a{i}", f"b{i}"] for i in range(n - 4)]
    points = [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"], ["1", "1", "1"], *free]
    variables = [name for point in free for name in point[1:]]

    def minor(rows: Sequence[list[str]]) -> str:
        terms = [(order, [row[j] for row, j in zip(rows, order)])
                 for order in itertools.permutations(range(3))]
        return " ".join(("+" if (order[1] - order[0]) % 3 == 1 else "-") + "*".join(entries)
                        for order, entries in terms if "0" not in entries).lstrip("+")

    minors = [minor(rows) for rows in itertools.combinations(points, 3)]
    factors = [text for text in minors if " " in text and any(v in text for v in variables)]
    return Complement(f"points-in-the-plane-{n}", variables, factors, count)
