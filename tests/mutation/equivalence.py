"""Proves that a mutant never changes an output, or that it can."""

from enum import Enum
from pathlib import Path

from netlist import SETTLE_CASES, Mutant, Netlist
from tools import run

# TOP.v here holds what that clone's documents ask of its inputs. Without one, they are free.
LIMITS = Path(__file__).resolve().parent / "limits"


class Proof(Enum):
    EQUIVALENT = "equivalent"
    DIFFERS = "differs"  # some inputs would show it, so cosim has a gap
    UNDECIDED = "undecided"


def prove(netlist: Netlist, mutant: Mutant, seconds: int) -> Proof:
    if mutant.instance and prove_in_instance(netlist, mutant, seconds) is Proof.EQUIVALENT:
        return Proof.EQUIVALENT
    return prove_at_pins(netlist, mutant, seconds)


def prove_in_instance(netlist: Netlist, mutant: Mutant, seconds: int) -> Proof:
    """Cuts out every flip-flop but those of the mutated instance: any Q must give the same D.

    That leaves little state, so it settles faults such as a counter that counts in another
    order. Only equivalence holds for the whole clone, which may never reach what differs here.
    """
    inside = mutant.instance.replace("\\", "?")  # a pattern takes a backslash for an escape
    script = [
        f"rename -enumerate -pattern cut% t:$dff c:{inside}* %d",  # `expose` skips unnamed cells
        "expose -evert c:cut*",
        *miter(netlist, mutant, netlist.has_one_clock(mutant.instance)),
    ]
    return solve(netlist, mutant, script, seconds)


def prove_at_pins(netlist: Netlist, mutant: Mutant, seconds: int) -> Proof:
    limits = LIMITS / f"{netlist.top}.v"
    script = miter(netlist, mutant, netlist.has_one_clock() and not limits.exists())
    if limits.exists():
        script += [f'read_verilog "{limits}"', "hierarchy -top limits", "proc", "flatten"]
    return solve(netlist, mutant, script, seconds)


def miter(netlist: Netlist, mutant: Mutant, step_is_cycle: bool) -> list[str]:
    """Sets the mutant beside the sound clone. A step is a clock cycle, or any change of inputs."""
    return [
        f"copy {netlist.top} sound",
        mutant.command,
        SETTLE_CASES,
        f"miter -equiv -flatten sound {netlist.top} miter",
        "hierarchy -top miter",
        "zinit -all",
        "opt_merge",
        "" if step_is_cycle and not mutant.is_on_clock else "clk2fflogic",
    ]


def solve(netlist: Netlist, mutant: Mutant, script: list[str], seconds: int) -> Proof:
    graph = f"miter{mutant.number}.aig"
    netlist.yosys(
        "read_rtlil clone.il",
        *script,
        "techmap",
        "setundef -undriven -anyseq",
        "aigmap",
        "opt_clean",
        f"write_aiger -zinit {graph}",
    )
    # PDR decides most. It gives no verdict where induction has left no flip-flop, and dprove's
    # simulation and reachability do better on long counts.
    for engine in ("pdr", "dprove"):
        commands = f"read {graph}; scleanup; scorr; {engine} -T {seconds}"
        answer = run(["yosys-abc", "-c", commands], netlist.directory)
        if "Property proved" in answer or "Networks are equivalent" in answer:
            return Proof.EQUIVALENT
        if "was asserted in frame" in answer or "Networks are NOT EQUIVALENT" in answer:
            return Proof.DIFFERS
    return Proof.UNDECIDED
