"""Loops, saved values, `explain` and the keys for programs: what a script case cannot show."""
import json
import random
import subprocess
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

import transcript
from terminal import PATIENCE, PROGRAM, Terminal, scratch_folder

CUBICS = "for n in 2..3: { ring x_0..x_n; ideal F = sum(x_i^3 for i in 0..n); segre F; euler F }"


def output(script: str, *flags: str, folder: Path | None = None) -> str:
    return subprocess.run([PROGRAM, "--keep-going", *flags], input=script, capture_output=True,
                          text=True, cwd=folder, timeout=PATIENCE).stdout


def answers(script: str, *flags: str, folder: Path | None = None) -> list[dict[str, Any]]:
    text = output(script, "--json", *flags, folder=folder)
    return [json.loads(line) for line in text.splitlines()]


Series = list[Fraction]
DIMENSION = 4


def times(a: Series, b: Series) -> Series:
    return [sum((a[j] * b[i - j] for j in range(i + 1)), Fraction()) for i in range(len(a))]


def inverse(a: Series) -> Series:
    b: Series = []
    for i in range(len(a)):
        b.append(((i == 0) - sum(a[i - j] * b[j] for j in range(i))) / a[0])
    return b


def random_class(draw: random.Random, depth: int) -> tuple[str, Series]:
    """An expression in H, and its power series up to H^DIMENSION."""
    if depth == 0:
        constant, slope = draw.randint(-4, 4), Fraction(draw.randint(-3, 3), draw.randint(1, 3))
        return (f"({constant} + {slope}*H)",
                [Fraction(constant), slope] + [Fraction()] * (DIMENSION - 1))
    (left, a), (right, b) = random_class(draw, depth - 1), random_class(draw, depth - 1)
    sign = draw.choice("-*^/" if b[0] else "-*")
    if sign == "-":
        return f"({left} - {right})", [x - y for x, y in zip(a, b)]
    if sign == "^":
        return f"({right}^-2)", inverse(times(b, b))
    return f"({left} {sign} {right})", times(a, b if sign == "*" else inverse(b))


class Arithmetic(unittest.TestCase):
    def test_classes_agree_with_power_series(self) -> None:
        draw = random.Random(1)
        cases = [random_class(draw, 3) for _ in range(60)]
        script = f"ring x0..x{DIMENSION}\n" + "".join(
            f"c = {text}; [integral(c*H^({DIMENSION} - i)) for i in 0..{DIMENSION}]\n"
            for text, _ in cases)
        self.assertEqual([list(map(Fraction, answer["value"])) for answer in answers(script)],
                         [series for _, series in cases])


class Loops(unittest.TestCase):
    def test_a_terminal_gets_a_table(self) -> None:
        transcript.check(self, "> for n in 9..10: { 2^n; chow_class(1, n*H); n/2 }\n"
                               " n        2^n   chow_class(1, n*H)        n/2\n"
                               " 9        512   9*H                       9/2\n"
                               "10       1024   10*H                        5\n"
                               "> for n in [1, 9]: 10^n\n"
                               "n       10^n\n"
                               "1         10\n"
                               "n                   10^n\n"
                               "9             1000000000\n")

    def test_a_pipe_gets_a_line_for_each_answer(self) -> None:
        self.assertEqual(output(CUBICS).splitlines()[1::2],
                         ["n = 2: chi(F) = 0", "n = 3: chi(F) = 9"])

    def test_latex_gets_a_tabular_even_after_an_error(self) -> None:
        self.assertEqual(output(CUBICS, "--format", "latex").splitlines(),
                         [r"\begin{tabular}{r|lr}",
                          r"  $n$ & $s(F)$ & $\chi(F)$ \\ \hline",
                          r"  $2$ & $3H - 9H^{2}$ & $0$ \\",
                          r"  $3$ & $3H - 9H^{2} + 27H^{3}$ & $9$ \\",
                          r"\end{tabular}"])
        self.assertEqual(output("for n in [2, 0]: 1/n", "--format", "latex").splitlines()[2:],
                         [r"  $2$ & $\frac{1}{2}$ \\", r"\end{tabular}"])

    def test_ctrl_c_keeps_the_rows(self) -> None:
        terminal = Terminal(self)
        terminal.submit("for n in [2, 1]: { n + 40; for i in 1..(2 - n)*9999: k = 7^999999 }")
        terminal.wait_for("42", "41")
        terminal.press("C-c")
        terminal.wait_for("stopped", "n = 1")
        self.assertRegex(terminal.run("ans + 100"), r"(?s)2 +42\n1 +41\n.*\n141\n")

    def test_the_time_limit_is_that_of_the_whole_loop(self) -> None:
        error, = answers("for i in 1..9999: k = 7^99999", "--timeout", "0.05")
        self.assertEqual(error["kind"], "limit")


