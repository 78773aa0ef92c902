"""Options and FILEs: what is recognised and started, and how the rest is refused."""

import gzip
import io
import resource
import struct
import subprocess
import zipfile

from harness import ProgramTest, is_sanitized

MIB = 1 << 20
CARTRIDGE = """
    org 4000h
    db "AB"
    dw start, 0, 0, 0, 0, 0, 0
start:  ld a, "C"
    call 00A2h
wait:   jr wait
"""
DOS_PROGRAM = """
    org 100h
    ld hl, 80h
    ld e, (hl)
    ld d, 0
    inc hl
    ex de, hl
    add hl, de
    ld (hl), "$"
    ld c, 9
    jp 5
"""
BINARY = b"\xfe\x00\xc0\x05\xc0\x00\xc0\x3e\x42\xcd\xa2\x00\xc9"


def zipped(**files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, contents in files.items():
            archive.writestr("folder/" + name.replace("_", "."), contents)
    return data.getvalue()


class Starting(ProgramTest):
    def test_every_kind_plain_gzipped_and_zipped(self):
        kinds = {"a.bas": (b"10 PRINT 1\n", " 1"), "a.rom": (self.assemble("c", CARTRIDGE).read_bytes(), "C"),
                 "a long name.bin": (BINARY, "B"), "a.com": (self.assemble("c", DOS_PROGRAM).read_bytes(), "")}
        for name, (contents, printed) in kinds.items():
            for suffix, data in (("", contents), (".gz", gzip.compress(contents)),
                                 (".zip", zipped(**{name: contents, "readme_txt": "ABOUT this"}))):
                with self.subTest(name + suffix):
                    self.assertEqual(self.basic("", self.write(name + suffix, data), "--seconds", 5).rstrip(), printed)

    def test_content_counts_and_not_the_name(self):
        self.assertEqual(self.basic("", self.write("a.rom", "10 PRINT 1\n")), " 1 \n")
        self.assertEqual(self.basic("", self.assemble("a.bas", CARTRIDGE), "--seconds", 5), "C")

    def test_dos_command_line(self):
        self.assemble("echo.com", DOS_PROGRAM)
        self.assertEqual(self.basic("", "echo.com", "ONE", "--batch", "--", "-X", "/Y").rstrip(), " ONE -X /Y")

    def test_program_finds_the_files_archived_with_it(self):
        self.write("a.zip", zipped(code_bin=BINARY, start_bas='10 BLOAD "CODE.BIN",R\n'))
        self.assertEqual(self.basic("", "a.zip"), "B\n")

    def test_drive_is_the_folder_of_the_program(self):
        (self.folder / "sub").mkdir()
        self.write("sub/code.bin", BINARY)
        self.assertEqual(self.basic("", self.write("sub/a.bas", '10 BLOAD "CODE.BIN",R\n')), "B\n")

    def test_disk_that_starts_nothing_shows_its_files(self):
        subprocess.run(["mformat", "-C", "-f", "720", "-i", "a.dsk", "::"], cwd=self.folder, check=True)
        with open(self.folder / "a.dsk", "r+b") as image:
            image.seek(0x1E)
            image.write(b"\xc9")
        self.basic('10 PRINT 3\nSAVE "ONE.BAS"\n', "--disk", "a.dsk")
        self.assertIn("ONE     .BAS", self.basic("", "a.dsk"))
        self.assertEqual(self.basic('NAME "ONE.BAS" AS "AUTOEXEC.BAS"\n', "--disk", "a.dsk"), "")
        self.assertEqual(self.basic("", "a.dsk"), " 3 \n")
        self.assertEqual(self.basic("", "a.dsk", "-e", "PRINT 4"), " 4 \n")

    def test_battery_ram_of_a_cartridge_is_kept_beside_it(self):
        counter = CARTRIDGE.replace('ld a, "C"', """ld a, c
    ld h, 80h
    call 0024h
    ld a, 80h
    ld (7000h), a
    ld hl, 8000h
    inc (hl)
    ld a, (hl)
    and 3
    add a, "0\"""")
        self.write("a [ascii8-sram].rom", self.assemble("a", counter).read_bytes().ljust(128 << 10, b"\xff"))
        counts = [int(self.basic("", "a [ascii8-sram].rom", "--seconds", 1)) for _ in range(3)]
        self.assertEqual([(count - counts[0]) % 4 for count in counts], [0, 1, 2])

    def test_no_autoexec_from_a_folder_that_was_not_named(self):
        self.write("autoexec.bas", "10 PRINT 3\n")
        self.assertEqual((self.basic(""), self.basic("", "--disk", ".")), ("", " 3 \n"))


class Refusing(ProgramTest):
    def refused(self, cause, *arguments, **options):
        done = self.ttymsx(*arguments, **options)
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("\n")), (2, "", 1), done.stderr)
        self.assertRegex(done.stderr, "^ttymsx: .*" + cause)

    def test_bad_options(self):
        for cause, *arguments in (("--bogus", "--bogus"), ("-x", "-x"), ("needs a value", "--seconds"),
                                  ("'-1'", "--seconds=-1"), ("'1.5'", "--frames", "1.5"),
                                  ("msx2 or msx1", "--machine=x"),
                                  ("1980", "--clock", "1999-02-30 00:00:00"), ("RAM", "--ram", "100"),
                                  ("--tui", "--batch", "--tui"), ("no value", "--batch=1"), ("ascii8", "--mapper=x"),
                                  ("no cartridge", "--mapper=plain"), ("nowhere", "--firmware", "nowhere"),
                                  ("no/x", "--screenshot", "no/x"), ("only one", "--wav=-", "--dump-vram=-")):
            with self.subTest(arguments):
                self.refused(cause, *arguments)

    def test_bad_files(self):
        self.refused("absent: No such file", "absent")
        for cause, contents in (("empty", ""), ("not a", "ABOUT nothing\n"), ("not a", b"\xff\xd8\xff\xe0JFIF"),
                                ("line 2", "10 PRINT\nPRINT\n"), ("255", "10 REM" + "x" * 250),
                                ("damaged", zipped(a_bas="10 PRINT 1\n" * 9)[:-30]),
                                ("damaged", gzip.compress(b"10 PRINT 1\n")[:-9] + bytes(5) + b"\x0b\0\0\0"),
                                ("one level", gzip.compress(zipped(a_bas="10 PRINT\n"))), ("empty", zipped())):
            with self.subTest(cause):
                self.refused("file: .*" + cause, self.write("file", contents))

    def test_file_of_another_kind(self):
        for option in ("--cart", "--disk", "--tape"):
            self.refused("a.bas: not a", option, self.write("a.bas", "10 PRINT 1\n"))

    def test_names_cannot_carry_control_sequences(self):
        self.refused(r"a\?\]0;x\?\?\?b", "a\x1b]0;x\x07\u009bb")

    def test_limits_in_little_memory(self):
        def little_memory():
            if not is_sanitized():
                resource.setrlimit(resource.RLIMIT_AS, (256 * MIB, 256 * MIB))

        for name, head, limit in (("a.rom", b"AB\x10\x40", 8), ("a.dsk", b"", 32), ("a.bas", b"10 REM\n" * 9999, 4),
                                  ("a.cas", b"\x1f\xa6\xde\xba\xcc\x13\x7d\x74", 8),
                                  ("a.wav", b"RIFF\0\0\0\0WAVE", 512)):
            with open(self.folder / name, "wb") as file:
                file.write(head)
                file.truncate(limit * MIB + 1)
            self.refused(f"{name}: .* {limit} MiB", name, preexec_fn=little_memory)
            bomb = gzip.compress(head + bytes(MIB))[:-4] + struct.pack("<I", 4000 * MIB)
            self.refused(f" {limit} MiB", self.write(name + ".gz", bomb), preexec_fn=little_memory)
        self.refused("MiB", "/dev/zero", preexec_fn=little_memory)
