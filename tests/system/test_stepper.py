"""The stepper, in a real terminal and as text."""
import os
import re
import signal
import subprocess
import unittest

from terminal import PROGRAM, Terminal

CUBIC = "ideal C = rational_normal_curve(3)"


def forms(screen):
    return re.findall(r"f_\d = .*", screen)


class Screen(unittest.TestCase):
    def step(self, definition, **options):
        terminal = Terminal(self, **options)
        terminal.run(definition)
        terminal.submit("step")
        terminal.wait_for("q quit")
        return terminal

    def test_keys_move_through_the_rows_and_the_table_stays(self):
        terminal = self.step(CUBIC)
        self.assertNotIn("s_0", terminal.wait_for("k = 3", "n = 1", "m = 2"))
        terminal.press("Space")
        screen = terminal.wait_for("row 1 of 2", "s(C) = 3*H^2 + ...", "R_2: a line")
        self.assertNotIn("s_1", screen)
        terminal.press("Right")
        screen = terminal.wait_for("row 2 of 2", "s(C) = 3*H^2 - 10*H^3")
        self.assertRegex(screen, r"m\^3 = deg R_3 \+ 3\*m\*s_0 \+ +s_1\n +8 = +0 \+ +18 \+ \(-10\)")
        terminal.press("Left")
        terminal.wait_for("row 1 of 2")
        terminal.press("?")
        terminal.wait_for("draw new general forms")
        terminal.press("Space", "Right", "Right")
        terminal.wait_for("c_1 = 4*3 + (-10) = 2", "C is smooth", "chi(C) = 2")
        terminal.press("q")
        self.assertIn("s_1 = 8 - 0 - 3*2*3 = -10", terminal.wait_for_prompt())
        self.assertIn("deg(C) = 3", terminal.run("degree C"))
        terminal.press("C-d")
        terminal.wait_for("status 0, modes restored")

    def test_new_forms_change_the_ideals_and_not_the_degrees(self):
        terminal = self.step(CUBIC)
        terminal.press("Space", "i")
        first = terminal.wait_for("draw 1", "R_2 has dimension 1 and degree 1")
        terminal.press("n")
        second = terminal.wait_for("draw 2", "R_2 has dimension 1 and degree 1")
        self.assertEqual(len(forms(first)), 2)
        self.assertNotEqual(forms(first), forms(second))
        terminal.press("i")
        terminal.wait_for("s(C) = 3*H^2 + ...")

    def test_a_long_pane_scrolls(self):
        terminal = self.step("ideal V = veronese(2, 2)", rows=14)
        terminal.press("Space", "i")
        terminal.wait_for("f_1 = ", "more: down")
        terminal.press(*["NPage"] * 5)
        self.assertNotIn("f_1 = ", terminal.wait_for("more: up"))

    def test_a_singular_curve_gets_its_euler_characteristic_on_request(self):
        terminal = self.step("ring x, y, z; ideal N = y^2*z - x^3 - x^2*z")
        terminal.press("Space", "Space", "Space")
        terminal.wait_for("last degree, 0, need not be")
        terminal.press("e")
        terminal.wait_for("chi(N) = 1")

    def test_resizing_down_to_a_tiny_terminal_and_back(self):
        terminal = self.step(CUBIC)
        terminal.press("Space")
        usual = terminal.wait_for("row 1 of 2", "multiplicity.")
        terminal.resize(120, 40)
        terminal.wait_until(lambda screen: screen.count("\n") == 39 and screen.index("\n") == 119,
                            "a larger drawing")
        terminal.resize(20, 6)
        terminal.wait_for("step C", "q quit")
        terminal.resize(2, 2)
        terminal.press("Right", "Left")
        terminal.resize(80, 24)
        terminal.wait_until(lambda screen: screen == usual, "the first drawing")

    def test_wide_numbers_show_in_full_without_utf8(self):
        terminal = self.step("ring x0..x9; ideal W = x0^500 + x1^499*x9", LANG="C", rows=40)
        terminal.press(*["Space"] * 9)
        screen = terminal.wait_for("row 9 of 9", f" : {-126 * 500 ** 9}\n", "####")
        self.assertTrue(screen.isascii())

    def test_ctrl_c_stops_a_step_and_stays(self):
        terminal = self.step("ideal C = rational_normal_curve(22)")
        terminal.press("Space")
        terminal.wait_for(" s  residual")
        terminal.resize(100, 30)
        terminal.wait_until(lambda screen: len(screen.split("\n")) == 30, "a larger drawing")
        terminal.press("C-c")
        terminal.wait_for("nterrupted", "q quit")
        terminal.press("Space")
        terminal.wait_for(" s  residual")
        terminal.press("q")
        terminal.wait_for_prompt()
        self.assertIn("deg(C) = 22", terminal.run("degree C"))

    def test_a_fatal_signal_restores_the_terminal(self):
        terminal = self.step(CUBIC)
        os.kill(terminal.pid(), signal.SIGTERM)
        terminal.wait_for("status 143, modes restored")
        self.assertEqual(terminal.property("alternate_on"), "0")
        self.assertEqual(terminal.property("cursor_flag"), "1")


class Text(unittest.TestCase):
    def text(self, script):
        return subprocess.check_output([PROGRAM, "-e", script], text=True)

    def test_the_bar_is_to_scale(self):
        """8 = 0 + 18 - 10; the negative part comes back from the end of the positive one."""
        bar = re.search(r"\+  (.*)\n  -  (.*)\n  =  (.*)", self.text(CUBIC + "; step"))
        gained, lost, total = bar.groups()
        self.assertEqual(len(gained), len(lost))
        self.assertEqual(len(total) + len(lost.lstrip()), len(gained))
        self.assertAlmostEqual(len(total) / len(gained), 8 / 18, delta=0.02)

    def test_a_product(self):
        text = self.text("ring QQ[x0..x2 | y0..y2]; "
                         "ideal D = minors(2, [[x0, x1, x2], [y0, y1, y2]]); step")
        self.assertIn("m = H1 + H2", text)
        self.assertIn("chi(D) = 3", text)

    def test_the_numeric_engine_shows_where_paths_went(self):
        """A third quadric meets the residual line in two points, both on the curve."""
        text = self.text(CUBIC + "; set engine numeric; step")
        self.assertIn("2 paths went to C and 0 stayed", text)

    def test_the_empty_scheme_and_the_whole_space(self):
        self.assertIn("Euler characteristic is 0", self.text("ring x, y; step (1)"))
        self.assertIn("chi(Z) = 3", self.text("ring x, y, z; step (0)"))
