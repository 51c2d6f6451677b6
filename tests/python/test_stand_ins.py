"""The stand-ins for spidev and smbus2, and drivers that open the bus themselves."""

import errno
import importlib
import inspect
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import ledtwin.smbus2
import pytest
import RPimax7219.led
import smbus2
from helpers import SHOW_1234, rules, write_all
from ledtwin import Display


@contextmanager
def raises_errno(code: int) -> Iterator[None]:
    with pytest.raises(OSError) as error:
        yield
    assert error.value.errno == code


def sent_with(chip: str, **settings: Any) -> Display:
    display = Display(chip)
    for name, value in settings.items():
        setattr(display.spi, name, value)
    write_all(display, SHOW_1234)
    return display


@pytest.mark.parametrize("chip", ["max7219", "max7221"])
@pytest.mark.parametrize("mode", [0, 3])
@pytest.mark.parametrize("rate", [100, 7_777_777, 10_000_000])
def test_lawful_spi_settings_raise_nothing(chip: str, mode: int, rate: int) -> None:
    display = sent_with(chip, mode=mode, max_speed_hz=rate)
    assert (display.text, display.findings, display.hints) == (["1234"], [], [])


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"max_speed_hz": 10_100_000}, "timing"),
        ({"mode": 1}, "data-on-clock-edge"),
        ({"mode": 2}, "pin-inverted"),
        ({"lsbfirst": True}, "bit-order"),
        ({"cshigh": True}, "pin-inverted"),
        ({"no_cs": True}, "pin-stuck"),
        ({"bits_per_word": 16}, "byte-order"),
    ],
)
def test_wrong_spi_settings_reach_the_wire(settings: dict[str, Any], cause: str) -> None:
    display = sent_with("max7221", **settings)
    assert display.cause and display.cause.rule == cause


@pytest.mark.parametrize(("rate", "found"), [(30_000_000, set()), (31_000_000, {"timing"})])
def test_a_dm13g_takes_30_mhz(rate: int, found: set[str]) -> None:
    display = Display("dm13g")
    for _ in range(2):
        display.spi.xfer2([0x55, 0xAA], rate)
    assert set(rules(display.findings)) == found


def test_a_driver_may_work_the_strobe_itself() -> None:
    display = Display("max7221")
    display.spi.no_cs = True
    for write in SHOW_1234:
        display.drive(cs_n=0)
        for byte in write:
            display.spi.writebytes([byte])
        display.drive(cs_n=1)
    assert (display.text, display.findings) == (["1234"], [])


def test_each_spi_call_sends_a_frame_and_dout_comes_back() -> None:
    spi = Display("max7219").spi
    assert spi.xfer([1, 0x11]) == [0, 0]
    assert spi.xfer2((2, 0x122)) == [1, 0x11]
    assert spi.xfer3(b"\x03\x33") == (2, 0x22)
    spi.writebytes([4, 0x44])
    assert spi.readbytes(2) == [4, 0x44]
    spi.writebytes2(bytearray([5, 0x55]))
    assert spi.xfer2([0, 0], 0, 0, 16) == [0x55, 5]


def test_spi_keeps_the_limits_of_linux() -> None:
    display = Display("max7219")
    with pytest.raises(OverflowError):
        display.spi.writebytes([0] * 4097)
    display.spi.writebytes2([0] * 4096 + [0x0F, 1])
    assert [(each.rule, each.count) for each in display.findings][0] == ("long-frame", 1)
    assert display.chips[0].display_test
    for values in [], [1.5], "ab", 5:
        with pytest.raises(TypeError):
            display.spi.xfer2(values)
    for name, value in ("mode", 4), ("max_speed_hz", 0), ("bits_per_word", 64):
        with pytest.raises(ValueError, match=name):
            setattr(display.spi, name, value)
    with pytest.raises(AttributeError):
        display.spi.max_speed = 1
    with raises_errno(errno.EINVAL):
        display.spi.xfer2([0], bits_per_word=16)
    with display.spi as spi:
        spi.open(0, 0)
    with raises_errno(errno.EBADF):
        spi.xfer2([0, 0])


@pytest.mark.parametrize(
    ("chip", "rate", "found"),
    [
        ("as1115", 100_000, set()),
        ("as1115", 400_000, set()),
        ("as1115", 1_000_000, set()),
        ("as1115", 3_400_000, {"timing"}),
        ("as1117", 1_000_000, set()),
        ("as1117", 3_400_000, set()),
    ],
)
def test_i2c_meets_the_timing_of_each_rate(chip: str, rate: int, found: set[str]) -> None:
    display = Display(chip)
    display.i2c.rate_hz = rate
    write_all(display, SHOW_1234)
    assert display.i2c.read_byte_data(0, 0x09) == 0xFF
    assert (display.text, set(rules(display.findings))) == (["1234"], found)


