"""Times whole commands side by side: `replay_benchmark.py PROGRAM`. Prints a Markdown table."""

import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

HALF_PERIOD_NS = 500
SECOND_NS = 1_000_000_000
HOUR_NS = 3600 * SECOND_NS


@dataclass(frozen=True)
class Cost:
    cpu_seconds: float
    wall_seconds: float
    megabytes: float


def write_capture(
    path: Path, frames: int, chips: int = 1, idle_ns: int = 0, idle_every: int = 0
) -> Path:
    """Random digit writes to an awake chain at 1 MHz.

    Any idle time comes after every `idle_every` frames, or else once, half way through.
    """
    rng = random.Random(1)
    now = 0
    with path.open("w") as out:
        out.write("$timescale 1ns $end\n$scope module bus $end\n$var wire 1 d DIN $end\n")
        out.write("$var wire 1 c CLK $end\n$var wire 1 l LOAD $end\n$upscope $end\n")
        out.write("$enddefinitions $end\n#0 0d 0c 1l\n")
        for frame in range(frames):
            idles = frame % idle_every == idle_every - 1 if idle_every else frame == frames // 2
            now += 2 * HALF_PERIOD_NS + (idle_ns if idles else 0)
            lines = [f"#{now} 0l"]
            for _ in range(chips):
                digit = rng.randrange(0x100, 0x900)
                word = {0: 0x0B07, 1: 0x0C01}.get(frame, digit)
                for bit in reversed(range(16)):
                    lines.append(f"#{now + HALF_PERIOD_NS} 0c {word >> bit & 1}d")
                    now += 2 * HALF_PERIOD_NS
                    lines.append(f"#{now} 1c")
            now += 2 * HALF_PERIOD_NS
            out.write("\n".join([*lines, f"#{now - HALF_PERIOD_NS} 0c", f"#{now} 1l", ""]))
    return path


def write_idle_keypad(path: Path) -> str:
    example = Path(__file__).resolve().parents[1] / "examples" / "captures" / "keypad.vcd"
    path.write_text(f"{example.read_text()}#{HOUR_NS}\n")
    return str(path)


def children_cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run_once(command: Sequence[str]) -> Cost:
    # A child of this interpreter would start with its memory, so GNU time forks the command.
    with tempfile.NamedTemporaryFile("r") as peak:
        started = time.perf_counter()
        before = children_cpu_seconds()
        timed = ["/usr/bin/time", "--format=%M", f"--output={peak.name}", *command]
        subprocess.run(timed, check=True, stdout=subprocess.DEVNULL)
        wall = time.perf_counter() - started
        cpu = children_cpu_seconds() - before
        return Cost(cpu, wall, int(peak.read()) / 1024)


def fastest(costs: Iterable[Cost]) -> Cost:
    return min(costs, key=lambda cost: cost.wall_seconds)


def show(label: str, cost: Cost) -> Cost:
    figures = f"{cost.cpu_seconds:.2f} s | {cost.wall_seconds:.2f} s | {cost.megabytes:.1f} MB"
    print(f"| {label} | {figures} |", flush=True)
    return cost


def measure(label: str, command: Sequence[str], repeats: int = 3) -> Cost:
    return show(label, fastest(run_once(command) for _ in range(repeats)))


def race_sigrok(program: str, capture: Path) -> tuple[Cost, Cost]:
    """They take turns, so that one spell of outside load cannot cover all the runs of either."""
    ours = [program, "replay", str(capture), "--chip", "ma7219", "--engine", "model"]
    reader = ["-i", str(capture), "-I", f"vcd:downsample={HALF_PERIOD_NS}"]
    theirs = ["sigrok-cli", *reader, "-P", "spi:clk=CLK:mosi=DIN:cs=LOAD,max7219", "-A", "max7219"]
    rounds = [(run_once(ours), run_once(theirs)) for _ in range(5)]
    return (
        show("`replay`, 50,000 frames", fastest(pair[0] for pair in rounds)),
        show("`sigrok-cli`, the same file", fastest(pair[1] for pair in rounds)),
    )


def main(program: str, folder: Path) -> None:
    def replay(label: str, frames: int, chips: int = 1, idle_ns: int = 0) -> Cost:
        capture = write_capture(folder / "capture.vcd", frames, chips, idle_ns)
        options = ["--chip", "ma7219", "--chain", str(chips), "--engine", "model"]
        return measure(label, [program, "replay", str(capture), *options])

    def clock(label: str, chips: int, pause_s: int = 1, extra: Sequence[str] = ()) -> Cost:
        """Ten updates of eight rows, through model and clone."""
        capture = write_capture(folder / "clock.vcd", 80, chips, pause_s * SECOND_NS, 8)
        command = [program, "replay", str(capture), "--chip", "ma7219", "--chain", str(chips)]
        return measure(f"`replay`, a clock display: {label}", [*command, *extra], 1 if extra else 3)

    print("| Command | CPU | Wall | Memory |\n|---|---|---|---|")
    base, sigrok = race_sigrok(program, write_capture(folder / "capture.vcd", 50_000))
    replay("`replay`, the same with an idle hour", 50_000, idle_ns=HOUR_NS)
    keypad = write_idle_keypad(folder / "keypad.vcd")
    options = ["--chip", "as1117", "--engine", "model", "--key", "A"]
    measure(
        "`replay`, an AS1117 idle for an hour with a key held",
        [program, "replay", keypad, *options],
    )
    long = replay("`replay`, 500,000 frames", 500_000)
    few = replay("`replay`, 2,000 frames to 25 chips", 2_000, 25)
    many = replay("`replay`, 2,000 frames to 250 chips", 2_000, 250)
    clock("10 s, chain of 1, `--every-clock`", 1, extra=["--every-clock"])
    for chips in (1, 4):
        clock(f"10 s, chain of {chips}", chips)
    brief = clock("10 s, chain of 16", 16)
    slow = clock("500 s, chain of 16", 16, pause_s=50)
    for chips in (4, 16):
        clock(f"10 s, chain of {chips}, `--vcd`", chips, extra=["--vcd", "/dev/null"])
    cosim = [program, "cosim", "ma7219", "--runs", "100"]
    one = measure("`cosim ma7219 --runs 100 --jobs 1`", [*cosim, "--jobs", "1"], 1)
    every = measure(f"`cosim ma7219 --runs 100`, {os.cpu_count()} cores", cosim, 1)

    print(f"\nsigrok-cli takes {sigrok.cpu_seconds / base.cpu_seconds:.0f} times as long.")
    print(f"Ten times the frames take {long.cpu_seconds / base.cpu_seconds:.1f} times as long.")
    print(f"Ten times the chips take {many.cpu_seconds / few.cpu_seconds:.1f} times as long.")
    print(f"Fifty times the idling takes {slow.cpu_seconds / brief.cpu_seconds:.1f} times as long.")
    print(f"Every core makes cosim {one.wall_seconds / every.wall_seconds:.1f} times as fast.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], Path(scratch))
