"""make dist, install and uninstall, and the completion for bash."""
import os
import re
import shutil
import subprocess
import unittest

from terminal import PROGRAM, ROOT, scratch_folder


def output(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


def make(folder, *arguments):
    """Apart from the make that runs the tests."""
    output("make", "-C", folder, *arguments, env={"PATH": os.environ["PATH"]})


def files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


class Install(unittest.TestCase):
    def unpack(self):
        """The program under test stands in for a build, which would take long."""
        folder = scratch_folder(self)
        make(ROOT, "dist", f"TARBALL={folder}/dist.tar.gz")
        output("tar", "-xzf", "dist.tar.gz", cwd=folder)
        sources = folder / output(PROGRAM, "--version").strip().replace(" ", "-")
        shutil.copy(PROGRAM, sources / "segrecalc")
        return sources

    def test_an_installation_works_without_its_sources(self):
        sources, stage = self.unpack(), scratch_folder(self)
        for folder in ("src", "include", "share", "man"):
            self.assertEqual(files(sources / folder), files(ROOT / folder))
        make(sources, "-o", "segrecalc", "install", f"DESTDIR={stage}", "PREFIX=/my [tools]")
        shutil.rmtree(sources)
        prefix = stage / "my [tools]"
        self.assertLessEqual({"share/man/man1/segrecalc.1",
                              "share/bash-completion/completions/segrecalc"}, files(prefix))
        path = f"{prefix}/bin:{os.environ['PATH']}"
        installed = {"cwd": stage, "env": {**os.environ, "PATH": path}}
        self.assertIn("s(F) = 4*H^2", output("segrecalc", "-e", "lesson 2", **installed))
        demo = prefix / "share/segrecalc/examples/demo.sg"
        self.assertIn("s(D) = 2*H - 3*H^2", output(demo, **installed))

    def test_an_added_lesson_is_played_and_survives_uninstall(self):
        sources, prefix = self.unpack(), scratch_folder(self)
        make(sources, "-o", "segrecalc", "install", f"PREFIX={prefix}")
        (prefix / "share/segrecalc/lessons/99-mine.sg").write_text("# Mine\nring x, y\n\ndim q")
        titles = output(prefix / "bin/segrecalc", "-e", "lesson").splitlines()[:-1]
        self.assertIn("Mine", titles[-1])
        played = subprocess.run([prefix / "bin/segrecalc", "-e", f"lesson {len(titles)}"],
                                capture_output=True, text=True)
        self.assertIn("99-mine.sg:4:5: ", played.stderr)
        make(sources, "uninstall", f"PREFIX={prefix}")
        self.assertEqual(files(prefix), {"share/segrecalc/lessons/99-mine.sg"})


class Make(unittest.TestCase):
    def compile_one(self, build, *arguments):
        target = build / "src/base/fault.o"
        target.unlink(missing_ok=True)
        return subprocess.run(["make", f"BUILD={build}", "CFLAGS=-O0", *arguments, target],
                              cwd=ROOT, env={"PATH": os.environ["PATH"]}, capture_output=True,
                              text=True)

    def test_lines_are_short_unless_asked_for(self):
        build = scratch_folder(self)
        (build / "build.found").touch()
        self.assertEqual(self.compile_one(build).stdout, "CC src/base/fault.c\n")
        self.assertEqual(self.compile_one(build, "-s").stdout, "")
        self.assertIn(" -std=c11 ", self.compile_one(build, "V=1").stdout)

    def test_homebrew_is_searched(self):
        build, brew = scratch_folder(self), scratch_folder(self)
        (build / "build.found").touch()
        (brew / "opt/readline").mkdir(parents=True)
        done = self.compile_one(build, "V=1", f"HOMEBREW_PREFIX={brew}")
        self.assertIn(f"-isystem {brew}/opt/readline/include", done.stdout)

    def test_an_old_flint_is_refused(self):
        flint = scratch_folder(self)
        (flint / "include/flint").mkdir(parents=True)
        (flint / "include/flint/flint.h").write_text("#define __FLINT_RELEASE 20804\n")
        done = self.compile_one(scratch_folder(self), f"FLINT_PREFIX={flint}", "NEEDS_build=")
        self.assertIn("needs FLINT 2.9 or later", done.stderr)
        self.assertNotEqual(done.returncode, 0)


class BashCompletion(unittest.TestCase):
    def offers(self, *words):
        script = ('. "$0"; COMP_WORDS=(segrecalc "$@"); COMP_CWORD=$#; _segrecalc; '
                  'echo "${COMPREPLY[@]}"')
        completion = ROOT / "share/completion/segrecalc.bash"
        return output("bash", "-c", script, completion, *words).split()

    def test_every_flag_is_offered(self):
        flags = re.findall(r"--[a-z-]+", output(PROGRAM, "--help"))
        self.assertEqual(set(self.offers("--")), set(flags))

    def test_values(self):
        self.assertEqual(self.offers("--route", "r"), ["residual"])
        self.assertEqual(self.offers("--format", "="), ["text", "latex"])
        self.assertEqual(self.offers("--engine", "=", "n"), ["numeric"])
