"""Joins a build's translation units for clang-tidy: `merge_units.py BUILD_DIR PATTERN`.

clang-tidy spends most of its time in library headers, so the product is checked as one unit and
the tests as another. Other programs stay apart. Writes BUILD_DIR/merged/compile_commands.json and
prints the units, largest first.
"""

import json
import re
import shlex
import sys
from collections import defaultdict
from pathlib import Path


def group_of(target: str) -> str:
    if target.endswith("_test"):
        return "tests"
    is_program = target in ("ledtwin_prebuild", "ledtwin_benchmark", "ledtwin_python")
    return "product" if target.startswith("ledtwin") and not is_program else target


def main(build: Path, pattern: str) -> None:
    lines: dict[str, list[str]] = defaultdict(list)
    flags: dict[str, dict[str, None]] = defaultdict(dict)
    for entry in json.loads((build / "compile_commands.json").read_text()):
        target = re.search(r"CMakeFiles/([^/]+)\.dir/", entry["command"])
        if not target or not re.search(pattern, entry["file"]):
            continue
        group = group_of(target[1])
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags[group] |= dict.fromkeys(w for w in words if w.startswith(("-I", "-isystem", "-std=")))
        for name, _, value in (w[2:].partition("=") for w in words if w.startswith("-D")):
            lines[group] += [f"#undef {name}", f"#define {name} {value or 1}"]
        lines[group].append(f'#include "{entry["file"]}"')

    folder = build.resolve() / "merged"
    folder.mkdir(exist_ok=True)
    commands = []
    for group in sorted(lines, key=lambda name: -len(lines[name])):
        unit = folder / f"{group}.cpp"
        unit.write_text("\n".join([*lines[group], ""]))
        arguments = ["c++", *flags[group], "-c", str(unit)]
        commands.append({"directory": str(folder), "file": str(unit), "arguments": arguments})
        print(unit)
    (folder / "compile_commands.json").write_text(json.dumps(commands))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
