"""Times what watching an SPI bus adds to a cocotb bench. Prints a Markdown table.

Run it with a Python that has ledtwin and cocotb. It is also the module that the simulator runs.
"""

import json
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import FallingEdge, First, RisingEdge, Timer
from cocotb_tools.runner import get_runner
from ledtwin.cocotb import attach

DESIGN = Path(__file__).resolve().parents[1] / "examples/controller/digits_controller.v"
FRAMES = 1300
CLOCK_NS = 100
FRAME_NS = 34 * CLOCK_NS
ROUNDS = 15
WAKE = 0x0C01

# Starts watching, and returns what stops it and tells whether it saw the right traffic.
Watcher = Callable[[Any], Callable[[], bool]]


def nothing(dut: Any) -> Callable[[], bool]:
    return lambda: True


def display(dut: Any) -> Callable[[], bool]:
    attached = attach(dut, "max7219")

    def finish() -> bool:
        attached.detach()
        return attached.text == ["31415926"] and not attached.findings

    return finish


def bit_counter(dut: Any) -> Callable[[], bool]:
    """The least that a monitor can do: it ignores the chip select, and so cannot find a frame."""
    words = []

    async def watch() -> None:
        edge, mosi = RisingEdge(dut.sck), dut.mosi
        while True:
            word = 0
            for _ in range(16):
                await edge
                word = word << 1 | int(mosi.value)
            words.append(word)

    task = cocotb.start_soon(watch())
    return lambda: task.cancel() and words.count(WAKE) == FRAMES // 13


def frame_monitor(dut: Any) -> Callable[[], bool]:
    words = []

    async def watch() -> None:
        edge, frame_end, mosi = RisingEdge(dut.sck), RisingEdge(dut.cs_n), dut.mosi
        while True:
            await FallingEdge(dut.cs_n)
            word = 0
            while await First(edge, frame_end) is edge:
                word = word << 1 | int(mosi.value)
            words.append(word)

    task = cocotb.start_soon(watch())
    return lambda: task.cancel() and words.count(WAKE) == FRAMES // 13


WATCHERS: dict[str, Watcher] = {
    "Nothing": nothing,
    "An attached display, with its verdict": display,
    "A minimal SPI monitor": frame_monitor,
    "A loop that only samples MOSI at each clock": bit_counter,
}


@cocotb.test()
async def measure(dut: Any) -> None:
    Clock(dut.clk, CLOCK_NS, "ns", impl="gpi").start(start_high=False)
    dut.bcd.value = 0x31415926
    seconds: dict[str, list[float]] = {name: [] for name in WATCHERS}
    # In turns, so that a spell of outside load hits every row alike.
    for name, watcher in list(WATCHERS.items()) * ROUNDS:
        dut.rst_n.value = 0
        await Timer(2 * CLOCK_NS, "ns")
        dut.rst_n.value = 1
        started = time.process_time()
        finish = watcher(dut)
        await Timer(FRAMES * FRAME_NS, "ns")
        saw_the_traffic = finish()
        seconds[name].append(time.process_time() - started)
        assert saw_the_traffic, name
    Path("seconds.json").write_text(json.dumps({name: min(each) for name, each in seconds.items()}))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        runner = get_runner("icarus")
        top = DESIGN.stem
        runner.build(
            sources=[DESIGN],
            hdl_toplevel=top,
            parameters={"HALF_PERIOD": 1},
            build_dir=folder,
            timescale=("1ns", "1ps"),
        )
        log, results = Path(folder, "log"), Path(folder, "seconds.json")
        runner.test(Path(__file__).stem, top, build_dir=folder, log_file=log)
        if not results.exists():
            raise SystemExit(log.read_text())
        seconds = json.loads(results.read_text())
    print("| Watching the bus | Processor time | Added for each frame |\n|---|--:|--:|")
    for name, each in seconds.items():
        added = (each - seconds["Nothing"]) / FRAMES * 1e6
        print(f"| {name} | {each:.2f} s | {added:.0f} µs |")


if __name__ == "__main__":
    main()
