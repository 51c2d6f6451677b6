"""What is proved on which clone, and the planted bugs that the proofs must refute."""

from dataclasses import dataclass, field

SAMPLED = ("--front-end", "sampled", "--clock", "48MHz")


@dataclass(frozen=True)
class Bug:
    refutes: str
    right: str
    wrong: str


@dataclass(frozen=True)
class Proof:
    """The harness's outputs NAME_fails must never be 1; each bit of NAME_cover must be able to."""

    chip: str
    harness: str
    parameters: dict[str, int] = field(default_factory=dict)
    every_clock: bool = False  # model each clock's edges, rather than one step per sys_clk
    cut: tuple[str, ...] = ()  # instances in the clone whose outputs are left free
    replaced: tuple[str, ...] = ()  # instances whose outputs the harness drives instead
    induction_depth: int = 1  # in cycles; a pipeline may need more
    long_traces: bool = False  # find covers and counterexamples by simulation
    bugs: tuple[Bug, ...] = ()
    options: tuple[str, ...] = ()  # for `ledtwin generate`; without any, the committed clone

    @property
    def name(self) -> str:
        harness = self.harness.removeprefix("as111x_").removeprefix("dm13g_")
        return f"{self.chip}{'-sampled' if self.options == SAMPLED else ''}.{harness}"


SPI_CORE_BUGS = (
    Bug("one_digit", "lit_half <= {digit[2],", "lit_half <= {1'b1,"),
    Bug("blanking", "tick && step == 5'd1", "tick && step == 5'd0"),
    Bug("shutdown", "sys_rst || !run || pulse_ends", "sys_rst || pulse_ends"),
    Bug("duty", "4'h6: last_step = 5'd15", "4'h6: last_step = 5'd14"),
    Bug("slot", "step <= next_step;", "step <= next_step | {4'd0, step == 5'd19};"),
    Bug("registers", "low2 <= turns ? low3", "low2 <= turns ? low1"),
    Bug("digit_read", "stopped ? 2'd0 : digit[1:0]", "digit[1:0]"),
)
SPI_BUS_BUGS = (
    Bug("dout_delay", "dout <= shift_q[15]", "dout <= shift_q[14]"),
    Bug("delivery", "shifted = shift_q[11:0]", "shifted = shift_q[12:1]"),
)
SPI_SAMPLED_BUGS = (
    Bug("shift", "clk_settled ? clk_mostly_low", "clk_settled ? clk_sample"),
    Bug("shift", "din_settled ? din_mostly_low", "din_settled ? din_earlier[0]"),
    Bug("delivery", "strobe_was_low[2] && !strobe_was_low[1]", "strobe_was_low[0] && !strobe_low"),
    Bug("dout_delay", "shifts_out ? shifted[15]", "shifts_out ? shifted[0]"),
)
AS111X_CORE_BUGS = (
    Bug("duty", ".odd(intensity10[7:4])", ".odd(intensity10[3:0])"),
    Bug("registers", "address == 8'h2D", "address[6:0] == 7'h2D"),
)
AS111X_BUS_BUGS = (
    Bug("sda_addressed", "data[7:1] == own_address", "data[6:1] == own_address[5:0]"),
    Bug("sda_timing", "(!fall ? sda_pull :", "(!fall ? sda_pull && !rise :"),
)
AS1115_KEYS_BUGS = (
    Bug("keys", "at_1d ? ~closed[15:8]", "at_1d ? ~closed[7:0]"),
    Bug("keys", "{closed[15:2], s", "{closed[15:10], samples[9:8], closed[7:2], s"),
    Bug("keys", "samples[15:2] != closed[15:2]", "samples[7:2] != closed[7:2]"),
    Bug("keys", "{at_1c, at_1d}", "at_1c"),
    Bug("straps", ".key_low(key_a_low)", ".key_low(key_a_low || key_b_low)"),
)
DM13G_BUGS = (
    Bug("sleep", "test_started_q <= test_ended_q;", ""),
    Bug("overheating", "probe && !overheated", "probe"),
    Bug("dao_delay", "mode ? shifted[9]", "mode ? shifted[10]"),
    Bug("alarm", "(had_error_q || has_error)", "had_error_q"),
    Bug("alarm", "(had_error_q || has_error)", "has_error"),
)
OSCILLATOR_BUGS = (Bug("step_period", "== 6'd57", "== 6'd56"),)

OSCILLATOR = ("u_oscillator",)
BUS_AND_OSCILLATOR = ("u_sampled_bus", "u_oscillator")
I2C_AND_OSCILLATOR = ("u_i2c_target", "u_oscillator")
ADDRESS_AND_READ_DATA = ("u_addressing", "u_read_back")
PROOFS = (
    Proof("ma7219", "spi_core", cut=OSCILLATOR),
    Proof("ma7221", "spi_core", {"SIXTEENTHS": 1}, cut=OSCILLATOR, bugs=SPI_CORE_BUGS),
    Proof("a8468", "spi_core", {"RESET_REGISTER": 1}, cut=OSCILLATOR),
    Proof("ma7219", "spi_bus", every_clock=True, bugs=SPI_BUS_BUGS),
    Proof("ma7221", "spi_bus", {"CHIP_SELECT": 1}, every_clock=True),
    Proof("a8468", "spi_bus", {"STROBE_SPACING": 4}, every_clock=True),
    Proof("ma7219", "spi_sampled", options=SAMPLED, bugs=SPI_SAMPLED_BUGS),
    Proof("ma7221", "spi_sampled", {"CHIP_SELECT": 1}, options=SAMPLED),
    Proof("a8468", "spi_sampled", options=SAMPLED),
    *(
        Proof(chip, "spi_core", {"PIPELINED": 1, **more}, cut=BUS_AND_OSCILLATOR, options=SAMPLED)
        for chip, more in (
            ("ma7219", {}),
            ("ma7221", {"SIXTEENTHS": 1}),
            ("a8468", {"RESET_REGISTER": 1}),
        )
    ),
    Proof("as1115", "as111x_core", cut=I2C_AND_OSCILLATOR),
    Proof("as1117", "as111x_core", cut=I2C_AND_OSCILLATOR, bugs=AS111X_CORE_BUGS),
    Proof("as1115", "as111x_bus", cut=ADDRESS_AND_READ_DATA, long_traces=True),
    Proof(
        "as1117", "as111x_bus", cut=ADDRESS_AND_READ_DATA, long_traces=True, bugs=AS111X_BUS_BUGS
    ),
    Proof(
        "as1115",
        "as111x_keys",
        replaced=I2C_AND_OSCILLATOR,
        induction_depth=4,
        long_traces=True,
        bugs=AS1115_KEYS_BUGS,
    ),
    Proof(
        "as1117", "as111x_keys", replaced=I2C_AND_OSCILLATOR, induction_depth=4, long_traces=True
    ),
    Proof("dm13g", "dm13g_pins", every_clock=True, bugs=DM13G_BUGS),
    Proof("ma7219", "oscillator", bugs=OSCILLATOR_BUGS),
    Proof("ma7221", "oscillator"),
    Proof("a8468", "oscillator"),
    Proof("as1115", "oscillator", {"PERIOD": 107}),
    Proof("as1117", "oscillator", {"PERIOD": 107}),
)
