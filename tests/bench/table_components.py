"""Radicals and minimal primes beside radical and minAssGTZ from Singular's primdec.lib."""
import json
import re
from dataclasses import dataclass, replace
from itertools import combinations

from tests import case, process
from tests.bench.harness import (Bench, Table, Timing, Verdict, median_run, speedup_summary,
                                 speedup_text)

SINGULAR_START_SECONDS = 2.0
LEAST_SECONDS = 0.001


@dataclass(frozen=True)
class Input:
    name: str
    variables: int
    definition: str  # of I, in an affine ring unless it needs forms
    space: str = "affine"


def ideal(generators: list[str]) -> str:
    return f"ideal I = {', '.join(generators)}"


def adjacent_minors(rows: int, columns: int) -> str:
    corners = (columns * i + j for i in range(rows - 1) for j in range(columns - 1))
    return ideal([f"x{c}*x{c + columns + 1} - x{c + 1}*x{c + columns}" for c in corners])


def permanents(size: int) -> str:
    pairs = list(combinations(range(size), 2))
    return ideal([f"x{size * i + k}*x{size * j + m} + x{size * i + m}*x{size * j + k}"
                  for i, j in pairs for k, m in pairs])


def cyclic(n: int) -> str:
    def run(start: int, length: int) -> str:
        return "*".join(f"x{(start + i) % n}" for i in range(length))
    return ideal([" + ".join(run(i, d) for i in range(n)) for d in range(1, n)]
                 + [f"{run(0, n)} - 1"])


def katsura(n: int) -> str:
    span = range(-n, n + 1)
    quadrics = [" + ".join(f"x{abs(i)}*x{abs(m - i)}" for i in span if abs(m - i) <= n)
                + f" - x{m}" for m in range(n)]
    return ideal([*quadrics, " + ".join(f"x{abs(i)}" for i in span) + " - 1"])


def square_zero(n: int) -> str:
    return ideal([" + ".join(f"x{n * i + k}*x{n * k + j}" for k in range(n))
                  for i in range(n) for j in range(n)])


INPUTS = [
    Input("adjacent-2x9", 18, adjacent_minors(2, 9)),
    Input("adjacent-4x4", 16, adjacent_minors(4, 4)),
    Input("permanents-4x4", 16, permanents(4)),
    Input("cycle-16", 16, ideal([f"x{i}^2*x{(i + 1) % 16}" for i in range(16)])),
    Input("square-zero-3x3", 9, square_zero(3)),
    Input("cyclic-5", 5, cyclic(5)),
    Input("katsura-5", 6, katsura(5)),
    Input("fermat-lines", 6, "ring FIELD[a, b, c, d]\nideal I = lines(a^3 + b^3 + c^3 + d^3)", ""),
    Input("three-quadrics", 6, "ideal I = random(2), random(2), random(2)", ""),
    Input("linked-curves", 4, "ideal C = minors(2, [[x0, x1, x2], [x1, x2, x3]])\n"
          "ideal I = groebner(intersect(C, (random(2), random(2))))", ""),
    Input("fat-surfaces", 5, "ideal A = x0*x1 - x2^2 + x3*x4, x0^2 + x1*x3 - x4^2 + x2*x4\n"
          "ideal B = x0 + x1 - x4, x2^3 + x3^3 + x0*x1*x4\nideal I = intersect(A^2, B)", ""),
    Input("singular-discriminant", 6,
          "ideal I = singular_locus(dual(rational_normal_curve(5)))", ""),
]


def expand(bench: Bench, given: Input, field: str) -> str:
    """The generators, in a form that both systems read."""
    definition = given.definition.replace("FIELD", field)
    script = f"ring {given.space} {field}[x0..x{given.variables - 1}]\n{definition}\nshow I\n"
    return ", ".join(json.loads(bench.text(script, "--json"))["generators"])


