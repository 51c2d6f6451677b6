"""Lists a design's ports, and the other signals that the user has named as pins."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import cocotb
from cocotb.handle import HierarchyObject, SimHandleBase

from ledtwin import _native
from ledtwin.cocotb import _vpi

PinTarget = str | SimHandleBase | None

# cocotb 2.0 lacks the last.
_LOGIC_TYPES = ("LogicObject", "LogicArrayObject", "PackedObject")


@dataclass(frozen=True)
class Signal:
    name: str
    handle: Any
    direction: str  # input, output or inout

    def as_port(self) -> _native.DesignPort:
        is_vector = hasattr(self.handle, "range")
        return _native.DesignPort(
            self.name,
            left=self.handle.left if is_vector else 0,
            right=self.handle.right if is_vector else 0,
            is_input=self.direction != "output",
            is_output=self.direction != "input",
            ignores_case=_vpi.is_ghdl(),
        )


@dataclass(frozen=True)
class Design:
    signals: list[Signal]
    assignments: list[str]  # each as for conform's --pin
    is_bench: bool  # it has no ports, so the signals are all of its own


def read_design(dut: HierarchyObject, chip: _native.Chip, pins: Mapping[str, PinTarget]) -> Design:
    if not isinstance(dut, HierarchyObject):
        raise TypeError(f"dut must be the handle of a module or an entity, not {dut!r}")
    if not isinstance(pins, Mapping):
        raise TypeError(f"pins must be a dict from pins to signals, not {pins!r}")
    ports = _ports_of(dut)
    signals = {signal.name: signal for signal in ports or _bench_signals(dut)}
    given = {str(pin).lower(): target for pin, target in pins.items()}
    assignments = []
    for pin, target in given.items():
        if target is None:
            assignments.append(f"{pin}=none")
            continue
        inversion, name, handle, bits = _resolve(dut, target)
        if handle is not None:
            declared = signals[name].direction if name in signals else None
            direction = _direction_for(chip, pin, declared, given)
            signals[name] = Signal(name, handle, direction)
        assignments.append(f"{pin}={inversion}{name}{bits}")
    if _vpi.is_ghdl():
        signals |= {
            name: replace(signal, direction="input")
            for name, signal in signals.items()
            if signal.direction == "inout" and _is_pulled_elsewhere(name, given)
        }
    return Design(list(signals.values()), assignments, is_bench=not ports)


def _is_logic(handle: SimHandleBase) -> bool:
    return type(handle).__name__ in _LOGIC_TYPES


def _signals_in(scope: HierarchyObject) -> dict[str, SimHandleBase]:
    return {
        handle._name: handle
        for handle in scope
        if _is_logic(handle) and not getattr(handle, "is_const", False)
    }


def _ports_of(scope: HierarchyObject) -> list[Signal]:
    handles = _signals_in(scope)
    directions = _vpi.port_directions(scope._path, list(handles))
    return [Signal(name, handles[name], way) for name, way in directions.items() if name in handles]


def _bench_signals(bench: HierarchyObject) -> list[Signal]:
    """Each is taken to point as the port of its name does, on an instance in the bench."""
    inner = {
        port.name: port.direction
        for child in bench
        if isinstance(child, HierarchyObject)
        for port in _ports_of(child)
    }
    inner["sda_from_chip"] = "input"
    return [
        Signal(name, handle, inner.get(name, "inout" if _names_i2c_line(name) else "output"))
        for name, handle in _signals_in(bench).items()
    ]


def _names_i2c_line(name: str) -> bool:
    return name.lower().rpartition("_")[2] in ("sda", "scl")


def _is_pulled_elsewhere(name: str, given: Mapping[str, PinTarget]) -> bool:
    return any(f"{word}_pull" in given for word in name.split("_"))


def _resolve(dut: HierarchyObject, target: PinTarget) -> tuple[str, str, SimHandleBase | None, str]:
    """A target's "~", its signal's name and handle, and its choice of bits."""
    if isinstance(target, str):
        parts = re.fullmatch(r"\s*(~?)(.*?)([\[(][^.]*)?\s*", target, re.DOTALL)
        assert parts
        inversion, name, bits = parts[1], parts[2], parts[3] or ""
        handle = _find(dut, name)
    elif isinstance(target, SimHandleBase):
        inversion, name = "", ""
        handle, bits = _whole_vector(target)
    else:
        raise TypeError(f"a pin's signal must be a name, a handle or None, not {target!r}")
    if handle is None:
        return inversion, name, None, bits
    if not _is_logic(handle):
        raise ValueError(f"{handle._path} is neither a bit nor a vector of bits")
    return inversion, handle._path.removeprefix(f"{dut._path}."), handle, bits


def _whole_vector(handle: SimHandleBase) -> tuple[SimHandleBase, str]:
    """Simulators tell of a vector's changes, but not of one bit's."""
    parts = re.fullmatch(r"[^.]*\.(.*)(\[-?\d+\])", handle._path)
    vector = _find(cocotb.top, parts[1]) if parts else None
    return (
        (vector, parts[2]) if parts and vector is not None and _is_logic(vector) else (handle, "")
    )


def _find(scope: SimHandleBase, path: str) -> SimHandleBase | None:
    handle: Any = scope
    try:
        for name, index in re.findall(
            r"(\w+)|[\[(](-?\d+)", path.lower() if _vpi.is_ghdl() else path
        ):
            handle = handle[name or int(index)]
    except (LookupError, TypeError):
        return None
    return None if handle is scope else handle


def _direction_for(
    chip: _native.Chip, pin: str, declared: str | None, given: Mapping[str, PinTarget]
) -> str:
    """A signal that the user names points whichever way its pin needs: cocotb may drive it."""
    if chip.has_i2c and pin in ("sda", "scl"):
        return "input" if f"{pin}_pull" in given else declared or "inout"
    inputs = [port.name for port in chip.ports if port.is_input]
    wanted = "output" if pin.removesuffix("_pull") in inputs else "input"
    # Other bits of a vector may point the other way.
    return wanted if declared in (None, wanted) else "inout"
