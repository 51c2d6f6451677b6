"""Plants faults in the clones and reports the share that cosim and conform catch."""

import argparse
import math
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from equivalence import Proof, prove
from netlist import Mutant, Netlist
from tools import FAMILIES, ROOT, RUNNER, run, share

WORK = ROOT / "build" / "mutation"
BATCH = 50  # mutants in one netlist: more would slow every simulation, fewer need more builds


@dataclass
class Fate:
    chip: str
    mutant: Mutant
    cosim: str = ""  # the scenario that caught it
    conform: str = ""  # the requirement that caught it
    proof: Proof | None = None  # sought only for a survivor of cosim

    @property
    def equivalent(self) -> bool:
        return self.proof is Proof.EQUIVALENT

    def describe(self) -> str:
        return f"{self.chip} {self.mutant.number}, {self.mutant.describe()}"


def conform_sample(fates: list[Fate], args: argparse.Namespace) -> list[Fate]:
    return [f for f in fates if not f.equivalent and f.mutant.number <= args.conform_first]


def judge(chip: str, netlist: Netlist, batch: list[Mutant], args: argparse.Namespace) -> list[Fate]:
    verilog = netlist.write_with(batch)

    def catchers(mode: str, fates: list[Fate]) -> list[tuple[Fate, str]]:
        numbers = [str(fate.mutant.number) for fate in fates]
        lines = run([str(RUNNER), mode, chip, str(verilog), *numbers], WORK).splitlines()
        return [(fate, line.partition(" ")[2]) for fate, line in zip(fates, lines, strict=True)]

    fates = [Fate(chip, mutant) for mutant in batch]
    for fate, scenario in catchers("cosim", fates):
        fate.cosim = scenario
        if not scenario:
            fate.proof = prove(netlist, fate.mutant, args.proof_seconds)
            if not fate.equivalent:
                print(f"survives cosim ({fate.proof.value}): {fate.describe()}", flush=True)
    if sample := conform_sample(fates, args):
        for fate, requirement in catchers("conform", sample):
            fate.conform = requirement
    return fates


def judge_family(family: str, args: argparse.Namespace) -> list[Fate]:
    chips = FAMILIES[family]
    with ThreadPoolExecutor(args.jobs) as pool:
        jobs = []
        for chip in chips:
            netlist = Netlist(chip, WORK / chip)
            mutants = netlist.draw_mutants(math.ceil(args.mutants / len(chips)), args.seed)
            size = math.ceil(len(mutants) / max(1, round(len(mutants) / BATCH)))
            for first in range(0, len(mutants), size):
                jobs.append(pool.submit(judge, chip, netlist, mutants[first : first + size], args))
        return [fate for job in jobs for fate in job.result()]


def report(family: str, fates: list[Fate], args: argparse.Namespace) -> None:
    rows = ["mutant\tproof\tcosim\tconform"]
    for fate in fates:
        proof = fate.proof.value if fate.proof else ""
        rows.append(f"{fate.describe()}\t{proof}\t{fate.cosim}\t{fate.conform}")
    (WORK / f"{family}.tsv").write_text("\n".join(rows) + "\n")
    counted = [fate for fate in fates if not fate.equivalent]
    figures = [
        f"{len(fates)} mutants",
        f"{len(fates) - len(counted)} proved equivalent",
        f"cosim catches {share(sum(bool(fate.cosim) for fate in counted), len(counted))}",
    ]
    if sample := conform_sample(fates, args):
        figures.append(f"conform {share(sum(bool(f.conform) for f in sample), len(sample))}")
    print(f"{family}: {', '.join(figures)}", flush=True)


def positive(text: str) -> int:
    if not 0 < int(text) < 1 << 16:
        raise argparse.ArgumentTypeError("it must lie between 1 and 65535")
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("family", nargs="*", help=f"any of {', '.join(FAMILIES)}; all by default")
    parser.add_argument("--mutants", type=positive, default=200, help="per family (200)")
    parser.add_argument("--seed", type=positive, default=1, help="for drawing them (1)")
    parser.add_argument("--proof-seconds", type=positive, default=30, help="per proof (30)")
    parser.add_argument("--jobs", type=positive, default=os.cpu_count())
    parser.add_argument(
        "--conform-first",
        type=int,
        default=math.inf,
        metavar="N",
        help="give conform only each chip's first N mutants; 0 skips it",
    )
    args = parser.parse_args()
    for family in set(args.family) - set(FAMILIES):
        parser.error(f"there is no family '{family}'")
    os.environ["LEDTWIN_CACHE"] = str(WORK / "cache")
    for family in args.family or FAMILIES:
        report(family, judge_family(family, args), args)


if __name__ == "__main__":
    main()