class Saving(unittest.TestCase):
    def test_values_come_back_whatever_h_means(self) -> None:
        folder = scratch_folder(self)
        look = "c; d; one; q; L; b; integral(d*d); integral(one)\n"
        before = answers("ring a, e | x, y, z\nd = H1/3 + H2^2\nring x, y, z\nc = chern (x*y)\n"
                         "one = H^0\nq = -2/3\nL = ([[c], [], 4])\nb = smooth(x)\nH = 5\n"
                         "chow_class = 1/2\nring c, H1\nring s, t\nsave s.sg\n" + look,
                         folder=folder)
        after = answers("H = 2; load s.sg" + "\n" * 13 + look, folder=folder)
        self.assertEqual(before, after)
        self.assertEqual([answer.get("value") for answer in after[-2:]], ["2/3", 0])


class Explaining(unittest.TestCase):
    def certainties(self, script: str) -> list[str]:
        return [answer["certainty"] for answer in answers(script) if "certainty" in answer]

    def test_doubt_is_passed_on_and_recalled(self) -> None:
        self.assertEqual(self.certainties(
            "2 + 3; explain\n"
            "ring x, y, z; ideal I = x^2*y, x*y^2\n"
            "c = segre I; explain; segre I; explain; n = integral(c); 2 + 3; explain\n"
            "n + 1; explain; ans; explain; degree (x^(n^2)); explain\n"
            "euler (x) assume smooth; explain"),
            ["proved", "probable", "probable", "proved"] + ["probable"] * 4)

    def test_one_prime_proves_a_complete_intersection_and_nothing_that_just_misses(self) -> None:
        self.assertEqual(self.certainties(
            "ring x, y, z, w\nsegre (x*y - z^2, x^3 + w^3); explain\ndim (x, y, z, w); explain\n"
            "dim (x*y, x*z); explain\ndim saturate((x*y, x*z), (x)); explain"),
            ["proved", "proved", "probable", "probable"])

    def test_a_numerical_answer_stays_marked(self) -> None:
        *_, value, told = answers("ring CC[x, y, z]; n = integral(segre(x^2*y, x*y^2))\n"
                                  "n + 1; explain")
        self.assertEqual((value["value"], value["engine"], told["certainty"]),
                         (-2, "numeric", "numerical"))

    def test_there_has_to_be_an_answer(self) -> None:
        self.assertIn("no answer", answers("explain")[0]["error"])


class Programs(unittest.TestCase):
    def test_each_statement_is_answered_once_with_its_place(self) -> None:
        script = 'ring x, y\n\ndim (x,\n y); n = 2 # "\nfor i in 1..n: i\nset seed 3\nnonsense\n'
        self.assertEqual([(a["line"], a.get("query"), a.get("ok"), a.get("kind"))
                          for a in answers(script, "--acknowledge")],
                         [(1, "ring x, y", True, None), (3, "dim (x,\n y)", None, None),
                          (4, "n = 2", True, None), (5, "i", None, None), (5, "i", None, None),
                          (5, "for i in 1..n: i", True, None), (6, "set seed 3", True, None),
                          (7, None, None, "input")])
        self.assertEqual(len(answers(script)), 4)
