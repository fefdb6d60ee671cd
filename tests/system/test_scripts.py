"""Scripts as files: encodings, `save` and `load`, and going on after a limit."""
import itertools
import os
import resource
import subprocess
import unittest
from pathlib import Path

from answers import without_place
from terminal import PROGRAM, scratch_folder

SESSION = """
kk = ZZ/101
n = 2
ring R = kk[x_0..x_n | s, t]
poly f = random(1, 1)
matrix M = [[f, x_0*s], [0, -x_1*t]]
ring CC[a, e]
ideal N = sqrt(2)*a + 1.5e-3*ii*e, pi*a^2
ideal Nothing = ()
ideal C = veronese(1, 2)
ring S = x, y, z
ideal Gone = x
ideal I = random(2), x/3 - 10^30*y, 0
delete Gone
use R
set seed 7
set timeout 100.5
"""
LOOK = "list; set; show; show f; show M; show N; show C; show Nothing; show random(1, 1)^n"


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(scratch_folder(self))

    def run_script(self, script, *flags, **options):
        data = script.encode() if isinstance(script, str) else script
        return subprocess.run([PROGRAM, *flags], input=data, capture_output=True, cwd=self.folder,
                              timeout=60, **options)

    def answers(self, script, *flags, **options):
        done = self.run_script(script, "--json", "--keep-going", *flags, **options)
        return [without_place(line) for line in done.stdout.splitlines()]


class Encodings(InAFolder):
    SCRIPT = "# Bézout\nring x, y, z\nideal I = x²·y,\n\xa0x*y²\nsegre I\ndim q"

    def test_every_encoding_and_line_end(self):
        encodings = [(name, mark) for name in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le")
                     for mark in ("", "\ufeff")] + [("latin-1", "")]
        for (encoding, mark), line_end in zip(encodings, itertools.cycle(("\r\n", "\r", "\n"))):
            with self.subTest(encoding=encoding, mark=mark, line_end=line_end):
                text = mark + self.SCRIPT.replace("\n", line_end)
                segre, error = self.answers(text.encode(encoding))
                self.assertEqual(segre["degrees"], [2, -3])
                self.assertEqual((error["line"], error["column"]), (6, 5))

    def test_characters_and_places_survive_the_cuts_between_reads(self):
        line = "poly f = 𝑥² − y·x # é\r\n"
        for encoding in ("utf-8", "utf-16"):
            script = "ring x, y\r\n" + line * 3000 + "poly g = " + "x − " * 10000 + "q"
            error, = self.answers(script.encode(encoding))
            self.assertEqual((error["line"], error["column"]), (3002, 40010))

    def test_a_binary_file_is_named_as_one(self):
        error, = self.answers(b"\x7fELF\x02\x01\x01\0\0\0" * 50)
        self.assertIn("not a text file", error["error"])


