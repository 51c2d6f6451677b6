"""What the suites share."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

import ledtwin
import pytest
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
SET_UP = [(0x0F, 0), (0x09, 0xFF), (0x0A, 8), (0x0B, 3)]
DIGITS_1234 = [(1, 4), (2, 3), (3, 2), (4, 1)]
WAKE = [(0x0C, 1)]
SHOW_1234 = SET_UP + DIGITS_1234 + WAKE


def rules(findings: list[ledtwin.Finding]) -> list[str]:
    return [finding.rule for finding in findings]


def write_all(display: ledtwin.Display, writes: list[tuple[int, int]]) -> None:
    for register, value in writes:
        if hasattr(display, "spi"):
            display.spi.xfer2([register, value] * display.chain)
        else:
            display.i2c.write_byte_data(0, register, value)


def run_ledtwin(*arguments: str | Path) -> str:
    result = subprocess.run([os.environ["LEDTWIN"], *arguments], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def replay(capture: Path, display: ledtwin.Display, *options: str) -> Any:
    chain = ["--chip", display.chip, "--chain", str(display.chain)]
    return json.loads(run_ledtwin("replay", capture, *chain, "--json", *options))


def simulate(simulator: str, source: Path, top: str, bench: Path, folder: Path) -> None:
    runner = get_runner(simulator)
    runner.build(sources=[source], hdl_toplevel=top, build_dir=folder, timescale=("1ns", "1ps"))
    # The runner hands this process's path on to the simulator.
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(bench.parent)
        results = runner.test(bench.stem, top, build_dir=folder)
    tests, failures = get_results(results)
    assert tests > 0 and failures == 0
