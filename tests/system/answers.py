"""JSON answers, for tests that compare them whole."""
import json
from typing import Any


def without_place(line: str) -> dict[str, Any]:
    """An answer without its line and statement. An error keeps its line."""
    answer: dict[str, Any] = json.loads(line)
    if answer.pop("query", None) is not None:
        del answer["line"]
    return answer