def test_each_smbus_call_reaches_the_registers() -> None:
    bus = Display("as1115").i2c
    bus.write_quick(0)
    bus.write_word_data(0, 0x10, 0x4321)
    bus.write_i2c_block_data(0, 0x12, [0x65, 0x87])
    assert bus.read_i2c_block_data(0, 0x10, 4) == [0x21, 0x43, 0x65, 0x87]
    assert bus.read_word_data(0, 0x11) == 0x6543
    bus.write_byte(0, 0x12)
    assert [bus.read_byte(0), bus.read_byte(0)] == [0x65, 0x87]
    assert bus.process_call(0, 0x10, 0) == 0x8765
    bus.write_block_data(0, 0x10, [0xAA])
    assert bus.read_word_data(0, 0x10) == 0xAA01


@pytest.mark.parametrize("i2c_msg", [smbus2.i2c_msg, ledtwin.smbus2.i2c_msg])
def test_i2c_rdwr_takes_either_kind_of_message(i2c_msg: Any) -> None:
    bus = Display("as1117").i2c
    read = i2c_msg.read(0, 2)
    bus.i2c_rdwr(i2c_msg.write(0, [0x10, 0x00, 0xEF]), i2c_msg.write(0, "\x10"), read)
    assert (list(read), bytes(read), len(read)) == ([0, 0xEF], b"\0\xef", 2)


def test_smbus_has_the_calls_of_smbus2() -> None:
    for name, real in inspect.getmembers(smbus2.SMBus, inspect.isfunction):
        if not name.startswith("_"):
            ours = inspect.signature(getattr(ledtwin.smbus2.SMBus, name))
            assert list(ours.parameters) == list(inspect.signature(real).parameters)
    for name, flag in ledtwin.smbus2.I2cFunc.__members__.items():
        assert flag == smbus2.I2cFunc[name]


def test_i2c_fails_as_on_linux() -> None:
    display = Display("as1115")
    with raises_errno(errno.EREMOTEIO):
        display.i2c.write_byte_data(3, 0x0C, 1)
    assert rules(display.findings) == ["no-ack"]
    with raises_errno(errno.EINVAL):
        display.i2c.read_byte(0x80)
    with pytest.raises(ValueError, match="32 bytes"):
        display.i2c.write_i2c_block_data(0, 1, [0] * 33)
    with pytest.raises(TypeError, match="i2c_msg"):
        display.i2c.i2c_rdwr([1, 2])
    write_all(display, SHOW_1234)
    assert display.text == ["1234"]
    display.i2c.close()
    with raises_errno(errno.EBADF):
        display.i2c.read_byte(0)


KEYPAD_DRIVER = """
from time import sleep
from smbus2 import SMBus

def read_keys(number=1):
    with SMBus(number) as bus:
        bus.write_byte_data(0, 0x0C, 1)
        sleep(0.03)
        return bus.read_byte_data(0, 0x1C)
"""


@pytest.mark.parametrize("imported", ["before", "within"])
def test_a_driver_opens_the_bus_and_sleeps_by_itself(
    imported: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    name = f"keypad_{imported}"
    (tmp_path / f"{name}.py").write_text(KEYPAD_DRIVER)
    monkeypatch.syspath_prepend(tmp_path)
    if imported == "before":
        importlib.import_module(name)
    real = time.sleep, smbus2, smbus2.SMBus

    for key, keys in ("A", 0xBF), ("DP", 0x7F):
        display = Display("as1117")
        display.press(key)
        with display.plug_in():
            assert importlib.import_module(name).read_keys() == keys
    assert (time.sleep, sys.modules["smbus2"], smbus2.SMBus) == real
    assert "spidev" not in sys.modules


def test_displays_are_told_apart_by_bus_and_device() -> None:
    left, right = Display("max7219"), Display("max7219")
    with left.plug_in(0, 0), right.plug_in(0, 1):
        import spidev

        spidev.SpiDev(0, 1).xfer2([0x0F, 1])
        with raises_errno(errno.ENOENT):
            spidev.SpiDev(1, 0)
        with raises_errno(errno.ENOENT):
            smbus2.SMBus(0)
    assert [each.chips[0].display_test for each in (left, right)] == [False, True]


def test_other_sleeps_stay_real() -> None:
    display = Display("max7219")
    with display.plug_in():
        thread = threading.Thread(target=time.sleep, args=[0.001])
        thread.start()
        thread.join()
    with display.plug_in(sleep=False):
        time.sleep(0.001)
    assert display.time_ns == 0


def test_rpimax7219_scrolls_a_message_unmodified() -> None:
    display = Display("max7219", chain=2)
    with display.plug_in():
        digits = RPimax7219.led.sevensegment(cascaded=2)
        digits.show_message("HELLO")
        digits.write_number(0, -3.14, decimalPlaces=2)
        digits.write_number(1, 0xABCD, base=16)
    assert (display.text, display.findings) == (["abcd", "-3.14"], [])
    assert display.time_ns > 8e9
