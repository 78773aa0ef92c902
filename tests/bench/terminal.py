#!/usr/bin/python3
"""Measures the full-screen display. Linux only; needs pasmo, and chafa for the pictures.

    tests/bench/terminal.py build/ttymsx            processor time, bytes, pasting, and a slow link
    tests/bench/terminal.py build/ttymsx FILE...    each program's picture after 20 s, ours against chafa's
"""

import fcntl
import math
import os
import random
import re
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
import zlib
from collections import deque
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

Color = tuple[float, ...]
Picture = list[list[Color]]

STATUS_QUERY, STATUS_REPLY, QUIT = b"\x1b[5n", b"\x1b[0n", b"\x1dq"
SECONDS = 10


class Run:
    """The program on a pty, at the far end of a link with a speed and a delay."""

    def __init__(self, command: list[str], size: tuple[int, int], rate: float = math.inf, round_trip: float = 0):
        self.master, slave = os.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
        self.process = subprocess.Popen([*command, "--stats", "--cmos", "cmos"], stdin=slave, stdout=slave,
                                        stderr=subprocess.PIPE, env={"TERM": "xterm-256color", "LANG": "C.UTF-8"})
        self.slave, self.rate, self.delay = slave, rate, round_trip / 2
        self.free_at, self.unframed, self.bytes = 0.0, b"", 0
        self.down: deque[tuple[float, bytes]] = deque()
        self.up: deque[tuple[float, bytes]] = deque()

    def send(self, keys: bytes) -> None:
        self.up.append((time.monotonic() + self.delay, keys))

    def take_output(self) -> None:
        """The link's buffers are endless, as a socket's seem."""
        data = os.read(self.master, 1 << 20)
        self.bytes += len(data)
        *frames, self.unframed = (self.unframed + data).split(STATUS_QUERY)
        for frame in frames:
            self.free_at = max(self.free_at, time.monotonic()) + len(frame) / self.rate
            self.down.append((self.free_at + self.delay, frame))

    def frames(self, seconds: float) -> Iterator[bytes]:
        """Each frame, as its last byte reaches the user."""
        end = time.monotonic() + seconds
        while (now := time.monotonic()) < end and self.process.poll() is None:
            if self.up and self.up[0][0] <= now:
                keys = self.up[0][1]
                self.up[0] = (now, keys[os.write(self.master, keys[:1024]):])
                if not self.up[0][1]:
                    self.up.popleft()
            while self.down and self.down[0][0] <= now:
                self.send(STATUS_REPLY)
                yield self.down.popleft()[1]
            wake = min([end, now + 0.1] + [queue[0][0] for queue in (self.up, self.down) if queue])
            if select.select([self.master], [], [], max(0, wake - now))[0]:
                self.take_output()

    def wait(self, seconds: float) -> int:
        return sum(1 for _ in self.frames(seconds))

    def seconds_until(self, sign: bytes) -> float:
        start = time.monotonic()
        if not any(sign in frame for frame in self.frames(SECONDS)):
            sys.exit(f"{sign!r} never came")
        return time.monotonic() - start

    def processor_seconds(self) -> float:
        tasks = Path(f"/proc/{self.process.pid}/task")
        return sum(int(path.read_text().split()[0]) for path in tasks.glob("*/schedstat")) / 1e9

    def load(self) -> str:
        self.wait(1)
        sent, used = self.bytes, self.processor_seconds()
        frames = self.wait(SECONDS)
        share = (self.processor_seconds() - used) / SECONDS
        rate = (self.bytes - sent) // SECONDS
        return f"{share:.2%} of a core, {frames / SECONDS:.1f} frames and {rate} bytes a second"

    def quit(self) -> float:
        """Gives the machine's speed, as a part of the real one's."""
        self.send(QUIT)
        self.wait(SECONDS)
        stats = dict(re.findall(rb"(\w+)=(\S+)", self.process.communicate()[1]))
        os.close(self.master)
        os.close(self.slave)
        return float(stats[b"emulated_seconds"]) / float(stats[b"wall_seconds"])


def measure_prompt(program: str) -> None:
    run = Run([program], (80, 24))
    run.seconds_until(b"Ok")
    print("at the prompt:", run.load())
    listing = "".join(f'{10 * n} IF A{n % 10}>{n} THEN PRINT "line {n} of the listing"\r' for n in range(1, 501))
    run.send(f"\x1b[200~{listing}CLS:PRINT HEX$(&HFACE-1)\r\x1b[201~".encode())
    print(f"pasting 500 lines, {len(listing)} bytes: {run.seconds_until(b'FACD'):.2f} s")
    run.quit()


def measure_scrolling(program: str) -> None:
    run = Run([program, "scroll.rom"], (128, 53))
    print("scrolling at 128x53:", run.load())
    run.quit()


