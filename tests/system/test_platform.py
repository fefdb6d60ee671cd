"""What differs between operating systems. These also run on the POSIX fallback."""
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from terminal import PATIENCE, PROGRAM, ROOT, children, is_running, poll, scratch_folder

LONG_WORK = "set route residual; segre rational_normal_curve(22)"


def run(*command: str, **variables: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE,
                          env={**os.environ, **variables})


class Platform(unittest.TestCase):
    def test_a_worker_answers(self) -> None:
        done = run(PROGRAM, "-e", "ring x, y, z; ideal C = y^2*z - x^3 - x^2*z; euler C")
        self.assertEqual((done.stdout, done.stderr), ("chi(C) = 1\n", ""))

    def test_the_memory_limit_holds(self) -> None:
        done = run(PROGRAM, "--memory", "4M", "-e", "ring x, y, z, w; poly f = (x + y + z + w)^150")
        self.assertEqual(done.returncode, 3)
        self.assertIn("memory limit of 4 MiB", done.stderr)

    def test_a_worker_dies_with_the_program(self) -> None:
        with subprocess.Popen([PROGRAM, "-e", LONG_WORK]) as program:
            workers = poll(lambda: children(program.pid), lambda: "no worker started")
            program.kill()
        poll(lambda: not any(map(is_running, workers)), lambda: "a worker is left")

    def test_lessons_are_found_through_the_path_and_a_link(self) -> None:
        prefix, links = scratch_folder(self), scratch_folder(self)
        (prefix / "bin").mkdir()
        shutil.copytree(ROOT / "share/lessons", prefix / "share/segrecalc/lessons")
        (links / "sc").symlink_to(Path(shutil.copy(PROGRAM, prefix / "bin")))
        done = run("sc", "-e", "lesson 2", PATH=f"{prefix}:{links}")
        self.assertIn("s(F) = 4*H^2", done.stdout)
