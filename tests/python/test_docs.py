"""Runs the examples of docs/python.md."""

import re
from pathlib import Path

import pytest
from helpers import ROOT, simulate

PAGE = (ROOT / "docs/python.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)


def test_the_page_has_both_kinds() -> None:
    assert {"cocotb" in example for example in EXAMPLES} == {False, True}


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_example(example: str, tmp_path: Path) -> None:
    if "cocotb" not in example:
        exec(example, {})
        return
    bench = tmp_path / "example.py"
    bench.write_text(example)
    design = ROOT / "examples/controller/digits_controller.v"
    simulate("icarus", design, design.stem, bench, tmp_path)