def measure_slow_link(program: str, size: tuple[int, int]) -> None:
    run = Run([program, "scroll.rom"], size, 100e3, 0.1)
    print(f"scrolling at {size[0]}x{size[1]}, 100 kB/s, 100 ms round trip:", run.load())
    chance, delays = random.Random(1), []
    for _ in range(40):
        run.wait(chance.uniform(0.2, 0.4))
        run.send(b" ")
        delays.append(run.seconds_until(b"\x1b[1;1H"))  # only the border is in that corner
    print(f"  a key shows after {statistics.median(delays) * 1000:.0f} ms, at worst {max(delays) * 1000:.0f} ms; "
          f"the machine ran at {run.quit():.1%}")


def read_screenshot(path: Path) -> Picture:
    """One of our own: RGB, unfiltered, in one chunk."""
    data = path.read_bytes()
    width, height = struct.unpack(">II", data[16:24])
    rows = zlib.decompressobj().decompress(data[data.index(b"IDAT") + 4:])
    return [[tuple(rows[at:at + 3]) for at in range(start + 1, start + 1 + 3 * width, 3)]
            for start in range(0, height * (1 + 3 * width), 1 + 3 * width)]


def xterm_color(number: int) -> Color:
    if number >= 232:
        return (8 + 10 * (number - 232),) * 3
    return tuple((0, 95, 135, 175, 215, 255)[(number - 16) // step % 6] for step in (36, 6, 1))


def read_half_blocks(text: str) -> Picture:
    """Two rows for each line."""
    rows: Picture = []
    for line in text.splitlines():
        colors, reverse = {"38": xterm_color(231), "48": xterm_color(16)}, False
        upper, lower = [], []
        for parameters, character in re.findall(r"\x1b\[([\d;?]*)[mhl]|(.)", line):
            colors.update((layer, xterm_color(int(n))) for layer, n in re.findall(r"([34]8);5;(\d+)", parameters))
            reverse = parameters == "7" or (reverse and parameters != "0")
            if character:
                upper.append(colors["38" if (character in "▀█") != reverse else "48"])
                lower.append(colors["38" if (character in "▄█") != reverse else "48"])
        rows += [upper, lower] if upper else []
    return rows


def linear(color: Color) -> Color:
    return tuple(c / 255 / 12.92 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in color)


def cielab(light: Color) -> Color:
    to_xyz = ((0.4339, 0.3762, 0.1899), (0.2126, 0.7152, 0.0722), (0.0177, 0.1095, 0.8728))  # over D65's white
    x, y, z = (t ** (1 / 3) if t > 0.008856 else 7.787 * t + 16 / 116
               for t in (sum(k * c for k, c in zip(row, light)) for row in to_xyz))
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


@dataclass
class Distance:
    seen: float  # mean CIE76 difference between each half cell and the light of the dots that it covers
    dots: float  # root mean square difference in sRGB between each dot and its half cell

    def __str__(self) -> str:
        return f"{self.seen:6.2f} {self.dots:6.2f}"


def distance(source: Picture, blocks: Picture) -> Distance:
    covered: dict[tuple[int, int], list[Color]] = {}
    for y, row in enumerate(source):
        for x, dot in enumerate(row):
            place = int((y + 0.5) * len(blocks) / len(source)), int((x + 0.5) * len(blocks[0]) / len(row))
            covered.setdefault(place, []).append(dot)
    seen = statistics.fmean(
        math.dist(cielab(linear(blocks[y][x])), cielab(tuple(map(statistics.fmean, zip(*map(linear, dots))))))
        for (y, x), dots in covered.items())
    squares = statistics.fmean(math.dist(blocks[y][x], dot) ** 2 for (y, x), dots in covered.items() for dot in dots)
    return Distance(seen, math.sqrt(squares / 3))


def output_of(*command: str, **environment: str) -> str:
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=True,
                          env={**os.environ, **environment}).stdout


def compare_with_chafa(program: str, file: Path, columns: int, rows: int) -> None:
    printed = output_of(program, str(file), "--read-only", "--seconds", "20", "--text", "pixels",
                        "--screenshot", "shot.png", "--print-screen", COLUMNS=str(columns), LINES=str(rows))
    source, ours = read_screenshot(Path("shot.png")), read_half_blocks(printed[printed.index("\x1b["):])
    theirs = [read_half_blocks(output_of("chafa", "-f", "symbols", "--symbols", "vhalf+space+solid", "-c", "240",
                                         "-w", "9", "--color-space", space, "--stretch", "-O", "0",
                                         "-s", f"{len(ours[0])}x{len(ours) // 2}", "shot.png"))
              for space in ("rgb", "din99d")]
    print(f"{file.name:20} {columns:3}x{rows}", *(distance(source, blocks) for blocks in (ours, *theirs)), sep="   ")


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    program, *files = (Path(name).resolve() for name in sys.argv[1:])
    source = Path(__file__).resolve().with_name("scroll.asm")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        if files:
            print("CIE76 and sRGB differences:     ttymsx      chafa, RGB   chafa, DIN99d")
            for size in ((80, 24), (128, 53)):
                for file in files:
                    compare_with_chafa(str(program), file, *size)
        else:
            subprocess.run(["pasmo", source, "scroll.rom"], check=True)
            measure_prompt(str(program))
            measure_scrolling(str(program))
            measure_slow_link(str(program), (80, 24))
            measure_slow_link(str(program), (160, 53))


if __name__ == "__main__":
    main()
