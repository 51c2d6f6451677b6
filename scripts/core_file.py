"""Prints the FuseSoC core file for the program's chips: `core_file.py LEDTWIN`."""

import json
import subprocess
import sys

CORE = """\
CAPI=2:
# Written by scripts/regenerate.
name: ledtwin:clones:ledtwin:{version}
description: Verilog clones of the {titles}, for a 12 MHz clock

filesets:
{filesets}
targets:
  default:
    description: Every clone, for a core that depends on this one
    filesets: [{names}]
{lint_targets}"""

FILESET = """\
  {chip}:
    files: [rtl/generated/ledtwin_{chip}.v]
    file_type: verilogSource-2005
"""

LINT_TARGET = """
  lint_{chip}:
    description: Lint this clone with Verilator
    flow: lint
    flow_options:
      tool: verilator
      verilator_options: [-Wall, --default-language, 1364-2005]
    filesets: [{chip}]
    toplevel: ledtwin_{chip}
"""


def core_file(program: str) -> str:
    listing = json.loads(subprocess.check_output([program, "chips", "--json"]))
    chips = [chip["name"] for chip in listing["chips"]]
    return CORE.format(
        version=subprocess.check_output([program, "--version"], text=True).split()[-1],
        titles=f"{', '.join(chips[:-1]).upper()} and {chips[-1].upper()}",
        names=", ".join(chips),
        filesets="".join(FILESET.format(chip=chip) for chip in chips),
        lint_targets="".join(LINT_TARGET.format(chip=chip) for chip in chips),
    )


if __name__ == "__main__":
    print(core_file(sys.argv[1]), end="")
