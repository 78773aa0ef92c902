"""States as files: those that every later release must open, and what a user is told of the wrong one."""

from pathlib import Path

from harness import ProgramTest

# Saved with --frames 30 and no input, from: 10 A$="kept":PLAY "L1CDE":INPUT N:PRINT A$;N*2;PLAY(1)
SAMPLE = Path(__file__).parent / "sample.state"
SAMPLES = (SAMPLE, SAMPLE.with_name("sample-host2.state"))  # the HOST block at versions 1 and 2


class States(ProgramTest):
    def test_each_sample_goes_on_where_it_was(self):
        for sample in SAMPLES:
            self.assertEqual(self.basic("21\n", "--load-state", sample), "kept 42 -1 \n")

    def test_a_refusal_gives_its_reason(self):
        cartridge = self.write("a.rom", b"AB\x10\x40".ljust(16, b"\0") + b"\x18\xFE".ljust(8176, b"\0"))
        short = self.write("short.state", SAMPLE.read_bytes()[:-9])
        for arguments, reason in (((short,), "cut short"), ((SAMPLE, cartridge), "without that cartridge")):
            done = self.ttymsx("--load-state", *arguments)
            self.assertEqual(done.returncode, 2)
            self.assertIn(reason, done.stderr)

    def test_a_disk_is_known_again_after_writes_and_another_is_refused(self):
        for name in "ab":
            self.write(name, bytes(720 << 10))
            self.basic(f'CALL FORMAT\nA\n10 REM {name}\nSAVE "P"\n', "--disk", name)
        self.basic("A=7\n", "--disk", "a", "--save-state", "image")
        self.basic("A=8\n", "--save-state", "folder")
        for _ in range(2):
            self.assertEqual(self.basic('PRINT A\nSAVE "Q"\n', "--disk", "a", "--load-state", "image"), " 7 \n")
        for arguments, reason in ((("image", "--disk", "b"), "another disk in drive A:"),
                                  (("image",), "needs the disk image"),
                                  (("folder", "--disk", "a"), "without that disk image")):
            done = self.ttymsx("--load-state", *arguments)
            self.assertEqual(done.returncode, 2)
            self.assertIn(reason, done.stderr)

    def test_a_file_that_is_being_written_does_not_make_its_disk_another(self):
        for lines in (3, 30, 60, 90, 400):
            self.write("a", bytes(720 << 10))
            self.basic(f'CALL FORMAT\nA\nOPEN "F" FOR OUTPUT AS 1:FOR I=1 TO {lines}:PRINT #1,"12345678":NEXT\n',
                       "--disk", "a", "--save-state", "state")
            self.basic('PRINT #1,"more"\n', "--disk", "a", "--load-state", "state")
