"""Transcripts: lines that start with "> " or "| " are typed at the prompt, and the others are what
it answers. A line "..." stands for any lines, and the echo of a definition may be left out."""
import fcntl
import os
import pty
import re
import select
import struct
import subprocess
import termios
import unittest
from typing import List, Tuple

from terminal import PATIENCE, PROGRAM, scratch_folder, user_environment

ECHO = re.compile(r"(ring|poly|matrix|ideal|number|class|list|truth)( \S+)?: "
                  r"|\S+ is (now|deleted)|saved \d")


def exchanges(transcript: str) -> List[Tuple[str, List[str]]]:
    found: List[Tuple[str, List[str]]] = []
    for line in transcript.splitlines():
        if line.startswith(("> ", "| ")):
            found.append((line[2:], []))
        elif found and line.strip():
            found[-1][1].append(line.rstrip())
    return found


def read_answer(terminal: int) -> List[str]:
    """The lines between what was typed and the next prompt, blank ones left out."""
    data = b""
    while not data.endswith((b"\n> ", b"\n| ")):
        if not select.select([terminal], [], [], PATIENCE)[0]:
            raise AssertionError(f"no prompt after {data!r}")
        try:
            data += os.read(terminal, 65536)
        except OSError:  # the program has quit
            break
    return [line.rstrip() for line in data.decode().split("\n")[1:-1] if line.strip()]


def agrees(shown: List[str], answer: List[str]) -> bool:
    pattern = "".join("(.*\n)*" if line == "..." else re.escape(line + "\n") for line in shown)
    without_echoes = [line for line in answer if not ECHO.match(line)]
    return any(re.fullmatch(pattern, "".join(line + "\n" for line in lines))
               for lines in (answer, without_echoes))


def check(case: unittest.TestCase, transcript: str) -> None:
    case.assertTrue(exchanges(transcript), "a transcript with no statement")
    home = scratch_folder(case)
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    program = subprocess.Popen([PROGRAM], stdin=theirs, stdout=theirs, stderr=theirs, cwd=home,
                               env={**user_environment(home), "TERM": "dumb"})
    os.close(theirs)
    try:
        read_answer(ours)
        for typed, shown in exchanges(transcript):
            os.write(ours, typed.encode() + b"\n")
            answer = read_answer(ours)
            failed = any(line.startswith(("error:", "stopped:")) for line in answer)
            hidden = failed and not any(line.startswith(("error:", "stopped:")) for line in shown)
            case.assertTrue(agrees(shown, answer) and not hidden,
                            "\n".join([f"> {typed}", "shown:", *shown, "but it gives:", *answer]))
        os.write(ours, b"\x04")
        case.assertEqual(program.wait(PATIENCE), 0)
    finally:
        program.kill()
        program.wait()
        os.close(ours)
