"""A display on i2c_controller, i2c_pads or i2c_bench."""

from typing import Any

import cocotb
import pytest
from cocotb.triggers import FallingEdge, ValueChange, with_timeout
from controllers import i2c_message, reset
from helpers import SHOW_1234
from ledtwin.cocotb import AttachedDisplay, attach

CANNOT_SHARE_SDA = cocotb.SIM_NAME == "GHDL" and cocotb.top._name == "i2c_pads"


async def start(dut: Any, chip: str, **options: Any) -> AttachedDisplay:
    display = attach(dut, chip, **options)
    await reset(dut, 1000)
    return display


async def show_1234(dut: Any) -> list[list[tuple[int, bool]]]:
    return [await i2c_message(dut, [0, *write]) for write in SHOW_1234]


if CANNOT_SHARE_SDA:

    @cocotb.test()
    async def an_inout_alone_is_only_listened_to(dut: Any) -> None:
        with pytest.warns(RuntimeWarning, match="only listens to SDA"):
            display = await start(dut, "as1115")
        await show_1234(dut)
        assert (display.text, display.findings) == (["1234"], [])


PINS = {"sda_pull": "SDA_OE"} if CANNOT_SHARE_SDA else {}


@cocotb.test()
async def the_chip_acknowledges_interrupts_and_is_read(dut: Any) -> None:
    async def another_watcher() -> None:
        while True:
            await ValueChange(dut.sda)

    if hasattr(dut, "sda"):
        cocotb.start_soon(another_watcher())
    display = await start(dut, "as1115", pins=PINS)
    acknowledged = [[(byte, True) for byte in (0, *write)] for write in SHOW_1234]
    assert await show_1234(dut) == acknowledged
    assert (display.text, dut.irq_n.value) == (["1234"], 1)

    display.press("A")
    pressed_ns = display.time_ns
    await with_timeout(FallingEdge(dut.irq_n), 30, "ms")
    assert 20e6 < display.time_ns - pressed_ns < 23e6
    await i2c_message(dut, [0, 0x1C], stop=False)
    assert await i2c_message(dut, [1, 0xFF]) == [(1, True), (0xBF, False)]
    assert (dut.irq_n.value, display.findings, display.hints) == (1, [], [])


@cocotb.test()
async def a_wrong_address_is_caught(dut: Any) -> None:
    display = await start(dut, "as1117", pins=PINS)
    assert await i2c_message(dut, [3 << 1, 0x0C]) == [(6, False), (0x0C, False)]
    assert display.cause and display.cause.rule == "no-ack"
