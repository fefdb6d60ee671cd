"""Classes in toric varieties beside Segre and CSM from Macaulay2's CharacteristicClasses."""
import re
from dataclasses import dataclass
from functools import partial

from tests.bench.harness import Bench, Table, Timing, speedup_summary, speedup_text


@dataclass(frozen=True)
class Input:
    name: str
    variety: str  # as Macaulay2 writes it
    generators: str
    query: str
    known: str  # Macaulay2's answer is checked against it, where there is one in time


def space(*dimensions: int) -> str:
    return " ** ".join(f"toricProjectiveSpace({n}{FIELD})" for n in dimensions)


FIELD = ", CoefficientRing => ZZ/32749"
F1 = f"hirzebruchSurface(1{FIELD})"
BLOWN_UP = ("normalToricVariety({{1,0,0}, {0,1,0}, {0,0,1}, {-1,-1,-1}, {1,1,1}}, "
            f"{{{{0,1,4}}, {{0,2,4}}, {{1,2,4}}, {{0,1,3}}, {{0,2,3}}, {{1,2,3}}}}{FIELD})")

INPUTS = [
    Input("p2p1-curve", space(2, 1), "x_0^4*x_1, x_0*x_2*x_3*x_4 - x_3^2*x_0^2", "CSM",
          "D2 + 3*D1*D2 + 4*D2*D4 + 5*D1*D2*D4"),
    Input("p2p2-divisor-and-surface", space(2, 2),
          "x_0*random(1, 1), x_0*random(2, 1)", "Segre",
          "D2 + D1*D2 + 3*D2*D5 + D4*D5 - 22*D1*D2*D5 - 12*D2*D4*D5 + 82*D1*D2*D4*D5"),
    Input("p3p2-nodal-divisor", space(3, 2), "x_0*random(1, 1) + x_1*random(1, 1)", "CSM",
          "2*D3 + D6 + 4*D2*D3 + 6*D3*D6 + 2*D5*D6 + 4*D1*D2*D3 + 14*D2*D3*D6 + 8*D3*D5*D6 "
          "+ 10*D1*D2*D3*D6 + 13*D2*D3*D5*D6 + 14*D1*D2*D3*D5*D6"),
    Input("p4p2-complete-intersection", space(4, 2), "random(2, 1), random(1, 1)", "Segre",
          "2*D3*D4 + 3*D4*D7 + D6*D7 - 6*D2*D3*D4 - 13*D3*D4*D7 - 9*D4*D6*D7 + 14*D1*D2*D3*D4 "
          "+ 39*D2*D3*D4*D7 + 40*D3*D4*D6*D7 - 101*D1*D2*D3*D4*D7 - 135*D2*D3*D4*D6*D7 "
          "+ 396*D1*D2*D3*D4*D6*D7"),
    Input("f1f1-residual", f"{F1} ** {F1}",
          "x_3*random(1, 0, 1, 1), x_7*random(1, 1, 1, 0)", "Segre",
          "3*D2*D3 + 2*D2*D6 + 2*D2*D7 + 2*D3*D6 + 2*D3*D7 + 3*D6*D7 - 18*D2*D3*D6 "
          "- 18*D2*D3*D7 - 18*D2*D6*D7 - 18*D3*D6*D7 + 162*D2*D3*D6*D7"),
    Input("blown-up-p3-cone", BLOWN_UP, "x_3^2*(x_0*x_1 - x_2^2) + x_4^2*x_0^4", "CSM",
          "2*D2 + 2*D3 + 3*D2*D3 + 4*D1*D2*D3"),
    Input("p3p3-two-divisors", space(3, 3), "x_0*random(1, 1), x_4*random(1, 1)", "CSM",
          "2*D2*D3 + 5*D3*D7 + 2*D6*D7 + 3*D1*D2*D3 + 12*D2*D3*D7 + 12*D3*D6*D7 + 3*D5*D6*D7 "
          "+ 13*D1*D2*D3*D7 + 27*D2*D3*D6*D7 + 13*D3*D5*D6*D7 + 18*D1*D2*D3*D6*D7 "
          "+ 18*D2*D3*D5*D6*D7 + 21*D1*D2*D3*D5*D6*D7"),
    Input("p2p3-three-forms", space(2, 3),
          "random(2, 1), x_0*random(1, 2), x_3*random(1, 1)", "CSM",
          "14*D1*D2*D6 + 14*D2*D5*D6 + 4*D4*D5*D6 - 20*D1*D2*D5*D6 - 10*D2*D4*D5*D6 "
          "+ 103*D1*D2*D4*D5*D6"),
    Input("p2p2p2-residual", space(2, 2, 2),
          "x_0*random(1, 2, 1), x_3*random(2, 1, 1), x_6*random(2, 2, 0)", "Segre",
          "24*D1*D2*D5 + 12*D1*D2*D8 + 24*D2*D4*D5 + 24*D2*D5*D8 + 6*D2*D7*D8 + 12*D4*D5*D8 "
          "+ 6*D5*D7*D8 - 288*D1*D2*D4*D5 - 288*D1*D2*D5*D8 - 72*D1*D2*D7*D8 - 288*D2*D4*D5*D8 "
          "- 144*D2*D5*D7*D8 - 72*D4*D5*D7*D8 + 2880*D1*D2*D4*D5*D8 + 1440*D1*D2*D5*D7*D8 "
          "+ 1440*D2*D4*D5*D7*D8 - 14400*D1*D2*D4*D5*D7*D8"),
    Input("p1-four-times", space(1, 1, 1, 1),
          "x_0*random(1, 2, 2, 2) + x_2*random(2, 1, 2, 2)", "CSM",
          "2*D1 + 2*D3 + 2*D5 + 2*D7 + 24*D1*D3*D5 + 24*D1*D3*D7 + 24*D1*D5*D7 + 24*D3*D5*D7 "
          "- 120*D1*D3*D5*D7"),
]


def declarations(bench: Bench, given: Input) -> str:
    """The variety and the expanded ideal, in a form that both systems read. Our own declaration of
    the ring comes between, so that the degrees of random forms are ours."""
    ring = re.search(r"toric\(.*\]", bench.text(f"X = {given.variety}\nshow X").replace("\n", " "))
    if ring is None:
        raise RuntimeError(f"{given.name} has no toric ring")
    return bench.text(f"ring {ring[0]}\nideal I = {given.generators}\nshow I as macaulay2")


def is_its_class(bench: Bench, text: str, known: str, found: str) -> bool:
    """Macaulay2 has another basis, so the difference is worked out in the Chow ring."""
    difference = f"{known} - ({re.sub(r'x_', 'D', found)})"
    return bench.text(f"{text}\n0*D0 + {difference}").strip() == "0"


def run(bench: Bench) -> None:
    table = Table("Toric varieties",
                  "Over ZZ/32749, beside `Segre` and `CSM` from CharacteristicClasses.",
                  "case", "query", "Macaulay2 s", "segrecalc s", "gain", "MiB")
    pairs: list[tuple[Timing, Timing]] = []
    for given in (given for given in INPUTS if bench.picks(given.name)):
        text = declarations(bench, given)
        call = f"{given.query}(X, I)"
        theirs = bench.macaulay2(f'needsPackage "CharacteristicClasses";\n{text}', call,
                                 partial(is_its_class, bench, text, given.known))
        ours = bench.ours(given.name, f"{text}\n{call}\n", [{"class": given.known}])
        pairs.append((ours, theirs))
        table.row(given.name, given.query, theirs, ours, speedup_text(ours, theirs), ours.memory())
    table.note(f"- {speedup_summary(pairs)}.")