class SavingAndLoading(InAFolder):
    def test_a_session_comes_back_exactly(self):
        before = self.run_script(SESSION + 'save "a \\" b.sg"\n' + LOOK)
        after = self.run_script('load "a \\" b.sg"; save again.sg\n' + LOOK)
        self.assertEqual((before.stderr, after.stderr), (b"", b""))
        self.assertIn(b"ideal I", before.stdout)
        self.assertEqual(after.stdout, before.stdout)
        saved = (self.folder / 'a " b.sg').read_text()
        self.assertTrue(saved.startswith("# segrecalc session, format 1,"))
        self.assertEqual((self.folder / "again.sg").read_text(), saved)

    def test_forms_drawn_after_loading_are_new(self):
        self.run_script("ring x, y, z; poly f = random(2); save s")
        self.assertEqual(self.answers("load s; dim (f, random(2))"), [{"value": 0}])

    def test_a_stored_session_of_format_1_opens_whole(self):
        stored = Path(__file__).with_name("format1.sg").resolve()
        current, minor, point, lines, conic = self.answers(
            f'load "{stored}"; dim (f); equal minors(2, M), (f*x1*t); dim N; segre D; degree G')
        self.assertEqual([answer["value"] for answer in (current, minor, point, conic)],
                         [2, True, 0, 2])
        self.assertEqual(lines["degrees"], [2, -3])

    def test_a_newer_format_is_refused(self):
        (self.folder / "s").write_text("# segrecalc session, format 2\nring x, y\ndim (x)\n")
        error, = self.answers("load s")
        self.assertIn("format 2", error["error"])

    def test_a_failed_save_leaves_the_old_file_and_nothing_else(self):
        (self.folder / "s").write_text("old")
        error, dim = self.answers(
            "ring x, y, z; ideal I = random(12); save s; dim",
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertIn("cannot save", error["error"])
        self.assertEqual(dim, {"value": 1})
        self.assertEqual({path.name: path.read_text() for path in self.folder.iterdir()},
                         {"s": "old"})

    def test_saving_keeps_links_and_permissions(self):
        (self.folder / "real").touch(0o600)
        (self.folder / "link").symlink_to("real")
        self.run_script("ring x, y; save link")
        self.assertIn("ring QQ[x, y]", (self.folder / "real").read_text())
        self.assertEqual((self.folder / "real").stat().st_mode & 0o777, 0o600)

    def test_saving_goes_through_a_dangling_link(self):
        (self.folder / "deep").mkdir()
        (self.folder / "link").symlink_to("deep/next")
        (self.folder / "deep/next").symlink_to("real")
        (self.folder / "loop").symlink_to("loop")
        done = self.run_script("ring x, y; save link; save loop")
        self.assertIn("ring QQ[x, y]", (self.folder / "deep/real").read_text())
        self.assertIn(b"cannot save to 'loop'", done.stderr)
        for name in ("link", "deep/next", "loop"):
            self.assertTrue((self.folder / name).is_symlink())

    def test_saving_keeps_the_owner(self):
        others = [group for group in os.getgroups() if group != os.getegid()]
        if os.geteuid() != 0 and not others:
            self.skipTest("this user can give a file to no one")
        owner = (1, 1) if os.geteuid() == 0 else (os.geteuid(), others[0])
        (self.folder / "s").touch()
        os.chown(self.folder / "s", *owner)
        self.run_script("ring x, y; save s")
        status = (self.folder / "s").stat()
        self.assertEqual((status.st_uid, status.st_gid, status.st_size > 0), (*owner, True))

    def test_limits_from_flags_are_not_saved(self):
        flags = "--timeout", "50", "--memory", "2G", "--threads", "1", "--seed", "7"
        self.run_script("save a; set timeout 50; save b", *flags)
        settings = [(self.folder / name).read_text().splitlines()[1:] for name in "ab"]
        self.assertEqual(settings, [["set seed 7"], ["set seed 7", "set timeout 50"]])

    def test_a_failed_load_changes_nothing(self):
        (self.folder / "inner").write_text("delete I; ideal J = x")
        (self.folder / "outer").write_text("load inner; set seed 5; ring a, b\nideal I = a, q")
        setup = "ring x, y, z; ideal I = x*y; "
        look = "list; set; show; show random(1)"
        after = self.run_script(setup + "load outer;" + look, "--keep-going")
        self.assertEqual(after.stdout, self.run_script(setup + look).stdout)
        self.assertRegex(after.stderr, rb"^outer:2:14: .*nothing was loaded")
        self.assertEqual(after.returncode, 1)

    def test_a_script_cannot_load_itself(self):
        (self.folder / "in").mkdir()
        (self.folder / "in/a").write_text("load b")
        (self.folder / "in/b").write_text("load ../in/./a")
        error, = self.answers("load in/a")
        self.assertIn("itself", error["error"])

    def test_quit_ends_only_the_loaded_file(self):
        (self.folder / "s").write_text("ring x, y; quit; ring x")
        self.assertEqual(self.answers("load s; dim (0)"), [{"value": 1}])


class Limits(InAFolder):
    HEAVY = "ring x0..x7; ideal I = x0; poly f = (x0+x1+x2+x3+x4+x5+x6+x7)^30; dim I"

    def test_the_session_goes_on_after_memory_or_time_runs_out(self):
        for flags, word in ((["--memory", "4M"], "memory"), (["--timeout", "0.01"], "time")):
            with self.subTest(word):
                script = self.HEAVY.replace("dim I", "set timeout none; set memory auto; dim I")
                error, dim = self.answers(script, *flags)
                self.assertIn(f"{word} limit", error["error"])
                self.assertEqual(dim, {"value": 6})
                self.assertEqual(self.run_script(script, *flags).returncode, 3)

    def test_a_sum_is_refused_for_its_common_denominator_alone(self):
        terms = [(f"x^{i % 200}*y^{i // 200}", 10**30 + i) for i in range(12000)]
        wide = "+".join(f"{monomial}/{denominator}" for monomial, denominator in terms)
        telescope = "+".join(f"x/{i * (i + 1)}" for i in range(1, 12000))
        error, equal = self.answers(
            f"ring x, y\npoly f = {wide}\nequal ({telescope} + y), (11999*x + 12000*y)")
        self.assertIn("limit", error["error"])
        self.assertEqual(equal, {"value": True})

    def test_an_answer_is_remembered_until_its_ideal_changes(self):
        hurry = "set timeout 0.000001; "
        first, again, changed = self.answers(
            f"ring x, y, z; ideal I = x*y; segre I; {hurry} segre I; ideal I = x; segre I")
        self.assertEqual(again, first)
        self.assertIn("time limit", changed["error"])
