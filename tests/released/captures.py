"""Small captures that between them draw every released finding and JSON field from `replay`."""


class Capture:
    def __init__(self, **levels: int) -> None:
        self.names = list(levels)
        self.nanoseconds = 0
        self.lines: list[str] = []
        self.set(1000, **levels)

    def set(self, nanoseconds: int, **levels: int) -> "Capture":
        """Changes these pins in one instant, and then waits."""
        self.lines.append(f"#{self.nanoseconds}")
        self.lines += [f"{level}{name}" for name, level in levels.items()]
        self.nanoseconds += nanoseconds
        return self

    def vcd(self) -> str:
        pins = [f"$var wire 1 {name} {name} $end" for name in self.names]
        header = ["$timescale 1ns $end", "$scope module host $end", *pins, "$upscope $end"]
        return "\n".join([*header, "$enddefinitions $end", *self.lines, f"#{self.nanoseconds}\n"])


def bits_of(value: int, count: int) -> list[int]:
    return [value >> index & 1 for index in reversed(range(count))]


class Spi(Capture):
    def __init__(self) -> None:
        super().__init__(DIN=0, CLK=0, LOAD=1)

    def shift(self, value: int, count: int, half: int = 501, is_late: bool = False) -> "Spi":
        for bit in bits_of(value, count):
            self.set(half, CLK=0, **({} if is_late else {"DIN": bit}))
            self.set(half, CLK=1, DIN=bit)
        self.set(half, CLK=0)
        return self

    def frames(self, *words: int, count: int = 16, half: int = 501, is_late: bool = False) -> "Spi":
        for word in words:
            self.set(half, LOAD=0)
            self.shift(word, count, half, is_late)
            self.set(2 * half, LOAD=1)
        return self

    def rest(self) -> "Spi":
        self.set(3_000_000)
        return self


def lit_display() -> Spi:
    digits = [0x100 * digit + 0x30 for digit in range(1, 9)]
    return Spi().frames(0x0F00, 0x0900, 0x0A08, 0x0B07, *digits, 0x0C01)


def i2c_writes(*transfers: list[tuple[int, bool]]) -> Capture:
    """Each byte comes with whether the capture shows it acknowledged."""
    capture = Capture(SCL=1, SDA=1)
    for transfer in transfers:
        capture.set(5000, SDA=0)
        levels = [bit for byte, ack in transfer for bit in bits_of(byte << 1 | (not ack), 9)]
        for level in [*levels, 0]:
            capture.set(2500, SCL=0).set(2500, SDA=level).set(5000, SCL=1)
        capture.set(5000, SDA=1)
    return capture


MODEL = "--chip ma7219 --engine model"
WAKE = [(0x00, True), (0x0C, True), (0x01, True)]

FAULTY_CAPTURES = (
    (f"{MODEL} --layout fc16 --rset 20k", lit_display().frames(0, count=0)),
    (MODEL, lit_display().frames(0x155, count=12)),
    (MODEL, lit_display().frames(0x0155, count=20)),
    (MODEL, lit_display().shift(0x01, 8).frames(0x55, count=8)),
    (MODEL, lit_display().frames(0x0155, 0x0255, 0x0355, is_late=True)),
    (MODEL, lit_display().frames(0x0155, half=31)),
    (MODEL, lit_display().frames(0x0D00)),
    (MODEL, lit_display().frames(0x0F01)),
    (MODEL, Spi().frames(0x0B07, 0x0130, 0x0C01).rest()),
    (MODEL, Spi().frames(0x0B00, 0x0130).rest()),
    # Frames that come too fast for a clone on this clock, so that it disagrees with the model.
    (
        "--chip ma7219 --clock 2MHz",
        lit_display().frames(0x0155, 0x0266, 0x0377, 0x0411, half=7).rest(),
    ),
    ("--chip as1117 --engine model", i2c_writes(WAKE, [(0x40, False)], [(0x00, False)])),
    ("--chip dm13g --engine model", Capture(CLK=0, DAI=0, LAT=0).set(99, CLK=1).set(99, LAT=1)),
)
