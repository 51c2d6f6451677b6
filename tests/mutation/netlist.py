"""Plants faults in a clone with Yosys."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tools import clone_text, run

CELL_AND_CLOCK = r"cell \S+ (\S+)\n.*CLK_POLARITY (.*)\n(?: {4}.*\n)*? {4}connect \\CLK (.*)"
SELECT_WIDTH = 16
SELECT_FROM_ENVIRONMENT = (
    f'reg [{SELECT_WIDTH - 1}:0] mutant = $c("atoi(getenv(\\"LEDTWIN_MUTANT\\"))");'
)
# A fault can make two branches of a case match, which Verilog and the provers would each resolve
# in their own way. Plain multiplexers mean the same to both.
SETTLE_CASES = "pmuxtree"


@dataclass(frozen=True)
class Mutant:
    number: int  # from 1
    command: str

    def option(self, name: str) -> str:
        words = self.command.split()
        return words[words.index(f"-{name}") + 1] if f"-{name}" in words else ""

    @property
    def is_on_clock(self) -> bool:
        return self.option("port") == "CLK"

    @property
    def instance(self) -> str:
        """How the names of all cells in this one's instance start; empty in the top module."""
        path = re.match(r"\$flatten(\\[^.]+\.)+", self.option("cell"))
        return path[0] if path else ""

    def describe(self) -> str:
        # A flattened cell also lists the instances around it, which come earlier in the file.
        line = max(map(int, re.findall(r"clone\.v:(\d+)", self.command)), default=0)
        cell = re.findall(r"\$([a-z_]+)\$", self.option("cell"))[-1]
        if "_CMP" in self.option("cell"):  # a case's comparator is named after its multiplexer
            cell = "eq"
        by = f" by bit {self.option('ctrlbit')}" if self.option("ctrlbit") else ""
        where = f"{cell}.{self.option('port')}[{self.option('portbit')}]"
        return f"line {line}: {self.option('mode')} on {where}{by} {self.option('wire')}".rstrip()


def add_net(module: dict[str, Any], name: str, width: int) -> list[int]:
    nets = module["netnames"]
    first = 1 + max(bit for net in nets.values() for bit in net["bits"] if isinstance(bit, int))
    bits = list(range(first, first + width))
    nets[name] = {"bits": bits}
    return bits


def buffer_outputs(module: dict[str, Any]) -> None:
    """Ports stay words when the other nets are split, so no cell may read an output's bits."""
    for name, port in module["ports"].items():
        if port["direction"] == "output":
            inner, width = port["bits"], len(port["bits"])
            module["netnames"][f"$inner${name}"] = {"bits": inner}
            port["bits"] = add_net(module, name, width)
            module["cells"][f"$buffer${name}"] = {
                "type": "$pos",
                "attributes": {"keep": 1},
                "parameters": {"A_SIGNED": 0, "A_WIDTH": width, "Y_WIDTH": width},
                "connections": {"A": inner, "Y": port["bits"]},
            }


def add_clock_mutant(module: dict[str, Any], mutant: Mutant) -> None:
    """Selects between the flip-flop and a twin on the other edge, or on no clock.

    Yosys would put a multiplexer in the clock, whose settling Verilator takes for a first edge.
    """
    cells, nets = module["cells"], module["netnames"]
    flop = cells[mutant.option("cell")]
    old = flop["connections"]["Q"]

    def add_cell(kind: str, parameters: dict[str, int], **connections: object) -> None:
        cell = {"type": f"${kind}", "parameters": parameters, "connections": connections}
        cells[f"${kind}$twin{mutant.number}"] = cell

    sound = flop["connections"]["Q"] = add_net(module, f"sound{mutant.number}", len(old))
    faulty: list[int] | list[str] = ["0"] * len(old)
    if mutant.option("mode") == "inv":
        faulty = add_net(module, f"faulty{mutant.number}", len(old))
        edge = {"WIDTH": len(old), "CLK_POLARITY": 1 - int(flop["parameters"]["CLK_POLARITY"], 2)}
        add_cell("dff", edge, **{**flop["connections"], "Q": faulty})
    chosen = add_net(module, f"chosen{mutant.number}", 1)
    sizes = {"A_WIDTH": SELECT_WIDTH, "B_WIDTH": SELECT_WIDTH, "Y_WIDTH": 1}
    number = list(f"{mutant.number:0{SELECT_WIDTH}b}"[::-1])
    unsigned = {"A_SIGNED": 0, "B_SIGNED": 0}
    add_cell("eq", sizes | unsigned, A=nets["mutant"]["bits"], B=number, Y=chosen)
    add_cell("mux", {"WIDTH": len(old)}, A=sound, B=faulty, S=chosen, Y=old)


