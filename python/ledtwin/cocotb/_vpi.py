"""What cocotb does not offer, taken from the simulator's own VPI.

That is the ports' directions, and a way around a crash: Icarus announces the release of a forced
net twice. Within a callback of its own, cocotb 2.1 queues both announcements for whatever waits on
the net, and frees the waiter after the first.
"""

import ctypes
import itertools
from collections.abc import Callable
from ctypes import c_char_p, c_int, c_uint, c_void_p
from functools import cache
from typing import Any

import cocotb

# From IEEE 1364's vpi_user.h.
_NAME, _DIRECTION, _PORT = 2, 20, 44
_SIM_TIME = 2
_VALUE_CHANGE, _AFTER_DELAY = 1, 9
_DIRECTIONS = {1: "input", 2: "output", 3: "inout"}


class _Time(ctypes.Structure):
    _fields_ = (("type", c_int), ("high", c_uint), ("low", c_uint), ("real", ctypes.c_double))


class _Callback(ctypes.Structure):
    _fields_ = (
        ("reason", c_int),
        ("routine", c_void_p),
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
                (library.vpi_remove_cb, c_int, (c_void_p,)),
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


_actions: dict[int, Callable[[], None]] = {}  # by each callback's user data
_keys = itertools.count(1)


def _act(callback: Any) -> int:
    _actions[callback[0].user_data]()
    return 0


_ACT = ctypes.cast(ctypes.PYFUNCTYPE(c_int, ctypes.POINTER(_Callback))(_act), c_void_p)


def watch(path: str, action: Callable[[], None]) -> Callable[[], None] | None:
    """Runs `action` at each change of a signal, outside cocotb, and returns what stops that.

    It returns None where there is no need of this, or no signal of that name.
    """
    library = _library() if is_icarus() else None
    if library is None or not (signal := library.vpi_handle_by_name(path.encode(), None)):
        return None
    key = next(_keys)
    callback = library.vpi_register_cb(_Callback(_VALUE_CHANGE, _ACT, signal, user_data=key))
    if not callback:
        return None
    _actions[key] = action

    def stop() -> None:
        library.vpi_remove_cb(callback)
        del _actions[key]

    return stop


def call_outside_cocotb(action: Callable[[], None]) -> None:
    """Runs `action` in this time step, but not from within a callback of cocotb's."""
    library = _library() if is_icarus() else None
    if library is None:
        action()
        return
    key = next(_keys)

    def once() -> None:
        del _actions[key]
        action()

    _actions[key] = once
    now = ctypes.pointer(_Time(_SIM_TIME))
    library.vpi_register_cb(_Callback(_AFTER_DELAY, _ACT, time=now, user_data=key))
