"""States as files: the one that every later release must open, and what a user is told of the wrong one."""

from pathlib import Path

from harness import ProgramTest

# Saved with --frames 30 and no input, from: 10 A$="kept":PLAY "L1CDE":INPUT N:PRINT A$;N*2;PLAY(1)
SAMPLE = Path(__file__).parent / "sample.state"


class States(ProgramTest):
    def test_the_sample_goes_on_where_it_was(self):
        self.assertEqual(self.basic("21\n", "--load-state", SAMPLE), "kept 42 -1 \n")

    def test_a_refusal_gives_its_reason(self):
        cartridge = self.write("a.rom", b"AB\x10\x40".ljust(16, b"\0") + b"\x18\xFE".ljust(8176, b"\0"))
        short = self.write("short.state", SAMPLE.read_bytes()[:-9])
        for arguments, reason in (((short,), "cut short"), ((SAMPLE, cartridge), "without that cartridge")):
            done = self.ttymsx("--load-state", *arguments)
            self.assertEqual(done.returncode, 2)
            self.assertIn(reason, done.stderr)
