"""Saving to tape and loading back, through the real program."""

import shutil
import subprocess
import unittest

from harness import ProgramTest

MARK = bytes.fromhex("1FA6DEBACC137D74")
PROGRAM = "".join(f'{n} T=T+{n}:A$="line {n}"\n' for n in range(1, 40)) + "50 PRINT T;0#\n"
RESULT = " 780  0 \n"
HELLO = bytes.fromhex("00C004C000C0" "3E21C3A200")  # LD A,"!" and JP CHPUT, at C000h


def cas(*blocks):
    tape = b""
    for block in blocks:
        tape += bytes(-len(tape) % 8) + MARK + block
    return tape


class TapeTest(ProgramTest):
    def record(self, name, typed):
        self.basic(typed, "--no-disk", "--tape-out", name)
        return self.folder / name

    def test_each_kind_of_file_is_saved_in_its_format(self):
        tape = self.record("t.cas", '10 END\nCSAVE"Tokens!"\nSAVE"CAS:a"\nBSAVE"CAS:b",&H8003,&H8005,7\n')
        self.assertEqual(tape.read_bytes(), cas(
            b"\xD3" * 10 + b"Tokens", bytes.fromhex("07800A008100") + bytes(9),
            b"\xEA" * 10 + b"a     ", b"10 END\r\n".ljust(256, b"\x1A"),
            b"\xD0" * 10 + b"b     ", bytes.fromhex("038005800700" "0A0081")))

    def test_a_tape_file_is_started_by_its_first_kind(self):
        for save in ('CSAVE"P"', 'SAVE"CAS:P"'):
            for name in ("t.cas", "t.wav"):
                with self.subTest(save=save, name=name):
                    self.record(name, f"{PROGRAM}{save}\n")
                    self.assertEqual(self.basic("", name), "Found:P     \n" + RESULT)
        self.write("t.cas", cas(b"junk", b"\xD0" * 10 + b"HELLO ", HELLO))
        self.assertEqual(self.basic("", "t.cas").rstrip(), "Found:HELLO \n!")

    @unittest.skipUnless(shutil.which("sox"), "needs sox")
    def test_a_wav_survives_sox(self):
        changes = ("-r 22050 -b 16 u.wav", "-r 48000 -b 24 -c 2 u.wav vol -0.3", "-r 11025 u.wav",
                   "-e float -b 32 u.wav speed 1.07", "-b 16 u.wav speed 0.93 highpass 300 lowpass 5000")
        for speed in (1, 2):
            self.record("t.wav", f'{PROGRAM}CSAVE"P",{speed}\n')
            for change in changes:
                with self.subTest(speed=speed, change=change):
                    subprocess.run(["sox", "-R", "-V1", "t.wav", *change.split()], cwd=self.folder, check=True)
                    typed = f"{PROGRAM}CLOAD?\nRUN\n"
                    self.assertEqual(self.basic(typed, "--tape", "u.wav"), "Found:P     \n" + RESULT)

    def test_data_files_of_whole_blocks_end_properly(self):
        self.record("t.cas", 'OPEN"CAS:D"FOR OUTPUT AS 1:PRINT#1,STRING$(128,65);SPC(128);:CLOSE\n')
        typed = '1 OPEN"CAS:"FOR INPUT AS 1\n2 IF EOF(1) THEN PRINT N ELSE A$=INPUT$(1,1):N=N+1:GOTO 2\n'
        self.assertEqual(self.basic(typed, "--tape", "t.cas"), " 256 \n")

    def test_the_end_of_the_tape_is_an_error(self):
        self.write("t.cas", cas(b"\xD3" * 10 + b"CUT   ", b"\x09\x80\x0A\x00\x91\x22ab",
                                b"\xD0" * 10 + b"CUT   ", HELLO[:8]))
        done = self.ttymsx("--tape", "t.cas", typed='CLOAD\nLIST\nBLOAD"CAS:",R\nCLOAD\nPRINT INP(170) AND 16\n')
        self.assertEqual((done.returncode, done.stderr), (1, "Device I/O error\n" * 3))
        self.assertEqual(done.stdout, "Found:CUT   \n" * 2 + " 16 \n")

    def test_a_tape_with_no_file_is_refused(self):
        self.write("t.cas", cas(b"junk"))
        done = self.ttymsx("t.cas")
        self.assertEqual((done.returncode, done.stderr), (2, "ttymsx: t.cas: no MSX file was found on this tape\n"))

    def run_code(self, source, *arguments):
        self.assemble("code.bin", f" org 0C000h-7\n db 0FEh\n dw 0C000h,last,0C000h\n{source}\nlast: nop")
        return self.basic('CLEAR 200,&HC000:BLOAD"code.bin",R:PRINT PEEK(&HD000)\n', *arguments)

    def test_machine_code_saves_and_loads_through_the_bios(self):
        self.run_code(" xor a\n call 0EAh\n ld a,77\n call 0EDh\n jp 0F0h", "--tape-out", "t.wav")
        read = " call 0E1h\n call 0E4h\n ld (0D000h),a\n jp 0E7h"
        self.assertEqual(self.run_code(read, "--tape", "t.wav"), " 77 \n")

    def test_a_loader_of_its_own_hears_the_tape(self):
        self.write("t.cas", cas(bytes([0xA7])))
        self.run_code(" xor a\n call 0EAh\n ld a,0A7h\n call 0EDh\n jp 0F0h", "--tape-out", "t.wav")
        loader = """
            di
            ld a,1
            call 0F3h       ; STMOTR
            ld a,14
            out (0A0h),a
            ld d,100
    header: call half
            dec d
            jr nz,header
    start:  call half
            jr nc,start
            call half
            ld e,80h
    bits:   call half
            push af
            call nc,half
            call half
            pop af
            push af
            call nc,half
            pop af
            ccf
            rr e
            jr nc,bits
            ld a,e
            ld (0D000h),a
            jp 0E7h         ; TAPIOF
    half:   ld b,0          ; waits for an edge; carry if that took long
    wait:   inc b
            in a,(0A2h)
            xor c
            jp p,wait
            xor c
            ld c,a
            ld a,31
            cp b
            ret"""
        for name in ("t.cas", "t.wav"):
            with self.subTest(name=name):
                self.assertEqual(self.run_code(loader, "--tape", name), " 167 \n")


if __name__ == "__main__":
    unittest.main()
