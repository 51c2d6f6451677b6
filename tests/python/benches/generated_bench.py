"""A chain of two on a controller from `ledtwin generate --role host`."""

import os
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import RisingEdge, Timer, with_timeout
from ledtwin.cocotb import attach


@cocotb.test()
async def the_picture_arrives(dut: Any) -> None:
    display = attach(dut, os.environ["CHIP"], chain=2)
    inputs = {"data": 5, "intensity": 8, "decode": 0xFF, "gain": 64, "find_shorts": 0, "sys_rst": 1}
    for name, value in inputs.items():
        if hasattr(dut, name):
            dut[name].value = value
    Clock(dut.sys_clk, 84, "ns", impl="gpi").start(start_high=False)
    await Timer(1, "us")
    dut.sys_rst.value = 0

    if display.chip == "dm13g":
        for chip in range(2):
            display.add_fault("open-led", 2, chip)
        await with_timeout(RisingEdge(dut.errors_valid), 1, "ms")
        await Timer(1, "ns")
        assert dut.errors.value == 0b100
        display.assert_shows(picture=[".............#.#" * 2])
    else:
        await Timer(3, "ms")
        display.assert_shows(["55555555"] * 2)
    assert (display.findings, display.hints) == ([], [])
