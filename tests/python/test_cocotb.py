"""Runs the cocotb benches of benches/ under Icarus and GHDL."""

from pathlib import Path

import ledtwin
import pytest
from helpers import HERE, run_ledtwin, simulate

DESIGNS = {"icarus": HERE / "hdl/designs.v", "ghdl": HERE / "hdl/designs.vhd"}


@pytest.mark.parametrize("simulator", DESIGNS)
@pytest.mark.parametrize(
    ("top", "bench"),
    [
        ("spi_controller", "spi_bench"),
        ("i2c_controller", "i2c_bench"),
        ("i2c_pads", "i2c_bench"),
        ("i2c_bench", "i2c_bench"),
        ("wires", "wires_bench"),
    ],
)
def test_bench(simulator: str, top: str, bench: str, tmp_path: Path) -> None:
    simulate(simulator, DESIGNS[simulator], top, HERE / "benches" / f"{bench}.py", tmp_path)


@pytest.mark.parametrize("chip", ["max7221", "as1117", "dm13g"])
def test_generated_controller(chip: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    design = tmp_path / "host.v"
    run_ledtwin("generate", chip, "--role", "host", "--chain", "2", "-o", design)
    monkeypatch.setenv("CHIP", chip)
    top = f"ledtwin_{ledtwin.Display(chip).chip}_host"
    simulate("icarus", design, top, HERE / "benches/generated_bench.py", tmp_path)
