"""Run the unit programs, the script cases and the system tests.

Each case in tests/cases runs once as it stands. A file named `runs` beside it asks for more, one
line for each: a pattern for the names of cases, then `--seeds N` if wanted, then segrecalc's flags.
"""
import argparse
import os
import re
import shlex
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from tests import case, process

TESTS = Path(__file__).resolve().parent
TIMEOUT = 240


@dataclass(frozen=True)
class Outcome:
    passed: int
    failed: int
    details: str = ""


@dataclass(frozen=True)
class Job:
    name: str
    run: Callable[[], Outcome]


def suite_outcome(done: process.Finished, passed: int, failed: int) -> Outcome:
    """A crash, a leak report or a suite with no tests counts as a failure too."""
    if done.status == 0 and passed > 0 and failed == 0:
        return Outcome(passed, 0)
    ending = f"stopped after {TIMEOUT} s" if done.timed_out else f"exit status {done.status}"
    return Outcome(passed, max(failed, 1), done.output + done.errors + ending)


def run_unit(program: Path) -> Outcome:
    done = process.run([program], TIMEOUT)
    failures = set(re.findall(r"^\[  FAILED  \] (\w+)$", done.output + done.errors, re.MULTILINE))
    return suite_outcome(done, done.output.count("[       OK ]"), len(failures))


def run_system(program: Path, module: Path) -> Outcome:
    done = process.run(["env", f"SEGRECALC={program}", sys.executable, "-m", "unittest", "discover",
                        "-s", module.parent, "-p", module.name], TIMEOUT)
    summary = done.errors.rpartition("\nRan ")[2]
    total = re.match(r"\d+", summary)
    counts = {word: int(count) for word, count in re.findall(r"(\w+)=(\d+)", summary)}
    failed = counts.get("failures", 0) + counts.get("errors", 0)
    passed = int(total[0]) - failed - counts.get("skipped", 0) if total else 0
    return suite_outcome(done, max(passed, 0), failed)


def run_case(program: Path, path: Path, flags: list[str]) -> Outcome:
    seeds = 1
    if flags[:1] == ["--seeds"]:
        seeds, flags = int(flags[1]), flags[2:]
    expected = case.expected_answers(path)
    for seed in range(1, seeds + 1):
        done = process.run([program, "--json", "--keep-going", "--seed", str(seed), *flags],
                           TIMEOUT, path.read_bytes())
        complaint = case.complaint(expected, done.output, done.status)
        if re.search(r"Sanitizer|runtime error:", done.errors):
            complaint = "a sanitizer reported a fault"
        if complaint:
            return Outcome(0, 1, f"with seed {seed}: {complaint}\n{done.errors}")
    return Outcome(1, 0)


def case_runs(folder: Path) -> Iterator[tuple[Path, list[str]]]:
    plan = folder / "runs"
    lines = ["*", *(plan.read_text().splitlines() if plan.exists() else [])]
    for pattern, *flags in filter(None, (shlex.split(line, comments=True) for line in lines)):
        paths = sorted(folder.glob(pattern + ".sg"))
        if not paths:
            sys.exit(f"{folder}: no case matches {pattern}")
        yield from ((path, flags) for path in paths)


def all_jobs(program: Path, build: Path) -> Iterator[Job]:
    """The long ones come first, so that the short ones fill the gaps at the end."""
    for module in sorted(TESTS.glob("system/test_*.py")):
        yield Job(f"system/{module.stem}", partial(run_system, program, module))
    yield Job("fallback/system",
              partial(run_system, build / "fallback/segrecalc", TESTS / "system/test_platform.py"))
    yield Job("fallback/unit", partial(run_unit, build / "fallback/test_worker"))
    for source in sorted(TESTS.glob("unit/test_*.c")):
        yield Job(f"unit/{source.stem}", partial(run_unit, build / "tests/unit" / source.stem))
    for folder in sorted(TESTS.glob("cases/*/")):
        for path, flags in case_runs(folder):
            yield Job(" ".join([f"cases/{folder.name}/{path.stem}", *flags]),
                      partial(run_case, program, path, flags))


def report(job: Job) -> Outcome:
    start = time.monotonic()
    outcome = job.run()
    line = f"{'FAILED' if outcome.failed else 'ok':6} {time.monotonic() - start:6.2f} s  {job.name}"
    print(f"{line}\n{outcome.details}".rstrip() + "\n", end="", flush=True)
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default="segrecalc")
    parser.add_argument("--build", type=Path, default="build", help="where the unit programs are")
    parser.add_argument("--jobs", type=int, default=2, help="how many run at once")
    parser.add_argument("words", nargs="*", help="run only tests with one of these in their name")
    choice = parser.parse_args()
    program = choice.program.resolve()
    for inherited in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL"):
        os.environ.pop(inherited, None)
    jobs = [job for job in all_jobs(program, choice.build.resolve())
            if any(word in job.name for word in choice.words or [""])]
    with ThreadPoolExecutor(choice.jobs) as pool:
        outcomes = list(pool.map(report, jobs))
    failed = sum(outcome.failed for outcome in outcomes)
    print(f"{sum(outcome.passed for outcome in outcomes)} passed, {failed} failed")
    return 1 if failed or not jobs else 0


if __name__ == "__main__":
    sys.exit(main())
