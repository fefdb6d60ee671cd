"""Random expressions, read here and by the system whose ring they stand in.

Either side may refuse one. Where both accept it, they must get the same ideal.
"""
import json
import random
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass

from terminal import PROGRAM


@dataclass(frozen=True)
class Grammar:
    """A pattern is text in which P stands for a polynomial, and J for an ideal or a list."""
    atoms: list[str]
    polynomials: list[str]
    named_ideals: list[str]
    ideals: list[str]

    def expand(self, pattern: str, draw: random.Random, depth: int) -> str:
        choices = {"P": (self.atoms, self.polynomials), "J": (self.named_ideals, self.ideals)}
        text = ""
        for letter in pattern:
            if letter in choices:
                deeper = depth > 0 and draw.random() < 0.7
                text += self.expand(draw.choice(choices[letter][deeper]), draw, depth - 1)
            else:
                text += letter
        return text

    def expressions(self, seed: int, count: int) -> list[str]:
        """The w keeps a wrong coefficient from cancelling in the ideal."""
        draw = random.Random(seed)
        return sorted({self.expand(draw.choice(["w+P", "P+w", "J"]), draw, draw.randint(1, 3))
                       for _ in range(count)})


SHARED = ["P+P", "P-P", "P - -P", "P*P", "P*P", "P/2", "P/3", "P / 2", "P/P", "P^2", "P^3", "P^-1",
          "P**2", "(P)", "(P)", "-P", "PP", "P P", "P(P)", "P%P"]
SHARED_IDEALS = ["ideal(P,P)", "ideal(P)", "ideal(J)", "(P,P)", "(J)", "J+J", "J*J", "J^2", "J+P",
                 "J*P", "P*J", "J-J", "-J", "intersect(J,J)", "quotient(J,J)"]

MACAULAY2 = Grammar(
    atoms=["x", "y", "z", "2", "3", "7", "f", "n", "x*y", "R_1", "I_0", "F#1", "F_0", "F#-1", "v_2",
           "M_(0,1)", "(gens R)_1", "#F", "(jacobian I)_(1,0)"],
    polynomials=[*SHARED, "P//P", "P // x", "P//2", "(P*x)//x", "P^n", "det(M)", "P -- P", "P#0",
                 "det matrix{{P,P},{P,P}}", "P_0", "diff(x,P)"],
    named_ideals=["I", "F", "ideal(x..z)", "ideal(z..x)", "ideal M", "v_{0,2}", "F_{1}"],
    ideals=[*SHARED_IDEALS, "{P,P}", "{P}", "J^[2]", "J:J", "ideal P", "ideal J", "saturate(J)",
            "saturate J", "monomialIdeal(P,P)", "trim J", "gens J", "minors(1,jacobian J)",
            "ideal(P,P)_0", "ideal (v)_{1}", "intersect{J,J}", "saturate(J,J)", "ideal M^{1}",
            "ideal apply(2,i->P*R_i)", "sub(J,{x=>P})", "eliminate(x,J)", "ideal M_{1}",
            "minors(2,matrix{{P,P},F})", "J|J", "J**J", "radical(J)", "join(F,{P})",
            'ideal"x2y,xy2-2z3"', 'ideal"x(y+z),1/2y2"'])

SINGULAR = Grammar(
    atoms=["x", "y", "z", "2", "3", "7", "f", "n", "x2", "xy", "2x", "3x2y", "1/2", "3/2", "1/2y",
           "65536", "I[1]", "I[2]", "M[1,2]"],
    polynomials=[*SHARED, "P/2x", "P/2/3", "P^n", "P div 2", "det(M)", "P // P", "diff(P,x)"],
    named_ideals=["I", "ideal(x,y)", "jacob(f)", "minor(M,1)", "minor(jacob(I),2)"],
    ideals=[*SHARED_IDEALS, "(P,P)", "J,J", "J,P", "J/2", "std(J)", "[P,P]", "sat(J,I)[1]"])

MACAULAY2_START = """R = QQ[x,y,z,w]; n = 3; f = x^2*y-x*z; I = ideal(x*y,y*z-x^2); F = {x+y,z^2};
v = gens R; M = matrix{{x,y},{z,x+y}};
"""
SINGULAR_START = """ring r = 0,(x,y,z,w),dp; int n = 3; poly f = x2y-xz; ideal I = xy,yz-x2;
matrix M[2][2] = x,y,z,x+y;
"""


