"""Check the layout: a folder includes only from below, exports just what others use, and keeps
to POSIX."""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

LAYERS = ["base", "f4", "ring", "toolbox", "numeric", "chow", "count", "smooth", "segre", "csm",
          "hodge", "read", "eval", "session", "ui"]

# Linux's and glibc's own, which only the platform module may use.
UNPORTABLE = re.compile(
    r'"/(?:proc|sys)/|<(?:malloc|error|sys/prctl|linux/\w+)\.h>|\b(?:prctl|pipe2|ppoll|mallopt|'
    r"sched_[gs]etaffinity|qsort_r|tdestroy|memrchr|mempcpy|memmem|rawmemchr|strchrnul|strcasestr|"
    r"strverscmp|v?asprintf|mkostemp|secure_getenv|sincos|exp10|pthread_barrier_\w+)\(")


class Tree:
    def __init__(self, root: Path):
        self.root = root.resolve()
        self.public = self.root / "include" / "segrecalc"
        files = [*self.root.glob("src/**/*.[ch]"), *self.public.glob("**/*.h")]
        self.includes = {path: list(self.included_by(path)) for path in sorted(files)}

    def included_by(self, path: Path) -> Iterator[Path]:
        for name in re.findall(r'^\s*#\s*include "(.+)"', path.read_text(), re.MULTILINE):
            base = self.public.parent if name.startswith("segrecalc/") else path.parent
            yield (base / name).resolve()

    def is_public(self, path: Path) -> bool:
        return path.is_relative_to(self.public)

    def folder(self, path: Path) -> str:
        return path.relative_to(self.public if self.is_public(path) else self.root / "src").parts[0]

    def exported(self) -> set[Path]:
        """The headers that another folder uses, directly or through another of them."""
        found = {header for path, headers in self.includes.items() for header in headers
                 if self.folder(header) != self.folder(path)}
        while more := {header for path in found for header in self.includes.get(path, [])} - found:
            found |= more
        return found

    def complaints(self) -> Iterator[str]:
        exported = self.exported()
        for path, headers in self.includes.items():
            name, folder = path.relative_to(self.root), self.folder(path)
            if folder not in LAYERS:
                yield f"{name}: {folder} is not a layer"
                continue
            if path.parent.name != "platform" and (use := UNPORTABLE.search(path.read_text())):
                yield f"{name}: {use[0]} is not POSIX; see base/platform.h and base/sort.h"
            if self.is_public(path) != (path in exported):
                yield f"{name}: " + ("no other folder uses it" if self.is_public(path) else
                                     "another folder uses it, so it belongs in include/")
            for other in sorted({self.folder(header) for header in headers}):
                if other in LAYERS[LAYERS.index(folder) + 1:]:
                    yield f"{name}: includes from {other}, which lies above {folder}"


def main() -> int:
    complaints = list(Tree(Path(__file__).parent.parent).complaints())
    for complaint in complaints:
        print(complaint, file=sys.stderr)
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())
