#!/usr/bin/env python3
"""Measures ttymsx beside openMSX, in one run, and prints ratios. ttymsx-internals(7) has the method.

Usage: speed.py PROGRAM
"""

import os
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

HERE = Path(__file__).resolve().parent
RUNS = 3
CARTRIDGE_SECONDS = 600
BOOT_SECONDS = 3  # of emulated time, which C-BIOS needs to start a cartridge
BASIC_SHARE = 0.85  # of its speed on cpu.asm, at which openMSX runs BASIC with the original ROMs
# What each program takes on a real MSX2, to within 10 s.
REAL_SECONDS = {"sieve": 1160, "mandel": 2315, "strings": 900, "surface": 1935}


@dataclass
class Cost:
    seconds: float
    kilobytes: int
    output: bytes


def measure(command: list[str], folder: Path, typed: bytes = b"") -> Cost:
    """The least CPU time of some runs, and the peak memory of one more, from GNU time and so free of Python's."""
    environment = dict(os.environ, SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", HOME=str(folder))

    def run(words: list[str]) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run(words, input=typed, capture_output=True, check=True, cwd=folder, env=environment)

    times = []
    for _ in range(RUNS):
        before = children_seconds()
        run(command)
        times.append(children_seconds() - before)
    done = run(["time", "-f", "%M", *command])
    return Cost(min(times), int(done.stderr.split()[-1]), done.stdout)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def openmsx(folder: Path, cartridge: str, seconds: int) -> Cost:
    (folder / "fast.tcl").write_text("set renderer none; set throttle off; set mute on; set sound_driver null\n"
                                     f"set auto_enable_reverse off; after time {seconds} exit\n")
    return measure(["openmsx", "-machine", "C-BIOS_MSX2_JP", "-cart", cartridge, "-script", "fast.tcl"], folder)


def show(work: str, ours: float, theirs: float, unit: str, target: float) -> None:
    verdict = "met" if theirs / ours >= target else "MISSED"
    print(f"{work:12} {ours:10.3f} {theirs:10.3f} {unit:2} {theirs / ours:8.1f} {target:7} {verdict}", flush=True)


def compare(program: str, folder: Path) -> None:
    print(f"{'':12} {'ttymsx':>10} {'openMSX':>10}    {'ratio':>8} {'target':>7}")
    theirs, ours = {}, {}
    for name in ("cpu", "game"):
        subprocess.run(["pasmo", str(HERE / f"{name}.asm"), f"{name}.rom"], cwd=folder, check=True)
        theirs[name] = openmsx(folder, f"{name}.rom", CARTRIDGE_SECONDS)
        ours[name] = measure([program, f"{name}.rom", "--seconds", str(CARTRIDGE_SECONDS)], folder)
        show(f"{name}.asm", ours[name].seconds, theirs[name].seconds, "s", 1.5)
    basic_speed = BASIC_SHARE * CARTRIDGE_SECONDS / theirs["cpu"].seconds
    for name, real_seconds in REAL_SECONDS.items():
        ours[name] = measure([program, str(HERE / f"{name}.bas")], folder)
        if ours[name].output != (HERE / f"{name}.out").read_bytes():
            sys.exit(f"{name}.bas printed something other than {name}.out")
        show(f"{name}.bas", ours[name].seconds, real_seconds / basic_speed, "s", 30)
    start = measure([program], folder, b"PRINT 1\n")
    show("start", start.seconds, openmsx(folder, "cpu.rom", BOOT_SECONDS).seconds, "s", 8)
    show("peak memory", max(cost.kilobytes for cost in ours.values()) / 1024,
         min(cost.kilobytes for cost in theirs.values()) / 1024, "MB", 4)


def scale(program: str, folder: Path) -> None:
    def piped_lines(size: int) -> Cost:
        return measure([program], folder, b"A=A+1:PRINT A\n" * 2000 * size)

    def listing(size: int) -> Cost:
        (folder / "long.bas").write_text("".join(f"{n % 1000} A={n}\n" for n in range(10000 * size)))
        return measure([program, "long.bas"], folder)

    def emulated_time(size: int) -> Cost:
        return measure([program, "game.rom", "--seconds", str(60 * size)], folder)

    def files(size: int) -> Cost:
        drive = folder / f"files{size}"
        drive.mkdir()
        for number in range(1000 * size):
            (drive / f"file number {number}.txt").touch()
        return measure([program, "--disk", str(drive), "-e", "FILES"], folder)

    print(f"\n{'ten times the':16} {'time':>6} {'memory':>7}")
    work: Callable[[int], Cost]
    for work in (piped_lines, listing, emulated_time, files):
        small, large = work(1), work(10)
        print(f"{work.__name__.replace('_', ' '):16} {large.seconds / small.seconds:6.1f} "
              f"{large.kilobytes / small.kilobytes:7.2f}", flush=True)


def main() -> None:
    program = str(Path(sys.argv[1]).resolve())
    with tempfile.TemporaryDirectory() as folder:
        compare(program, Path(folder))
        scale(program, Path(folder))


if __name__ == "__main__":
    main()
