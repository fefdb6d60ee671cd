"""Singular varieties of high codimension."""
from tests import case
from tests.bench.harness import FOLDER, Bench, Table

CASES = FOLDER.parent / "cases"
SCRIPTS = sorted([*CASES.glob("strata/*.sg"), *FOLDER.glob("strata/*.sg"),
                  CASES / "singular/two-cubics-product.sg"], key=lambda path: path.stem)


def run(bench: Bench) -> None:
    table = Table("Singular varieties", "Each script with all its queries, on the exact engine.",
                  "case", "s", "MiB")
    for path in (path for path in SCRIPTS if bench.picks(path.stem)):
        ours = bench.ours(path.stem, path.read_text(), case.expected_answers(path))
        table.row(path.stem, ours, ours.memory())
