"""Writes a bus's history as a VCD."""

from collections.abc import Iterator

from ledtwin import _native


def vcd_lines(pins: list[_native.Port], states: list[tuple[int, int]], end: int) -> Iterator[str]:
    yield "$version ledtwin $end\n$timescale 1ps $end\n"
    yield from (f"$var wire 1 {pin.name} {pin.name} $end\n" for pin in pins)
    yield "$enddefinitions $end\n"
    # Undriven pins tell replay that the capture starts at power-up.
    yield "#0\n" + "".join(f"x{pin.name}\n" for pin in pins)
    before = ~states[0][1]
    written = 0
    for time, bus in [*states, (end, states[-1][1])]:
        if max(time, 1) != written:
            written = max(time, 1)
            yield f"#{written}\n"
        for pin in pins:
            if (before ^ bus) >> pin.offset & 1:
                yield f"{bus >> pin.offset & 1}{pin.name}\n"
        before = bus
