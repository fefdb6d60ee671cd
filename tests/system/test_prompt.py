"""The prompt, in a real terminal."""
import os
import resource
import signal
import unittest

from terminal import Terminal, children, is_running, poll, scratch_folder

LINES = "ring x, y, z; ideal Lines = x^2*y, x*y^2"
ITS_CLASS = "s(Lines) = 2*H - 3*H^2"
LONG_WORK = "set route residual; ideal C = rational_normal_curve(22)"


def history_file(home):
    return home / ".local/state/segrecalc/history"


class Editing(unittest.TestCase):
    def test_definitions_echo_and_errors_point(self):
        terminal = Terminal(self)
        self.assertIn("ideal Lines: 2 generators of degree 3 in QQ[x, y, z]", terminal.run(LINES))
        screen = terminal.run("segre Lnes")
        self.assertRegex(screen, r"error: [^>]*Lines[^>]*\n  segre Lnes\n        \^~~~\n")
        self.assertIn(ITS_CLASS, terminal.run("segre"))
        terminal.press("C-d")
        terminal.wait_for("status 0, modes restored")

    def test_completion_goes_by_position(self):
        terminal = Terminal(self)
        (terminal.home / "my work").mkdir()
        (terminal.home / "my work/cubic.sg").write_text("")
        (terminal.home / "conic.sg").write_text("")
        terminal.run("ring alpha, beta; ideal Lines = alpha*beta")
        completions = {"seg": "re", "segre Li": "nes", "segre satu": "rate(",
                       "poly f = 2*al": "pha", "set ro": "ute", "set route n": "ormal",
                       "help past": "ing", "show Lines as mac": "aulay2",
                       'load "my work/c': 'ubic.sg"'}
        for typed, added in completions.items():
            terminal.press("C-u")
            terminal.type(typed + "\t")
            terminal.wait_for_last_line("> " + typed + added)
        terminal.press("C-u")
        terminal.type("load ./con\t")
        terminal.wait_for_last_line('> load "./conic.sg"')

    def test_a_statement_of_several_lines_is_one_entry_in_the_next_run(self):
        first = Terminal(self)
        first.submit("ring x, y, z; ideal Lines = x^2*y,")
        first.wait_for_last_line("|")
        first.run("x*y^2 # a \\n in a comment")
        second = Terminal(self, home=first.home)
        second.press("Up")
        second.wait_for("> ring x, y, z; ideal Lines = x^2*y,\nx*y^2 # a \\n in a comment")
        second.press("Enter")
        second.wait_for_prompt()
        self.assertIn(ITS_CLASS, second.run("segre"))

    def test_two_programs_share_a_capped_history(self):
        state = scratch_folder(self)
        history = state / "segrecalc/history"
        history.parent.mkdir()
        history.write_text("".join(f"# old {i}\n" for i in range(999)))
        one, two = (Terminal(self, XDG_STATE_HOME=str(state)) for _ in range(2))
        for terminal, line in [(one, "# one"), (two, "# two"), (one, "# three")]:
            terminal.run(line)
        entries = history.read_text().splitlines()
        self.assertEqual(entries[:-3], [f"# old {i}" for i in range(2, 999)])
        self.assertEqual(entries[-3:], ["# one", "# two", "# three"])

    def test_a_paste_waits_for_enter(self):
        terminal = Terminal(self)
        terminal.paste("ring x, y, z\nideal Lines = x^2*y,\n\tx*y^2\nsegre")
        self.assertNotIn("generators", terminal.wait_for_last_line("segre"))
        terminal.press("Enter")
        terminal.wait_for(ITS_CLASS)
        self.assertEqual(len(history_file(terminal.home).read_text().splitlines()), 1)

    def test_unicode_can_be_typed_in_the_c_locale(self):
        terminal = Terminal(self, LANG="C")
        terminal.type("ring x, y; degree (x³ − y³)\n")
        terminal.wait_for(")) = 3")

    def test_inputrc_is_read(self):
        home = scratch_folder(self)
        (home / ".inputrc").write_text('$if segrecalc\n"\\C-o": "show residual"\n$endif\n')
        terminal = Terminal(self, home=home)
        terminal.press("C-o")
        terminal.wait_for_last_line("> show residual")

    def test_ctrl_c_drops_an_unfinished_statement(self):
        terminal = Terminal(self)
        terminal.run(LINES)
        terminal.submit("ideal Lines = (x,")
        terminal.wait_for_last_line("|")
        terminal.press("C-c")
        terminal.wait_for_prompt()
        self.assertIn(ITS_CLASS, terminal.run("segre Lines"))

    def test_ctrl_c_answers_no_to_completion(self):
        terminal = Terminal(self, columns=30, rows=10)
        terminal.run("ring x0..x120")
        for answer, question in [("", "Display all"), ("y", "--More--")]:
            terminal.type("ideal I = x\t\t" + answer)
            listed = terminal.wait_for(question).count("x1")
            terminal.press("C-c")
            self.assertLessEqual(terminal.wait_for_prompt().count("x1"), listed)
            self.assertIn("= 119", terminal.run("dim (x7)"))
        self.assertRegex(terminal.screen("-S", "-"), r"^[ -~\n]*$")

    def test_a_limit_on_file_size_costs_only_the_history(self):
        terminal = Terminal(self)
        terminal.run(LINES)
        resource.prlimit(terminal.pid(), resource.RLIMIT_FSIZE, (len(LINES) + 5,) * 2)
        self.assertIn(ITS_CLASS, terminal.run("segre Lines"))
        self.assertEqual(history_file(terminal.home).read_text(), LINES + "\n")

    def test_colour_can_be_refused(self):
        for variables in [{}, {"NO_COLOR": "1"}, {"TERM": "dumb"}]:
            terminal = Terminal(self, **variables)
            terminal.run(LINES + "; segre; oops")
            self.assertEqual("\033[" in terminal.screen("-e"), not variables, variables)

    def test_a_lesson_waits_for_a_key(self):
        terminal = Terminal(self)
        terminal.submit("lesson 2")
        terminal.wait_for("> ring x, y, z\n[space")
        terminal.press("Space")
        self.assertNotIn("deg(F)", terminal.wait_for("> degree F\n[space"))
        terminal.press("Space")
        terminal.wait_for("deg(F) = 3", "random(2, F)\n[space")
        terminal.press("q")
        self.assertNotIn("ideal Two:", terminal.wait_for_prompt())

    def test_ctrl_c_interrupts_a_waiting_lesson(self):
        terminal = Terminal(self, "-e", "lesson 1")
        terminal.wait_for("[space")
        terminal.press("C-c")
        terminal.wait_for("status 130, modes restored")


