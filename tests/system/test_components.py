"""Radicals and minimal primes of seeded random ideals, against Singular's where it is installed."""
import json
import random
import shutil
import subprocess
import unittest

from terminal import PROGRAM

CHARACTERISTICS = [0, 2, 3, 5, 32003]
VARIABLES = ["x", "y", "z", "w"]

# Singular compares, so that the two lists need no common normal form.
JUDGE = """
LIB "primdec.lib";
proc same(ideal a, ideal b) {
    return (size(reduce(a, std(b))) == 0 && size(reduce(b, std(a))) == 0);
}
proc judge(ideal I, ideal our_radical, list ours) {
    if (deg(std(I)[1]) == 0) { return (size(ours) == 0 && same(I, our_radical)); }
    list theirs = minAssGTZ(I);
    int i, j, matched;
    for (i = 1; i <= size(theirs); i++) {
        for (j = 1; j <= size(ours); j++) { matched = matched + same(theirs[i], ours[j]); }
    }
    return (matched == size(theirs) && matched == size(ours) && same(radical(I), our_radical));
}
"""


def polynomial(draw: random.Random, degree: int, homogeneous: bool) -> str:
    def term() -> str:
        factors = draw.choices(VARIABLES, k=degree if homogeneous else draw.randint(0, degree))
        return "*".join([f"({draw.choice([1, 1, -1, -1, 2, 3])})", *factors])
    return f"({' + '.join(term() for _ in range(draw.randint(2, 3)))})"


def generators(draw: random.Random) -> list[str]:
    """Products and powers, then mixed, so that the factors no longer show."""
    homogeneous = draw.random() < 0.5
    parts = [polynomial(draw, draw.randint(1, 2), homogeneous) for _ in range(draw.randint(3, 6))]
    found = ["*".join(draw.choices(parts, k=draw.randint(1, 2))) for _ in range(draw.randint(2, 4))]
    if draw.random() < 0.3:
        found[-1] = polynomial(draw, 3, homogeneous)
    return [f"{f} + {draw.choice(VARIABLES)}*{g}" for f, g in zip(found, found[1:])] + found[-1:]


def pulled_back(draw: random.Random, characteristic: int) -> list[str]:
    """A map of degree 2 or 3 makes components split, ramify or become inseparable."""
    power = 3 if characteristic == 3 else 2
    images = {v: f"({v} + {draw.choice(VARIABLES)})" for v in draw.sample(VARIABLES, 2)}
    images |= {v: f"({v}^{power})" for v in draw.sample(VARIABLES, 3)}
    given = [polynomial(draw, draw.randint(1, 2), False) for _ in range(draw.randint(2, 4))]
    return ["".join(images.get(letter, letter) for letter in f) for f in given]


def sample(draw: random.Random, characteristic: int) -> list[str]:
    return generators(draw) if draw.random() < 0.5 else pulled_back(draw, characteristic)


def singular_ideal(polynomials: list[str]) -> str:
    return f"ideal({', '.join(polynomials) or 0})"


def disagreements(characteristic: int, ideals: list[list[str]], timeout: float = 60) -> list[str]:
    names = ", ".join(VARIABLES)
    script = f"ring affine {f'ZZ/{characteristic}' if characteristic else 'QQ'}[{names}]\n"
    script += "".join(f"ideal I = {', '.join(given)}\nshow radical(I)\ncomponents I\n"
                      for given in ideals)
    ours = subprocess.run([PROGRAM, "--json"], input=script, capture_output=True, text=True,
                          timeout=timeout, check=True)
    answers = [json.loads(line)["generators"] for line in ours.stdout.splitlines()]
    checks = [f"judge({singular_ideal(given)}, {singular_ideal(radical)}, "
              f"list({', '.join(map(singular_ideal, primes))}));"
              for given, radical, primes in zip(ideals, answers[::2], answers[1::2], strict=True)]
    source = "\n".join([JUDGE, f"ring r = {characteristic}, ({names}), dp;", *checks, "quit;"])
    theirs = subprocess.run(["Singular", "-q", "--no-warn", "--random=1"], input=source,
                            capture_output=True, text=True, timeout=timeout, check=True)
    return [check for check, verdict in zip(checks, theirs.stdout.split(), strict=True)
            if verdict != "1"]


@unittest.skipUnless(shutil.which("Singular"), "Singular is not installed")
class AgainstSingular(unittest.TestCase):
    def test_radicals_and_minimal_primes_agree(self) -> None:
        for characteristic in CHARACTERISTICS:
            draw = random.Random(characteristic)
            with self.subTest(characteristic=characteristic):
                ideals = [sample(draw, characteristic) for _ in range(5)]
                self.assertEqual(disagreements(characteristic, ideals), [])
