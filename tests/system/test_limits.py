"""No statement ends the session, whatever limit it meets."""
import json
import os
import resource
import signal
import subprocess
import unittest
from typing import Any

from terminal import PATIENCE, PROGRAM, children, is_running, poll, scratch_folder

POWER = "ring x, y, z, w; poly f = (x + y + z + w)^{}\n"
LONG_SUM = "ring x, y, z, w; poly f = " + "x*y + " * 60000 + "1\n"
LONG_WORK = "ring x, y, z, w; set route residual; segre rational_normal_curve(22)\n"
LAST = "\nset timeout none; set memory auto; dim (x)"


class Limits(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = scratch_folder(self)

    def run_under(self, script: str, limits: dict[int, int]) -> list[dict[str, Any]]:
        """The answers before the last, which shows that the session has lived."""
        def confine() -> None:
            for kind, most in limits.items():
                resource.setrlimit(kind, (most, most))
        if subprocess.run([PROGRAM, "-h"], preexec_fn=confine, capture_output=True).returncode:
            self.skipTest("the program cannot start under this limit, as with a sanitizer")
        done = subprocess.run([PROGRAM, "--json", "--keep-going", "-e", "", "-", "-e", LAST],
                              input=script, preexec_fn=confine, capture_output=True, text=True,
                              cwd=self.folder, timeout=PATIENCE)
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual(answers.pop()["value"], 2)
        return answers

    def errors(self, script: str, limits: dict[int, int] | None = None) -> str:
        return "\n".join(answer["error"] for answer in self.run_under(script, limits or {}))

    def test_what_cannot_be_shown_can_be_saved(self) -> None:
        # A small polynomial with a long text, as each term has the common factor written out.
        script = "ring x, y, z, w; poly f = 10^1000 * (x + y + z + w)^50; show f; save s"
        errors = self.errors(script, {resource.RLIMIT_AS: 100 << 20})
        self.assertRegex(errors, r"^out of memory: `ulimit -v` .* 100 MiB[^\n]*$")
        with (self.folder / "s").open("rb") as saved:
            saved.seek(-8, os.SEEK_END)
            self.assertEqual(saved.read(), b"00*w^50\n")

    def test_a_full_session_refuses_more_until_a_name_is_deleted(self) -> None:
        copies = "".join(f"poly g{i} = f\n" for i in range(40))
        script = f"ring ZZ/32749[x, y, z, w]; poly f = random(100)\n{copies}"
        errors = self.errors(script + "delete g0; delete g1; delete g2; delete g3; poly h = f",
                             {resource.RLIMIT_AS: 100 << 20}).splitlines()
        self.assertIn(len(errors), range(1, 36))
        self.assertEqual(len(set(errors)), 1)
        self.assertIn("ulimit -v", errors[0])

    def test_printing_and_saving_keep_to_the_limits(self) -> None:
        (self.folder / "s").write_text("old")
        script = POWER.format(40) + "n = 7^400000; set timeout 0.000001; show f; n; save s"
        self.assertEqual(self.errors(script).count("time limit"), 3)
        self.assertEqual([path.read_text() for path in self.folder.iterdir()], ["old"])

    def test_reading_keeps_to_the_limits(self) -> None:
        self.assertIn("memory limit of 2 MiB", self.errors("set memory 2M;" + LONG_SUM))
        self.assertIn("time limit", self.errors("set timeout 0.000001;" + LONG_SUM))

    def test_a_limit_of_processor_time_is_named(self) -> None:
        self.assertIn("ulimit -t", self.errors(LONG_WORK, {resource.RLIMIT_CPU: 1}))

    def test_a_long_output_is_whole_and_in_order(self) -> None:
        script = POWER.format(40) + "dim (y); show ideal(f); 1 + 1"
        before, shown, after = self.run_under(script, {})
        self.assertEqual((before["value"], after["value"]), (2, 2))
        self.assertEqual(shown["generators"][0].count("+") + 1, 43 * 42 * 41 // 6)

    def test_ctrl_c_stops_a_long_output(self) -> None:
        command = [PROGRAM, "--json", "-e", POWER.format(40) + "show f"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                              bufsize=0) as program:
            assert program.stdout is not None
            program.stdout.read(1)
            printer = children(program.pid)[0]
            program.send_signal(signal.SIGINT)
            poll(lambda: not is_running(printer), lambda: "the printing goes on")
            cut, error = program.stdout.read().splitlines()
        self.assertNotIn(b"w^40", cut)
        self.assertEqual((json.loads(error)["error"], program.returncode), ("interrupted", 130))
