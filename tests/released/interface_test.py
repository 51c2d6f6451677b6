"""Nothing in the released interface disappears or changes. Additions pass.

    interface_test.py LEDTWIN SOURCE_DIR            checks the program against interface.txt
    interface_test.py LEDTWIN SOURCE_DIR --print    lists its interface, to freeze it at a release

The interface is found as a user finds it, by running the program, and is listed one fact a line.
"""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from captures import FAULTY_CAPTURES

FROZEN = Path(__file__).with_name("interface.txt")

# A DM13G that never lights, and a controller that ends before it sends anything.
DARK_CHIP = """module dark (input sys_clk, clk, dai, lat, enb, mode, output [15:0] out_n);
  assign out_n = 16'hFFFF;
endmodule"""
QUITTING_HOST = """module quitter (input sys_clk, input stops, output din, clk, load);
  assign {din, clk, load} = 3'b001;
  reg [7:0] count = 0;
  always @(posedge sys_clk) begin
    count <= count + 1;
    if (stops && count == 200) $finish;
  end
endmodule"""

POWER_CALLS = (
    "--chip ma7219 --current 80mA --supply 9 --digits 1 --ambient 140",
    "--chip ma7219 --rset 5k --vled 5.5",
    "--chip dm13g --current 20mA --led-supply 12",
)

# Objects whose keys are data.
MAPS = ("pins", "files", "delay_cells")
JSON_TYPES = {dict: "object", list: "array", str: "string", bool: "boolean", type(None): "null"}


def fields(value: Any, path: str = "") -> Iterator[str]:
    yield f"{path or '.'} {JSON_TYPES.get(type(value), 'number')}"
    if isinstance(value, list):
        for item in value:
            yield from fields(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, item in value.items():
            yield from fields(item, f"{path}.{'*' if path[1:] in MAPS else key}")


class Interface:
    def __init__(self, program: Path, sources: Path, scratch: Path) -> None:
        self.program = program
        self.sources = sources
        self.scratch = scratch
        self.facts: set[str] = set()

    def run(self, call: str, statuses: tuple[int, ...] = (0,)) -> subprocess.CompletedProcess[str]:
        command = [str(self.program), *call.split()]
        result = subprocess.run(
            command, cwd=self.scratch, capture_output=True, text=True, check=False
        )
        if result.returncode not in statuses:
            sys.exit(f"ledtwin {call} ended with {result.returncode}:\n{result.stderr}")
        return result

    def add_json(self, kind: str, text: str) -> Any:
        report = json.loads(text)
        self.facts.update(f"json {kind} {field}" for field in fields(report))
        return report

    def report(self, kind: str, call: str) -> Any:
        return self.add_json(kind, self.run(f"{call} --json", (0, 1)).stdout)

    def add_rules(self, report: Any) -> None:
        for finding in report["findings"] + report.get("hints", []):
            self.facts.add(f"rule {finding['rule']}")

    def add_commands(self) -> None:
        listing = self.run("--help").stdout.partition("Subcommands:")[2]
        for command in ["", *re.findall(r"^  (\w[\w-]*)", listing, re.MULTILINE)]:
            options = r"^  (-[\w,-]+)(?: (?!Excludes:|Needs:)(\S+))?"
            help_text = self.run(f"{command} --help").stdout
            for names, value in re.findall(options, help_text, re.MULTILINE):
                for name in names.split(","):
                    flag = f"flag {command or 'ledtwin'} {name}"
                    self.facts.add(f"{flag} VALUE" if value else flag)
                    if re.fullmatch(r"[a-z-]+(\|[a-z-]+)+", value):
                        self.facts.update(f"{flag} {choice}" for choice in value.split("|"))
        for row in self.run("boards").stdout.splitlines()[1:]:
            self.facts.update(f"board {name}" for name in row.split()[:1])

    def add_chips(self) -> None:
        for row in self.run("chips").stdout.splitlines()[1:]:
            chip, *aliases = re.findall(r"\S+", re.split(r" \d+ ", row)[0])
            self.facts.update(f"chip {chip} {name}" for name in (chip, *aliases))
            listing = self.report("conform-list", f"conform --chip {chip} --list")
            self.facts.update(f"requirement {chip} {r['name']}" for r in listing["requirements"])
            refusal = self.run(f"cosim {chip} --scenario ?", (2,)).stderr
            names = re.split(", | and ", refusal.partition("it has ")[2].strip())
            self.facts.update(f"scenario {chip} {name}" for name in names)
            for chain in (1, 2):
                self.add_ports(chip, chain)

    def add_ports(self, chip: str, chain: int) -> None:
        self.run(f"generate {chip} --chain {chain} -o clone.v")
        script = "read_verilog -lib clone.v; write_json clone.json"
        subprocess.run(["yosys", "-q", "-p", script], cwd=self.scratch, check=True)
        top = f"ledtwin_{chip}"
        ports = json.loads((self.scratch / "clone.json").read_text())["modules"][top]["ports"]
        for place, (name, port) in enumerate(ports.items()):
            width = len(port["bits"])
            self.facts.add(f"port {top} x{chain} #{place:02} {port['direction']} {width} {name}")

    def add_replay(self) -> None:
        for options, capture in FAULTY_CAPTURES:
            (self.scratch / "capture.vcd").write_text(capture.vcd())
            self.add_rules(self.report("replay", f"replay capture.vcd --transactions {options}"))

    def add_conform(self) -> None:
        (self.scratch / "dark.v").write_text(DARK_CHIP)
        self.report(
            "conform", "conform dark.v --top dark --chip dm13g --only image-bits --only gain"
        )
        (self.scratch / "quitter.v").write_text(QUITTING_HOST)
        call = "conform quitter.v --top quitter --chip ma7219 --role host --run-time 1ms"
        for options in ("--layout fc16", "--tie stops=1"):
            self.add_rules(self.report("conform-host", f"{call} {options}"))

    def add_power(self) -> None:
        for call in POWER_CALLS:
            warnings = self.report("power", f"power {call}")["warnings"]
            self.facts.update(f"warning {warning['rule']}" for warning in warnings)

    def add_build(self) -> None:
        self.run("build ma7219 --board lp384 -o out --verify")
        self.add_json("report.json", (self.scratch / "out" / "report.json").read_text())

    def add_fusesoc(self) -> None:
        head, _, targets = (self.sources / "ledtwin.core").read_text().partition("\ntargets:")
        for core in re.findall(r"^name: (.*):", head, re.MULTILINE):
            names = re.findall(r"^  (\w+):", targets, re.MULTILINE)
            self.facts.update(f"fusesoc {core} {name}" for name in names)


def find_interface(program: Path, sources: Path) -> set[str]:
    with tempfile.TemporaryDirectory() as scratch:
        interface = Interface(program.resolve(), sources, Path(scratch))
        interface.add_commands()
        interface.add_chips()
        interface.add_replay()
        interface.add_conform()
        interface.add_power()
        interface.add_build()
        interface.add_fusesoc()
        return interface.facts


def main() -> None:
    facts = find_interface(Path(sys.argv[1]), Path(sys.argv[2]))
    if sys.argv[3:] == ["--print"]:
        print("\n".join(sorted(facts)))
        return
    released = [line for line in FROZEN.read_text().splitlines() if not line.startswith("#")]
    if lost := [fact for fact in released if fact not in facts]:
        sys.exit("\n  ".join(["These were released, and are gone or have changed:", *lost]))
    print(f"All {len(released)} released facts hold.")


if __name__ == "__main__":
    main()
