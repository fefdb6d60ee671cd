"""Flags, exit statuses, and the forms of output in batch mode."""
import json
import subprocess
import unittest

from answers import without_place
from terminal import PROGRAM, scratch_folder

LINES = "ring x, y, z; ideal D = x^2*y, x*y^2; "
DIAGONAL = "ring QQ[x0, x1 | y0, y1]; ideal D = x0*y1 - x1*y0; "


def run(*arguments, **options):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, encoding="utf-8",
                          timeout=60, **options)


def objects(*arguments):
    return [without_place(line) for line in run("--json", *arguments).stdout.splitlines()]


class Flags(unittest.TestCase):
    def test_wrong_usage(self):
        for arguments, cause in [(["--jsno"], "did you mean --json"), (["-x"], "no flag -x"),
                                 (["--seed"], "--seed needs a value"),
                                 (["--json=1"], "--json takes no value"),
                                 (["--route", "scenic"], "scenic"), (["--threads", "-1"], "-1")]:
            done = run(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(cause, done.stderr)

    def test_help_and_version(self):
        self.assertRegex(run("--version").stdout, r"^segrecalc \d+\.\d+\.\d+\n$")
        self.assertEqual(run("-h").stdout, run("--help").stdout)
        for key in run("-e", "set").stdout.split()[::2]:
            self.assertIn(f"--{key} ", run("--help").stdout)

    def test_inputs_run_in_order_in_one_session(self):
        script = scratch_folder(self) / "ideal.sg"
        script.write_text("ideal I = x^5")
        done = run("-e", "ring x, y", script, "-", "-e", "dim I", input="degree I")
        self.assertEqual((done.returncode, done.stdout), (0, "deg(I) = 5\ndim(I) = 0\n"))

    def test_statuses_and_keep_going(self):
        failing = ["-e", LINES + "dim E", "-e", "dim D"]
        for flags, printed in [([], ""), (["--keep-going"], "dim(D) = 1\n")]:
            done = run(*flags, *failing)
            self.assertEqual((done.returncode, done.stdout), (1, printed))
        self.assertEqual(run("-e", "ring x, y, z; poly f = (x + y + z)^100000000").returncode, 3)
        self.assertEqual(run("no such file").returncode, 1)

    def test_lost_output_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([PROGRAM, "-e", LINES + "dim"], stdout=full,
                                  stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 1)

    def test_a_program_gets_each_answer_before_it_asks_again(self):
        with subprocess.Popen([PROGRAM, "--json"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              text=True) as child:
            for degree in (3, 4):
                child.stdin.write(f"ring x, y; degree (x^{degree})\n")
                child.stdin.flush()
                self.assertEqual(without_place(child.stdout.readline()), {"value": degree})


class Output(unittest.TestCase):
    def test_text(self):
        self.assertEqual(run("--route", "residual", "-e", LINES + "segre; show residual").stdout,
                         "s(D) = 2*H - 3*H^2        degrees (2, -3)\n"
                         "D has dimension 1 in P^2 and is cut out in degree m = 3.\n"
                         "  d   m^d   deg R_d   Segre degree\n"
                         "  1     3         1   s_0 = 3 - 1 = 2\n"
                         "  2     9         0   s_1 = 9 - 0 - 2*3*2 = -3\n")

    def test_each_formula_is_true_as_written(self):
        table = run("-e", "show residual segre_variety(2, 2)").stdout
        formulas = [line.split(" = ")[1:] for line in table.splitlines() if " s_" in line]
        self.assertEqual(len(formulas), 5)
        for formula, value in formulas:
            self.assertEqual(eval(formula.replace("^", "**")), int(value))

    def test_derived_rows_are_marked(self):
        for route, derived in [("normal", True), ("residual", False)]:
            table = run("--route", route, "-e", "show residual rational_normal_curve(4)").stdout
            self.assertEqual("derived from the Segre degrees" in table, derived)

    def test_numerical_answers_are_marked(self):
        script = ["--engine", "numeric", "-e", LINES + "segre; show residual"]
        self.assertEqual([answer["engine"] for answer in objects(*script)], ["numeric"] * 2)
        self.assertRegex(run(*script).stdout, r"(?s)(numerical: \d+ paths tracked.*){2}")
        self.assertNotIn("engine", objects("-e", LINES + "segre")[0])

    def test_a_product(self):
        self.assertEqual(objects("-e", DIAGONAL + "show residual"), [{"m": "H1 + H2", "steps": [
            {"d": 1, "bezout": "H1 + H2", "residual": "0", "segre": "H1 + H2"},
            {"d": 2, "bezout": "2*H1*H2", "residual": "0", "segre": "-2*H1*H2"}]}])
        self.assertIn("s_1 = 2*H1*H2 - 0 - 2*(H1 + H2)*(H1 + H2) = -2*H1*H2",
                      run("-e", DIAGONAL + "show residual").stdout)

    def test_latex(self):
        self.assertEqual(run("--format", "latex", "-e", DIAGONAL + "segre").stdout,
                         "\\[ s(D) = H_{1} + H_{2} - 2H_{1}H_{2} \\]\n")
        self.assertIn("  2 & 9 & 0 & s_{1} = 9 - 0 - 2\\cdot 3\\cdot 2 = -3\n\\end{array}",
                      run("--format", "latex", "-e", LINES + "show residual").stdout)

    def test_latex_invents_no_name_that_is_in_use(self):
        script = "ring x, y, W; ideal Z = x; euler Z*Z minus (y); delete Z; euler (x)"
        self.assertEqual(run("--format", "latex", "-e", script).stdout.splitlines(),
                         ["\\[ \\chi(Z' \\setminus W') = 1 \\]", "\\[ \\chi(Z) = 2 \\]"])

    def test_everything_under_json_is_an_object(self):
        shown, listed, exported = objects("-e", LINES + "set seed 2; show D; list; show D as sage")
        self.assertEqual(shown, {"ring": "QQ[x, y, z]", "generators": ["x^2*y", "x*y^2"]})
        self.assertIn("ideal D", listed["text"])
        self.assertIn("x^2*y", exported["text"])

    def test_what_is_shown_reads_back(self):
        script = ("ring R = ZZ/7[x0..x9, y_8..y_11 | a, t1, t2]; matrix M = [[x0, a], [1, y_9]]; "
                  "ideal I = (x0, x1, x2, x3)^3; poly f = x1 - a; ")
        show = "show R; show M; show I; show f"
        shown = run("-e", script + show).stdout
        self.assertIn("ring R = ZZ/7[x0..x9, y_8..y_11 | a, t1, t2]\n", shown)
        self.assertEqual(run("-e", shown + show).stdout, shown)

    def test_an_error_has_its_place(self):
        done = run("--json", input="ring x, y\n\tideal I = x² + qq\n")
        self.assertRegex(done.stderr, r"^<stdin>:2:17: .*qq.*\n   ideal I = x² \+ qq\n {18}\^~\n$")
        error = json.loads(done.stdout)
        self.assertEqual((error["line"], error["column"]), (2, 17))

    def test_control_characters_stay_text(self):
        name = "a\033[2J\"\\\u009b.sg"
        script = scratch_folder(self) / name
        script.write_text("oops # \033[2J\007")
        done = run("--json", "--keep-going", script, "-e", "load \"\033[2J\"")
        self.assertNotRegex(done.stdout + done.stderr, "[\033\007\u009b]")
        self.assertIn("a\\x1B[2J", done.stderr)
        self.assertEqual(len([json.loads(line) for line in done.stdout.splitlines()]), 2)
