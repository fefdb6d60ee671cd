"""Everything that the documentation shows is run, and its numbers are checked."""
import json
import re
import subprocess
import textwrap
import unittest

import transcript
from terminal import PROGRAM, ROOT
from tests import case


def output(*arguments):
    return subprocess.run([PROGRAM, *arguments], check=True, capture_output=True, text=True).stdout


def words_of_the_language():
    table = (ROOT / "src/read/commands.c").read_text()
    chapters = "".join(path.read_text() for path in sorted(ROOT.glob("src/eval/words/*.c")))
    entries = [entry for entry in chapters.split(".kind = WORD_")[1:]
               if ".help" in entry.split("};\n")[0]]
    return (re.findall(r'\{WORD_[A-Z]+,\s+"(\w+)"', table)
            + [re.findall(r'\.name = "(\w+)"', entry)[0] for entry in entries])


class Help(unittest.TestCase):
    def test_the_overview_fits_one_screen_and_names_every_word(self):
        overview = output("-e", "help")
        self.assertLessEqual(len(overview.splitlines()), 22)
        self.assertLess(max(map(len, overview.splitlines())), 80)
        self.assertGreater(len(words_of_the_language()), 50)
        for word in words_of_the_language():
            self.assertIn(word, re.findall(r"\w+", overview))

    def test_every_topic_fits_one_screen_and_its_example_runs(self):
        guides = re.search(r"^Guides(.*)", output("-e", "help"), re.M).group(1).split()
        topics = words_of_the_language() + guides + ["for"]
        pages = output("--json", *(f"-ehelp {topic}" for topic in topics)).splitlines()
        self.assertEqual(len(pages), len(topics))
        for topic, page in zip(topics, pages):
            with self.subTest(topic):
                text = json.loads(page)["text"]
                self.assertLessEqual(len(text.splitlines()), 22)
                self.assertLess(max(map(len, text.splitlines())), 80)
                transcript.check(self, textwrap.dedent(text.split("\n\n")[-1]))


class Pages(unittest.TestCase):
    def test_markdown(self):
        pages = [*ROOT.glob("README.md"), *ROOT.glob("share/doc/*.md")]
        fenced = re.compile(r"^```segrecalc\n(.*?)^```", re.M | re.S)
        blocks = [(page.name, block) for page in pages
                  for block in fenced.findall(page.read_text())]
        self.assertTrue(blocks)
        for name, block in blocks:
            with self.subTest(name):
                transcript.check(self, block)

    def test_manual(self):
        manual = (ROOT / "man/segrecalc.1").read_text()
        blocks = re.findall(r"^\.Bd -literal.*?\n(.*?)^\.Ed", manual, re.M | re.S)
        transcripts = [block for block in blocks if block.startswith("> ")]
        self.assertTrue(transcripts)
        for block in transcripts:
            with self.subTest(block.splitlines()[0]):
                transcript.check(self, block.replace("\\&", "").replace("\\e", "\\"))

    def test_the_manual_is_clean_and_names_every_word_and_flag(self):
        lint = subprocess.run(["mandoc", "-Tlint", ROOT / "man/segrecalc.1"],
                              capture_output=True, text=True)
        self.assertEqual(lint.stdout + lint.stderr, "")
        entries = " ".join(re.findall(r"^\.It (.*)", (ROOT / "man/segrecalc.1").read_text(), re.M))
        for word in words_of_the_language() + re.findall(r"--([a-z-]+)", output("--help")):
            self.assertIn(word, re.findall(r"\w[\w-]*", entries))


class Scripts(unittest.TestCase):
    def check_answers(self, script, printed):
        self.assertEqual(case.complaint(case.expected_answers(script), printed, 0), "")

    def test_lessons(self):
        lessons = sorted(ROOT.glob("share/lessons/*.sg"))
        listed = output("-e", "lesson")
        self.assertGreaterEqual(len(lessons), 8)
        for number, lesson in enumerate(lessons, 1):
            with self.subTest(lesson.name):
                self.assertIn(f"{number}  {lesson.read_text().splitlines()[0][2:]}\n", listed)
                self.check_answers(lesson, output("--json", "-e", f"lesson {number}"))

    def test_a_lesson_shows_its_prose_and_keeps_the_users_names(self):
        text = output("-e", "ring s, t; ideal F = s^7", "-e", "lesson 2", "-e", "show F")
        self.assertIn("cuts out a fat point", text)
        self.assertIn("> segre F\ns(F) = 4*H^2", text)
        self.assertNotIn("#", text)
        self.assertTrue(text.endswith("ideal F = s^7\n"))

    def test_examples(self):
        examples = sorted(ROOT.glob("share/examples/*.sg"))
        self.assertIn("demo.sg", [example.name for example in examples])
        for example in examples:
            with self.subTest(example.name):
                self.check_answers(example, output("--json", example))
