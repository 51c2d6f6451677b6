"""The two things that cocotb does not offer, taken from the simulator's own VPI."""

import ctypes
from collections.abc import Callable
from ctypes import c_char_p, c_int, c_uint, c_void_p
from functools import cache

import cocotb

# From IEEE 1364's vpi_user.h.
_NAME, _DIRECTION, _PORT = 2, 20, 44
_SIM_TIME, _AFTER_DELAY = 2, 9
_DIRECTIONS = {1: "input", 2: "output", 3: "inout"}

_Routine = ctypes.CFUNCTYPE(c_int, c_void_p)


class _Time(ctypes.Structure):
    _fields_ = (("type", c_int), ("high", c_uint), ("low", c_uint), ("real", ctypes.c_double))


class _Callback(ctypes.Structure):
    _fields_ = (
        ("reason", c_int),
        ("routine", _Routine),
        ("object", c_void_p),
        ("time", ctypes.POINTER(_Time)),
        ("value", c_void_p),
        ("index", c_int),
        ("user_data", c_void_p),
    )


def is_icarus() -> bool:
    return cocotb.SIM_NAME.startswith("Icarus")


def is_ghdl() -> bool:
    return cocotb.SIM_NAME.startswith("GHDL")


@cache
def _library() -> ctypes.PyDLL | None:
    """None for a simulator whose VPI has not been tried, or cannot be reached."""
    if not is_icarus() and not is_ghdl():
        return None
    for name in None, "libghdlvpi.so":
        try:
            library = ctypes.PyDLL(name)
            for function, result, arguments in (
                (library.vpi_handle_by_name, c_void_p, (c_char_p, c_void_p)),
                (library.vpi_iterate, c_void_p, (c_int, c_void_p)),
                (library.vpi_scan, c_void_p, (c_void_p,)),
                (library.vpi_get, c_int, (c_int, c_void_p)),
                (library.vpi_get_str, c_char_p, (c_int, c_void_p)),
                (library.vpi_register_cb, c_void_p, (ctypes.POINTER(_Callback),)),
            ):
                function.restype, function.argtypes = result, arguments
        except (OSError, AttributeError, TypeError):
            continue
        return library
    return None


def port_directions(path: str, signals: list[str]) -> dict[str, str]:
    """Whether each port of an instance is an input, output or inout. Empty if that is unknown."""
    library = _library()
    if library is None:
        return {}
    handles = {}
    if is_ghdl():
        for name in signals:
            handles[name] = library.vpi_handle_by_name(f"{path}.{name}".encode(), None)
    elif instance := library.vpi_handle_by_name(path.encode(), None):
        ports = library.vpi_iterate(_PORT, instance)
        while ports and (port := library.vpi_scan(ports)):
            handles[(library.vpi_get_str(_NAME, port) or b"").decode()] = port
    codes = {name: library.vpi_get(_DIRECTION, each) for name, each in handles.items() if each}
    return {name: _DIRECTIONS[code] for name, code in codes.items() if code in _DIRECTIONS}


_waiting: list[Callable[[], None]] = []


def _run_next(_: int) -> int:
    _waiting.pop(0)()
    return 0


_RUN_NEXT = _Routine(_run_next)


def call_outside_cocotb(action: Callable[[], None]) -> None:
    """Runs `action` in this time step, but not from within a callback of cocotb's.

    Icarus announces the release of a net twice. Inside a callback, cocotb 2.1 queues both for any
    trigger that waits on the net, and crashes on the second.
    """
    library = _library()
    if library is None or not is_icarus():
        action()
        return
    _waiting.append(action)
    library.vpi_register_cb(
        _Callback(_AFTER_DELAY, _RUN_NEXT, time=ctypes.pointer(_Time(_SIM_TIME)))
    )
