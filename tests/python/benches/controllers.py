"""Works the controllers of hdl/."""

from typing import Any

from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge


async def reset(dut: Any, period_ns: int) -> None:
    dut.start.value = 0
    dut.rst_n.value = 0
    Clock(dut.clk, period_ns, "ns").start(start_high=False)
    await ClockCycles(dut.clk, 2)
    dut.rst_n.value = 1


async def run_once(dut: Any) -> None:
    dut.start.value = 1
    await FallingEdge(dut.busy)
    dut.start.value = 0


async def spi_write(dut: Any, register: int, value: int) -> None:
    dut.word.value = register << 8 | value
    await run_once(dut)


async def i2c_symbol(dut: Any, first: int, second: int) -> int:
    dut.first.value = first
    dut.second.value = second
    await run_once(dut)
    await FallingEdge(dut.clk)
    return int(dut.sampled.value == 1)


async def i2c_message(dut: Any, data: list[int], stop: bool = True) -> list[tuple[int, bool]]:
    """Returns each byte as it was on the wire, and whether it was acknowledged."""
    await i2c_symbol(dut, 1, 0)
    seen = []
    for byte in data:
        bits = 0
        for bit in map(int, f"{byte:08b}1"):
            bits = bits << 1 | await i2c_symbol(dut, bit, bit)
        seen.append((bits >> 1, not bits & 1))
    if stop:
        await i2c_symbol(dut, 0, 1)
    return seen