def add_power_up_reset(module: dict[str, Any]) -> None:
    """A simulator takes a pin that starts high for a rise, which sys_rst undoes in a real run."""
    reset = add_net(module, "sys_rst", 1)
    module["ports"]["sys_rst"] = {"direction": "input", "bits": reset}
    for cell in module["cells"].values():
        if cell["type"] == "$dff":
            cell["type"] = "$adff"
            zeros = "0" * len(cell["connections"]["Q"])
            cell["parameters"] |= {"ARST_POLARITY": 1, "ARST_VALUE": zeros}
            cell["connections"]["ARST"] = reset


class Netlist:
    """A clone, flattened at word level, with sys_rst tied low and its logic removed."""

    def __init__(self, chip: str, directory: Path) -> None:
        self.top = f"ledtwin_{chip}"
        self.directory = directory
        directory.mkdir(parents=True, exist_ok=True)
        (directory / "clone.v").write_text(clone_text(chip))
        self.yosys(
            "read_verilog clone.v",
            f"hierarchy -top {self.top}",
            "proc -norom",
            "setattr -mod -unset keep_hierarchy",
            "setattr -unset keep",
            "flatten",
            "delete -input w:sys_rst",
            "connect -nounset -set sys_rst 1'b0",
            "opt -nodffe -nosdff",
            "wreduce",
            "setundef -zero",
            "opt -nodffe -nosdff",
            # A mutation of Q would part a flip-flop from its initial value, so all start at zero.
            "zinit",
            "setattr -unset init",
            "opt_clean",
            "write_rtlil clone.il",
        )
        cells = re.findall(CELL_AND_CLOCK, (directory / "clone.il").read_text())
        self.clock_of = {name: (net, edge) for name, edge, net in cells}

    def has_one_clock(self, instance: str = "") -> bool:
        clocks = {clock for flop, clock in self.clock_of.items() if flop.startswith(instance)}
        return len(clocks) <= 1

    def yosys(self, *script: str) -> None:
        run(["yosys", "-q", "-p", "\n".join(script)], self.directory)

    def draw_mutants(self, how_many: int, seed: int) -> list[Mutant]:
        self.yosys("read_rtlil clone.il", f"mutate -list {how_many} -seed {seed} -o mutants.ys")
        commands = (self.directory / "mutants.ys").read_text().splitlines()
        return [Mutant(number, command) for number, command in enumerate(commands, 1)]

    def write_with(self, mutants: list[Mutant]) -> Path:
        """Writes Verilog that holds all these mutants, and runs the one in $LEDTWIN_MUTANT."""
        stem = f"mutants{mutants[0].number}"
        self.yosys(
            "read_rtlil clone.il",
            f"add -input mutant {SELECT_WIDTH}",
            *(
                f"{mutant.command} -ctrl mutant {SELECT_WIDTH} {mutant.number}"
                for mutant in mutants
                if not mutant.is_on_clock
            ),
            SETTLE_CASES,
            f"write_json {stem}.json",
        )
        graph = self.directory / f"{stem}.json"
        design = json.loads(graph.read_text())
        for mutant in mutants:
            if mutant.is_on_clock:
                add_clock_mutant(design["modules"][self.top], mutant)
        buffer_outputs(design["modules"][self.top])
        if not self.has_one_clock():
            add_power_up_reset(design["modules"][self.top])
        graph.write_text(json.dumps(design))
        self.yosys(
            f"read_json {stem}.json",
            "opt_clean -purge",
            "zinit -all",
            # A bit inverted by its neighbour makes their word depend on itself. Verilator takes
            # that for a loop, and version 5.006 can then leave outputs stale when an input moves.
            "splitnets",
            "delete -input w:mutant",
            f"write_verilog -noattr {stem}.v",
        )
        path = self.directory / f"{stem}.v"
        select = f"wire [{SELECT_WIDTH - 1}:0] mutant;"
        path.write_text(path.read_text().replace(select, SELECT_FROM_ENVIRONMENT))
        return path