class LongWork(unittest.TestCase):
    def start(self):
        terminal = Terminal(self)
        terminal.run(LINES)
        terminal.run(LONG_WORK)
        terminal.submit("segre C")
        terminal.wait_until(lambda screen: " s  residual" in screen.split("\n")[-1], "progress")
        return terminal

    def test_ctrl_c_returns_to_the_prompt_with_the_session_whole(self):
        terminal = self.start()
        terminal.press("C-c")
        screen = terminal.wait_for_prompt()
        self.assertIn("stopped: ", screen)
        self.assertNotIn(" s  residual", screen)
        self.assertEqual(children(terminal.pid()), [])
        self.assertIn(ITS_CLASS, terminal.run("segre Lines"))

    def test_no_worker_outlives_the_program(self):
        terminal = self.start()
        workers = children(terminal.pid())
        self.assertTrue(workers)
        os.kill(terminal.pid(), signal.SIGKILL)
        poll(lambda: not any(map(is_running, workers)), lambda: "a worker is left")

    def test_a_timeout_returns_to_the_prompt(self):
        terminal = Terminal(self)
        terminal.run(LINES)
        terminal.run(LONG_WORK)
        self.assertRegex(terminal.run("set timeout 0.1; segre C"), "stopped: .*time")
        self.assertIn(ITS_CLASS, terminal.run("set timeout 0; segre Lines"))

    def test_ctrl_c_ends_a_script_with_status_130(self):
        terminal = Terminal(self, "-e", LONG_WORK + "; segre C")
        terminal.wait_for(" s  residual")
        terminal.press("C-c")
        terminal.wait_for("status 130, modes restored")
