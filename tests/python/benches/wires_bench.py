"""Pins that are named by hand, and levels that are no levels."""

from typing import Any

import cocotb
import pytest
from cocotb.handle import Force, Release
from cocotb.triggers import ReadOnly, Timer
from helpers import SHOW_1234, rules
from ledtwin.cocotb import attach

WORDS = [f"{register:08b}{value:08b}" for register, value in SHOW_1234]
BITS = {"din": "uo_out[4]", "clk": "UO_OUT(5)" if cocotb.SIM_NAME == "GHDL" else "uo_out[5]"}


async def play(dut: Any, *states: str) -> None:
    """Each has the levels of the strobe, the clock and the data."""
    for state in states:
        dut.levels.value = state
        await Timer(100, "ns")


async def send(dut: Any, frames: list[str], rest: str = "100") -> None:
    for frame in frames:
        await play(dut, *(f"0{clock}{bit}" for bit in frame for clock in "01"), "000", rest)


@cocotb.test()
async def pins_are_bits_names_or_handles_anywhere(dut: Any) -> None:
    inner = dut.inner
    displays = [
        attach(inner, "max7219"),
        attach(dut, "max7219", pins=BITS | {"load": "~uo_out[7]"}),
        attach(dut, "max7219", pins=BITS | {"LOAD": "inner.max_load", "clk": inner.max_clk}),
        attach(dut, "max7221", pins={"din": "levels[0]", "clk": "levels[1]", "cs_n": "levels[2]"}),
    ]
    if cocotb.SIM_NAME != "GHDL":  # which has no handles for single bits
        displays.append(attach(dut, "max7219", pins=BITS | {"load": dut.uo_out[6]}))
    await play(dut, "XXX", "100")
    await send(dut, WORDS)
    for display in displays:
        assert (display.text, display.findings) == (["1234"], [])


@cocotb.test()
async def wrong_pins_are_errors(dut: Any) -> None:
    for pins, words in [
        ({}, 'name it with pins={"din": "PORT"}'),
        ({"din": "nothing"}, "no port 'nothing'"),
        ({"din": "uo_out[3]"}, "has the bits 4 to 7"),
        ({"din": "uo_out"}, "din needs 1 bit"),
        ({"din": "inner"}, "neither a bit nor a vector"),
        ({"data": "uo_out[4]"}, "there is no pin 'data'"),
    ]:
        with pytest.raises(ValueError, match=words):
            attach(dut, "max7219", pins=pins)
    with pytest.raises(TypeError, match="a name, a handle or None"):
        attach(dut, "max7219", pins={"din": 4})
    with pytest.raises(TypeError, match="module or an entity"):
        attach(dut.levels, "max7219")


@cocotb.test()
async def dao_and_alarm_return_to_bits_of_a_vector(dut: Any) -> None:
    pins = {"dai": "levels[0]", "clk": "levels[1]", "lat": "levels[2]"}
    display = attach(dut, "dm13g", pins=pins | {"dao": "ui_in[0]", "alarm_n": "ui_in[6]"})
    dut.ui_in.value = 0b1000_0110
    await send(dut, ["1000000000000001"] * 2)
    await play(dut, "000", "010")
    assert dut.ui_in.value == 0b1100_0110
    await ReadOnly()
    display.add_fault("open-led", 0)
    await Timer(1, "ns")
    assert dut.ui_in.value == 0b1000_0110
    dut.ui_in.value = 0b0111_0000
    await play(dut, *["000", "010"] * 3, "001", "011", *["000", "010"] * 15)
    assert dut.ui_in.value == 0b0011_0001


@cocotb.test()
async def undefined_levels_before_traffic_or_between_frames_are_harmless(dut: Any) -> None:
    await play(dut, "000")
    display = attach(dut.inner, "max7219")
    await play(dut, "XXX", "ZZZ", "10X")
    await send(dut, WORDS, rest="10Z")
    await play(dut, "11X", "10X")
    await send(dut, WORDS[:1])
    assert (display.text, display.findings) == (["1234"], [])


@cocotb.test()
@cocotb.parametrize(
    (
        ("frame", "rest", "words"),
        [
            ("000000010000X100", "100", "DIN ('max_din') is X in a bit that is latched"),
            ("0000000100000100", "1Z0", "CLK ('max_clk') is Z"),
            ("0000000100000100", "X00", "LOAD ('max_load') is X"),
        ],
    )
)
async def undefined_levels_in_traffic_are_the_cause(
    dut: Any, frame: str, rest: str, words: str
) -> None:
    await play(dut, "100")
    display = attach(dut.inner, "max7219")
    waived = attach(dut.inner, "max7219", allow=["undefined-level"])
    await play(dut, "100")
    await send(dut, WORDS)
    await send(dut, [frame], rest)
    await play(dut, "100")
    assert rules(display.findings) == rules(waived.hints) == ["undefined-level"]
    assert display.cause and display.cause.message.startswith(words)


@cocotb.test(skip=cocotb.SIM_NAME == "GHDL")  # it cannot release a signal
async def a_bench_may_force_and_release_a_pin(dut: Any) -> None:
    await play(dut, "100")
    display = attach(dut.inner, "max7219")
    await send(dut, WORDS)
    for action in Force("X"), Release():
        dut.inner.max_clk.value = action
        await Timer(100, "ns")
    await send(dut, ["0000000100000101"])
    assert (display.text, rules(display.findings)) == (["1235"], ["undefined-level"])
