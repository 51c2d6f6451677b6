"""What the mutation and coverage scripts share."""

import json
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
RUNNER = ROOT / "build" / "tests" / "mutation" / "mutant_runner"


def clone_text(chip: str) -> str:
    return (ROOT / "rtl" / "generated" / f"ledtwin_{chip}.v").read_text()


def run(command: list[str], directory: Path) -> str:
    result = subprocess.run(command, cwd=directory, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"{command[0]} failed in {directory}:\n{result.stdout}{result.stderr}")
    return result.stdout


def share(part: int, whole: int) -> str:
    return f"{part}/{whole} ({part / whole:.1%})" if whole else "none"


def chips_by_family() -> dict[str, list[str]]:
    families: dict[str, list[str]] = {}
    listing = json.loads(run([str(ROOT / "build" / "ledtwin"), "chips", "--json"], ROOT))
    for chip in listing["chips"]:
        families.setdefault(chip["family"], []).append(chip["name"])
    return families


FAMILIES = chips_by_family()