def singular(bench: Bench, setup: str, call: str, summary: str) -> Timing:
    """Times the call alone. The output is the summary of its value, which is named `found`."""
    if not bench.has_peer("Singular"):
        return Timing(Verdict.NOT_RUN)
    source = (f'LIB "primdec.lib"; system("--ticks-per-sec", 1000000); {setup}\n'
              f"int start = rtimer; def found = {call}; int stop = rtimer; int i;\n"
              f'"timed", stop - start; {summary} quit;')

    def once(earlier: int) -> Timing:
        done = process.run(["Singular", "-q", "--no-warn", f"--random={earlier + 1}"],
                           bench.timeout + SINGULAR_START_SECONDS, source.encode())
        timed = re.search(r"^timed (\d+)\n(.*)", done.output, re.MULTILINE | re.DOTALL)
        if done.timed_out:
            return Timing(Verdict.STOPPED, bench.timeout)
        if not timed:
            return Timing(Verdict.FAILED)
        return Timing(Verdict.RIGHT, int(timed[1]) / 1e6, output=timed[2])

    return median_run(once)


def timed_query(bench: Bench, name: str, script: str, query: str, known: case.Answer) -> Timing:
    """As for Singular, the time to start and to read the ideal is left out."""
    whole = bench.ours(name, f"{script}{query}\n", [known])
    if whole.verdict is not Verdict.RIGHT:
        return whole
    return replace(whole, seconds=max(whole.seconds - bench.ours(name, script, []).seconds,
                                      LEAST_SECONDS))


def compare_radicals(bench: Bench, name: str, script: str, setup: str) -> tuple[Timing, Timing]:
    """Checks the leading monomials."""
    theirs = singular(bench, setup, "radical(I)", "string(lead(std(found)));")
    ours = timed_query(bench, name, script, "show radical(I)", {})
    if ours.verdict is theirs.verdict is Verdict.RIGHT:
        generators = ", ".join(json.loads(ours.output)["generators"])
        again = singular(bench, f"{setup} I = {generators};", "I", "string(lead(std(found)));")
        if monomials(again.output) != monomials(theirs.output):
            bench.mistakes.append(f"{name}: the radical is not Singular's")
    return ours, theirs


def monomials(terms: str) -> set[str]:
    return {re.sub(r"^[-\d/]+\*", "", term).lstrip("-") for term in terms.strip().split(",")}


def compare_primes(bench: Bench, name: str, script: str, setup: str) -> tuple[Timing, Timing]:
    """Checks the dimensions and the degrees."""
    theirs = singular(bench, setup, "minAssGTZ(I)", "for (i = 1; i <= size(found); i++) "
                      "{ dim(std(found[i])), mult(std(found[i])); }")
    sizes = sorted((tuple(map(int, line.split())) for line in theirs.output.splitlines()),
                   reverse=True)
    known = {"dims": [size[0] for size in sizes], "degrees": [size[1] for size in sizes]}
    return timed_query(bench, name, script, "components I", known if sizes else {}), theirs


def run(bench: Bench) -> None:
    table = Table("Radicals and components", "In seconds, beside `radical` and `minAssGTZ` from "
                  "Singular's primdec.lib. Neither time includes the start of the program or "
                  "the reading of the ideal.", "case", "field", "Singular's radical", "`radical`",
                  "gain", "minAssGTZ", "`components`", "gain")
    radicals: list[tuple[Timing, Timing]] = []
    primes: list[tuple[Timing, Timing]] = []
    for given in (given for given in INPUTS if bench.picks(given.name)):
        for characteristic, field in ((0, "QQ"), (32003, "ZZ/32003")):
            generators = expand(bench, given, field)
            names = ", ".join(f"x{i}" for i in range(given.variables))
            script = f"ring affine {field}[{names}]\nideal I = {generators}\n"
            setup = f"ring r = {characteristic}, ({names}), dp; ideal I = {generators};"
            radicals.append(compare_radicals(bench, given.name, script, setup))
            primes.append(compare_primes(bench, given.name, script, setup))
            table.row(given.name, field, *reversed(radicals[-1]), speedup_text(*radicals[-1]),
                      *reversed(primes[-1]), speedup_text(*primes[-1]))
    table.note(f"- `radical`: {speedup_summary(radicals)}.\n"
               f"- `components`: {speedup_summary(primes)}.")
