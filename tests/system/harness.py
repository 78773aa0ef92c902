"""What the tests of the real program share. TTYMSX names the program; build/ttymsx is the default."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(os.environ.get("TTYMSX", ROOT / "build" / "ttymsx")).resolve())


class ProgramTest(unittest.TestCase):
    """A test with an empty folder of its own, in which the program runs."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def ttymsx(self, *arguments, typed=b"", **options):
        """Runs the program in batch; stdout and stderr come back as text."""
        done = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder, capture_output=True, timeout=120,
                              input=typed.encode() if isinstance(typed, str) else typed, **options)
        done.stdout, done.stderr = (data.decode(errors="replace") for data in (done.stdout, done.stderr))
        return done

    def basic(self, typed, *arguments):
        """What a BASIC input prints, which must run cleanly."""
        done = self.ttymsx(*arguments, typed=typed)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def write(self, name, contents):
        path = self.folder / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def assemble(self, name, source):
        subprocess.run(["pasmo", self.write("source.asm", source + "\n"), name], cwd=self.folder, check=True)
        return self.folder / name


def is_sanitized():
    return b"__asan_init" in Path(PROGRAM).read_bytes()
