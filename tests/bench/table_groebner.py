"""F4 alone, on three systems that are not homogeneous."""
import random
import statistics
from dataclasses import dataclass

from tests.bench.harness import Bench, Table, figure, speedup, speedup_text

FIELD = "ZZ/1073741827"


@dataclass(frozen=True)
class System:
    name: str
    unknowns: list[str]
    equations: list[str]
    dimension: int
    degree: int

    def definition(self, space: str) -> str:
        return (f"ring {space} {FIELD}[{', '.join(self.unknowns)}]\n"
                f"ideal I = {', '.join(self.equations)}\n")


def cyclic_8() -> System:
    u = [f"u{i}" for i in range(8)]
    sums = [" + ".join("*".join((u + u)[i:i + length]) for i in range(8)) for length in range(1, 8)]
    return System("cyclic-8", u, [*sums, "*".join(u) + " - 1"], 1, 144)


def katsura(n: int) -> System:
    indices = range(-n, n + 1)
    products = [" + ".join(f"u{abs(i)}*u{abs(m - i)}" for i in indices if m - i in indices)
                + f" - u{m}" for m in range(n)]
    total = " + ".join(f"u{abs(i)}" for i in indices) + " - 1"
    return System(f"katsura-{n}", [f"u{i}" for i in range(n + 1)], [*products, total], 0, 2**n)


def likelihood_4x5() -> System:
    """Of 4 by 5 matrices p of rank 3, with a kernel vector (a, 1) and multipliers l as unknowns."""
    data = random.Random(1)
    rows, columns = range(4), range(5)
    a = ["a0", "a1", "a2", "1"]
    critical = [f"{a[i]}*l{j}*p{i}{j} + p{i}{j} - {data.randrange(1, 32000)}"
                for i in rows for j in columns]
    kernel = [" + ".join(f"{a[i]}*p{i}{j}" for i in rows) for j in columns]
    cokernel = [" + ".join(f"l{j}*p{i}{j}" for j in columns) for i in rows[:3]]
    unknowns = a[:3] + [f"l{j}" for j in columns] + [f"p{i}{j}" for i in rows for j in columns]
    return System("likelihood-4x5", unknowns, critical + kernel + cokernel, 0, 843)


def run(bench: Bench) -> None:
    table = Table("Groebner bases", f"`groebner` over {FIELD}, until the reduced basis is in the "
                  "session. A further run checks the dimension and degree.",
                  "system", "unknowns", "degree", "1 thread s", "2 threads s", "MiB", "gain")
    gains = []
    for system in (cyclic_8(), katsura(12), likelihood_4x5()):
        if not bench.picks(system.name):
            continue
        basis = system.definition("") + "ideal G = groebner(I)"
        one, two = (bench.ours(system.name, basis, [], "--threads", count) for count in "12")
        bench.ours(system.name, system.definition("affine") + "dim I; degree I",
                   [{"value": system.dimension}, {"value": system.degree}])
        table.row(system.name, len(system.unknowns), system.degree, one, two, two.memory(),
                  speedup_text(two, one))
        gains.append(speedup(two, one))
    if known := [gain for gain in gains if gain is not None]:
        table.note(f"The second thread gains {figure(statistics.geometric_mean(known))}x in "
                   "geometric mean.")
