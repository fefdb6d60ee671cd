"""How the time and memory of monodromy grow with the count."""
from tests.bench.harness import Bench, Table, Verdict, figure
from tests.bench.open_varieties import points_in_the_plane, points_on_a_line

SECONDS = 1800


def run(bench: Bench) -> None:
    table = Table("Growth of monodromy",
                  "`euler` with `--engine numeric`. The memory includes that of the idle program.",
                  "case", "count", "s", "MiB", "ms a point", "KiB a point")
    problems = [*map(points_on_a_line, range(8, 12)),
                points_in_the_plane(6, 26), points_in_the_plane(7, 1272)]
    # This one takes minutes, so it runs only when it is named.
    if "points-in-the-plane-8" in bench.patterns:
        problems.append(points_in_the_plane(8, 188112))
    for problem in problems:
        if not bench.picks(problem.name):
            continue
        expected = [{"value": problem.euler(), "engine": "numeric", "certified": True}]
        ours = bench.ours(problem.name, problem.script(), expected, "--engine", "numeric",
                          timeout=SECONDS)
        each = [figure(1000 * ours.seconds / problem.count),
                figure(1024 * ours.peak_mebibytes / problem.count)]
        table.row(problem.name, problem.count, ours, ours.memory(),
                  *(each if ours.verdict is Verdict.RIGHT else ["-", "-"]))