def run(command: list[str], script: str) -> list[str]:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(script)
        file.flush()
        return subprocess.run([*command, file.name], stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, timeout=200).stdout.splitlines()


def our_readings(start: str, expressions: list[str]) -> dict[str, str]:
    """The generators of each expression that is accepted."""
    script = start + "".join(f"ideal K = {text}\n;show K; delete K;\n" for text in expressions)
    answers = [json.loads(line) for line in run([str(PROGRAM), "--json", "--keep-going"], script)]
    first = start.count("\n") + 1
    shown = iter(answer for answer in answers if "error" not in answer)
    refused = {(answer["line"] - first) // 2 for answer in answers if "error" in answer}
    return {text: ",".join(next(shown)["generators"]) or "0"
            for number, text in enumerate(expressions) if number not in refused}


def verdicts_of(command: list[str], judge: str, ours: dict[str, str]) -> dict[str, str]:
    """The peer's function `judge` prints a verdict and the text, unless it refuses that."""
    calls = "".join(f"judge({json.dumps(text)}, {json.dumps(generators)});\n"
                    for text, generators in ours.items())
    lines = (line.partition(": ") for line in run(command, judge + calls))
    return {text: verdict for verdict, _, text in lines if verdict in ("same", "other")}


def macaulay2_verdicts(expressions: list[str]) -> dict[str, str]:
    judge = """
        asIdeal = a -> sub(if instance(a, Ideal) then ideal gens a else ideal a, R);
        judge = (text, ours) -> (try (K = asIdeal value text; true) then
            print((if K == asIdeal value("{" | ours | "}") then "same: " else "other: ") | text)
            else null);
        """
    return verdicts_of(["M2", "--script"], MACAULAY2_START + judge,
                       our_readings(MACAULAY2_START, expressions))


def singular_verdicts(expressions: list[str]) -> dict[str, str]:
    judge = """LIB "elim.lib";
        proc judge(string text, string ours) {
            execute("ideal K = " + text + newline + ";");
            execute("ideal L = " + ours + ";");
            if (size(reduce(K, std(L))) + size(reduce(L, std(K))) == 0) { "same: " + text; }
            else { "other: " + text; }
        }
        """
    return verdicts_of(["Singular", "-q", "--no-rc", "--no-tty"], SINGULAR_START + judge,
                       our_readings(SINGULAR_START, expressions))


class SameReading(unittest.TestCase):
    def check(self, verdicts: dict[str, str]) -> None:
        self.assertEqual([text for text, verdict in verdicts.items() if verdict == "other"], [])
        self.assertGreater(list(verdicts.values()).count("same"), 60)

    @unittest.skipUnless(shutil.which("M2"), "Macaulay2 is not installed")
    def test_macaulay2(self) -> None:
        self.check(macaulay2_verdicts(MACAULAY2.expressions(seed=1, count=300)))

    @unittest.skipUnless(shutil.which("Singular"), "Singular is not installed")
    def test_singular(self) -> None:
        self.check(singular_verdicts(SINGULAR.expressions(seed=1, count=400)))


class Warnings(unittest.TestCase):
    def warnings(self, script: str) -> list[str]:
        done = subprocess.run([PROGRAM, "-e", script], capture_output=True, text=True, timeout=60)
        self.assertEqual(done.returncode, 0, done.stderr)
        return [line for line in done.stderr.splitlines() if "warning:" in line]

    def test_each_doubt_is_voiced_once_and_only_where_it_holds(self) -> None:
        ours, theirs = "ring x, y, z; poly f = x^2; ", "R = QQ[x,y,z]; I = ideal(x*y, z^2); "
        for doubtful, plain, word in [
                (ours + "degree f(x + y)", ours + "degree f*(x + y)", "product"),
                (theirs + "dim I", theirs + "dim Proj(R/I)", "affine cone"),
                (theirs + "degree (trim I)_0", theirs + "degree I_0", "another order")]:
            with self.subTest(doubtful):
                (warning,) = self.warnings(doubtful)
                self.assertIn(word, warning)
                self.assertEqual(self.warnings(plain), [])
