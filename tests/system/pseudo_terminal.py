"""A terminal for the program to run in: a pty, pyte's screen, and answers to the program's queries."""

import fcntl
import os
import re
import select
import signal
import struct
import subprocess
import termios
import time

import pyte

from harness import PROGRAM, ProgramTest

PATIENCE = 90
UP, DOWN, RIGHT, LEFT, F12 = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D", "\x1b[24~"
HALF_BLOCK = "\u2580"

# What pyte would misread, and the queries, which are answered here.
UNKNOWN_TO_PYTE = re.compile(rb"\x1b\[([?<>]\d*u|\?2026\$p|[56]n|c|\d q)|\x1b[P_].*?\x1b\\", re.S)
UNFINISHED = re.compile(rb"\x1b(\[[ -?]*|[P_][^\x1b]*\x1b?)?\Z")


class Screen(pyte.Screen):
    """With the sequences of xterm's terminfo entry that pyte lacks."""

    def draw(self, data):
        self.last_drawn = data[-1:]
        super().draw(data)

    def repeat(self, count=1):
        self.draw(self.last_drawn * count)

    def scroll(self, count, edge, step):
        row = self.cursor.y
        self.cursor.y = (self.margins or (0, self.lines - 1))[edge]
        for _ in range(count or 1):
            step()
        self.cursor.y = row

    def scroll_up(self, count=1):
        self.scroll(count, 1, self.index)

    def scroll_down(self, count=1):
        self.scroll(count, 0, self.reverse_index)


class Stream(pyte.ByteStream):
    csi = {**pyte.ByteStream.csi, "b": "repeat", "S": "scroll_up", "T": "scroll_down"}
    events = pyte.ByteStream.events | {"repeat", "scroll_up", "scroll_down"}


class PseudoTerminal:
    """`answers` maps a query, less its CSI, to the reply. A test may change it at any time."""

    def __init__(self, command, folder, size=(80, 24), answers=None, environment=None, **streams):
        self.master, self.slave = os.openpty()
        self.screen = Screen(*size)
        self.stream = Stream(self.screen)
        self.answers = {"5n": "0n", "c": "?62;22c", "6n": "2;2R", **(answers or {})}
        self.received, self.unparsed, self.unsent = bytearray(), b"", b""
        self.resize(*size)
        self.modes_before = termios.tcgetattr(self.slave)
        os.set_blocking(self.master, False)
        streams = {"stdin": self.slave, "stdout": self.slave, "stderr": self.slave, **streams}
        self.process = subprocess.Popen(
            list(map(str, command)), cwd=folder, env={**isolated_environment(folder), **(environment or {})},
            start_new_session=True, preexec_fn=lambda: fcntl.ioctl(self.slave, termios.TIOCSCTTY, 0), **streams)

    def close(self):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        self.hang_up()
        os.close(self.slave)

    def hang_up(self):
        if self.master is not None:
            os.close(self.master)
        self.master = None

    def resize(self, columns, rows):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def send(self, keys):
        self.unsent += keys.encode() if isinstance(keys, str) else keys
        self.exchange(0)

    def answer(self, match):
        reply = self.answers.get((match[1] or b"").decode())
        if reply:
            self.unsent += b"\x1b[" + reply.encode()
        return b""

    def exchange(self, seconds):
        """Moves bytes both ways. Gives whether any came."""
        readable, writable, _ = select.select([self.master], [self.master] if self.unsent else [], [], seconds)
        if writable:
            self.unsent = self.unsent[os.write(self.master, self.unsent):]
        if readable:
            data = os.read(self.master, 1 << 16)
            self.received += data
            data = self.unparsed + data
            unfinished = UNFINISHED.search(data)
            cut = unfinished.start() if unfinished else len(data)
            self.unparsed = data[cut:]
            self.stream.feed(UNKNOWN_TO_PYTE.sub(self.answer, data[:cut]))
        return bool(readable)

    @property
    def text(self):
        return "\n".join("".join(cell.data for cell in self.row(y)) for y in range(self.screen.lines))

    def row(self, y):
        return [self.screen.buffer[y][x] for x in range(self.screen.columns)]

    def cell_at(self, text):
        """The cell in which `text` starts."""
        y, line = next((y, line) for y, line in enumerate(self.text.split("\n")) if text in line)
        return self.screen.buffer[y][line.index(text)]

    def wait(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            ended = self.process.poll() is not None
            if (not self.exchange(0.02) and ended and not condition()) or time.monotonic() > deadline:
                raise AssertionError(f"waited in vain; status {self.process.poll()}; the screen:\n{self.text}")

    def expect(self, pattern):
        self.wait(lambda: re.search(pattern, self.text))
        return re.search(pattern, self.text)

    def expect_gone(self, text):
        self.wait(lambda: text not in self.text)

    def expect_bytes(self, sequence):
        self.wait(lambda: sequence in self.received)

    def finish(self):
        """Waits for the program to end, and gives its status."""
        self.wait(lambda: self.process.poll() is not None)
        while self.exchange(0):
            pass
        return self.process.returncode

    def quit(self):
        self.send(F12 + "q")
        return self.finish()


def isolated_environment(folder):
    """None of the user's settings or battery RAM."""
    kept = {name: value for name, value in os.environ.items() if name == "PATH" or name.endswith("SAN_OPTIONS")}
    return {**kept, "HOME": str(folder), "TERM": "xterm-256color", "LANG": "C.UTF-8"}


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("waited in vain")
        time.sleep(0.02)


class TerminalTest(ProgramTest):
    def spawn(self, command, **options):
        terminal = PseudoTerminal(command, self.folder, **options)
        self.addCleanup(terminal.close)
        return terminal

    def start(self, *arguments, **options):
        return self.spawn([PROGRAM, "--no-sound", "--speed", "4", *arguments], **options)

    def at_prompt(self, *arguments, **options):
        terminal = self.start(*arguments, **options)
        terminal.expect("Ok")
        return terminal

    def running(self, program, *arguments, **options):
        return self.start(self.write("test.bas", program), *arguments, **options)

    def assert_restored(self, terminal):
        self.assertEqual(termios.tcgetattr(terminal.slave), terminal.modes_before)
        self.assertFalse(terminal.screen.cursor.hidden)
        last = terminal.received.rfind
        for mode in (b"1049", b"2004", b"1004", b"1003", b"2026"):
            self.assertGreaterEqual(last(b"\x1b[?%sl" % mode), last(b"\x1b[?%sh" % mode), mode)
        self.assertEqual(terminal.received.count(b"\x1b[>31u"), terminal.received.count(b"\x1b[<u"))
