"""Includes point one way, and the core keeps to itself."""

import re
import subprocess
import unittest
from pathlib import Path

from harness import PROGRAM, ROOT, is_sanitized

CHIPS = {"cpu", "video", "sound", "devices"}
MAY_INCLUDE = {
    "formats": set(),
    **{chip: {"formats"} for chip in CHIPS},
    "machine": {"formats", *CHIPS},
    "firmware": {"formats", "machine", *CHIPS},
    "library": {"formats", "machine", "firmware", *CHIPS},
    "terminal": {"formats"},
    "app": {"formats", "terminal"},
}


class Layers(unittest.TestCase):
    def symbols(self, *options):
        return subprocess.check_output(["nm", *options, Path(PROGRAM).parent / "libttymsx.a"], text=True)

    def test_includes_point_one_way(self):
        wrong = []
        for source in (ROOT / "src").rglob("*.[ch]"):
            layer = source.relative_to(ROOT / "src").parts[0]
            for included in re.findall(r'^#include "([^"/]+)/', source.read_text(), re.MULTILINE):
                if included not in MAY_INCLUDE[layer] | {layer}:
                    wrong.append(f"{source.relative_to(ROOT)} includes {included}")
        self.assertEqual(wrong, [])

    def test_library_uses_no_clock_file_or_terminal(self):
        needed = set(re.findall(r"U (\w+)", self.symbols("-u")))
        self.assertIn("malloc", needed)
        self.assertEqual(needed & {"time", "clock_gettime", "gettimeofday", "open", "fopen", "read", "write", "printf",
                                   "fprintf", "stdout", "stderr", "getenv", "rand", "localtime_r", "exit"}, set())

    def test_library_has_no_variables_of_its_own(self):
        if is_sanitized():
            self.skipTest("the sanitizers add their own")
        self.assertEqual(re.findall(r"^(\S+) *\|.*OBJECT.*\|\.(?:data|bss|data\.rel|data\.rel\.local)$",
                                    self.symbols("-f", "sysv"), re.MULTILINE), [])
