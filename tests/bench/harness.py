"""What the tables share: timing our program and Macaulay2, and writing Markdown."""
import enum
import fnmatch
import re
import shutil
import statistics
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from tests import case, process

FOLDER = Path(__file__).resolve().parent
MOST_RUNS = 5
REPEAT_SECONDS = 2.0
MACAULAY2_START_SECONDS = 4.0


class Verdict(enum.Enum):
    RIGHT = "right"
    STOPPED = "stopped"
    WRONG = "wrong"
    FAILED = "failed"
    NOT_RUN = "-"


@dataclass(frozen=True)
class Timing:
    """A run that was stopped counts as its time limit."""
    verdict: Verdict
    seconds: float = 0.0
    peak_mebibytes: float = 0.0
    output: str = ""

    def __str__(self) -> str:
        if self.verdict is Verdict.RIGHT:
            return figure(self.seconds)
        return f"> {self.seconds:g}" if self.verdict is Verdict.STOPPED else str(self.verdict.value)

    def memory(self) -> str:
        return f"{self.peak_mebibytes:.0f}" if self.peak_mebibytes else "-"


def figure(value: float) -> str:
    """Three significant digits, or all those before the point."""
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def speedup(ours: Timing, theirs: Timing) -> float | None:
    """None if a side has no time to its name."""
    timed = (Verdict.RIGHT, Verdict.STOPPED)
    if ours.verdict in timed and theirs.verdict in timed:
        return theirs.seconds / ours.seconds
    return None


def speedup_text(ours: Timing, theirs: Timing) -> str:
    ratio = speedup(ours, theirs)
    stopped = (ours.verdict is Verdict.STOPPED, theirs.verdict is Verdict.STOPPED)
    if ratio is None or all(stopped):
        return "-"
    return f"{'< ' if stopped[0] else '> ' if stopped[1] else ''}{figure(ratio)}x"


def speedup_summary(pairs: Sequence[tuple[Timing, Timing]]) -> str:
    """Of (ours, theirs) pairs."""
    ratios = [ratio for ratio in (speedup(*pair) for pair in pairs) if ratio is not None]
    if not ratios:
        return "nothing to compare"
    return (f"geometric mean {figure(statistics.geometric_mean(ratios))}x over {len(ratios)} "
            f"cases, least {figure(min(ratios))}x")


def median_run(once: Callable[[int], Timing]) -> Timing:
    """Short runs are repeated. `once` is told how many have gone before."""
    runs = [once(0)]
    while (runs[-1].verdict is Verdict.RIGHT and len(runs) < MOST_RUNS
           and sum(run.seconds for run in runs) < REPEAT_SECONDS):
        runs.append(once(len(runs)))
    if runs[-1].verdict is not Verdict.RIGHT:
        return runs[-1]
    return replace(runs[0], seconds=statistics.median(run.seconds for run in runs))


def class_from_macaulay2(text: str, factors: int = 1) -> str:
    """Its classes are in h_1, h_2, ... or H_1, H_2, ..."""
    return re.sub(r"[hH]_?(\d*)", "H" if factors == 1 else r"H\1", text)


class Table:
    """Prints each row as it comes; a table without rows prints nothing."""

    def __init__(self, title: str, about: str, *columns: str) -> None:
        self.heading = (f"\n## {title}\n\n{about}\n\n| {' | '.join(columns)} |\n"
                        f"|---|{'--:|' * (len(columns) - 1)}\n")

    def row(self, *cells: object) -> None:
        print(f"{self.heading}| {' | '.join(map(str, cells))} |", flush=True)
        self.heading = ""

    def note(self, text: str) -> None:
        if not self.heading:
            print(f"\n{text}", flush=True)


@dataclass
class Bench:
    program: Path
    patterns: list[str]
    timeout: float
    with_peers: bool
    mistakes: list[str] = field(default_factory=list)

    def picks(self, name: str) -> bool:
        return any(fnmatch.fnmatch(name, pattern) for pattern in self.patterns)

    def has_peer(self, command: str) -> bool:
        return self.with_peers and shutil.which(command) is not None

    def text(self, script: str, *flags: str) -> str:
        """What a script prints, for preparing input. It is not timed."""
        done = process.run([self.program, *flags], 600, script.encode())
        if done.status != 0:
            raise RuntimeError(f"preparing an input failed: {done.errors}")
        return done.output

    def ours(self, name: str, script: str, expected: list[case.Answer], *flags: str,
             timeout: float | None = None) -> Timing:
        """Times the whole process under --json. A wrong answer makes the benchmark fail."""
        limit = timeout or self.timeout

        def once(earlier: int) -> Timing:
            # A child of Python inherits Python's peak memory, so GNU time has to measure it.
            meter = ["time", "--format=peak %M"] if earlier == 0 else []
            done = process.run([*meter, self.program, "--json", *flags], limit, script.encode())
            if done.timed_out:
                return Timing(Verdict.STOPPED, limit)
            silent = not expected and not done.output and done.status == 0
            if not silent and (complaint := case.complaint(expected, done.output, done.status)):
                self.mistakes.append(f"{' '.join([name, *flags])}: {complaint}")
                return Timing(Verdict.FAILED if done.status else Verdict.WRONG)
            peak = re.search(r"peak (\d+)$", done.errors)
            return Timing(Verdict.RIGHT, done.seconds, int(peak[1]) / 1024 if peak else 0,
                          done.output)

        return median_run(once)

    def macaulay2(self, setup: str, call: str, is_right: Callable[[str], bool]) -> Timing:
        """Times the one expression `call` alone. `is_right` judges toString of its value."""
        if not self.has_peer("M2"):
            return Timing(Verdict.NOT_RUN)

        def once(earlier: int) -> Timing:
            with tempfile.NamedTemporaryFile("w", suffix=".m2") as source:
                source.write(f"setRandomSeed {earlier + 1};\n{setup}\n"
                             f"benchTimed = elapsedTiming({call});\n"
                             'stdio << "timed " << toString benchTimed#0 << " " '
                             "<< toString benchTimed#1 << endl;\n")
                source.flush()
                done = process.run(["M2", "--script", source.name],
                                   self.timeout + MACAULAY2_START_SECONDS)
            timed = re.search(r"^timed (\S+) (.*)$", done.output, re.MULTILINE)
            if done.timed_out or (timed and float(timed[1]) > self.timeout):
                return Timing(Verdict.STOPPED, self.timeout)
            if not timed:
                return Timing(Verdict.FAILED, output=done.errors)
            verdict = Verdict.RIGHT if is_right(timed[2]) else Verdict.WRONG
            return Timing(verdict, float(timed[1]), output=timed[2])

        return median_run(once)
