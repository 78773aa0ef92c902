"""The bare hardware under C-BIOS and under ROMs of our own, and the peripherals that reach the host."""

import os
import random
import unittest
from pathlib import Path

import openmsx
from harness import ProgramTest

HERE = Path(__file__).parent
HEADER = 'org 4000h\n db "AB"\n dw start\n ds 12\nstart:\n'
ECHO_IN_CAPITALS = HEADER + " call 009Fh\n cp 'a'\n jr c,put\n sub 32\nput: call 00A2h\n jr start\n ds 8000h-$"

# Counts in HL for 512 frames, so that one cycle more or less in each interrupt shows as 28 counts.
COUNT_BETWEEN_INTERRUPTS = HEADER + """
        di
        ld a,0F7h               ; RAM in page 0
        out (0A8h),a
        ld a,0AAh
        ld (0FFFFh),a
        ld a,0C3h
        ld (38h),a
        ld hl,tick
        ld (39h),hl
        ld (0D0FFh),hl
        ld a,0D0h
        ld i,a
        im {mode}
        in a,(99h)
        ld bc,513
        ei
        halt
        ld hl,0
count:  inc hl
        jp count
tick:   in a,(99h)
        dec bc
        ld a,b
        or c
        ei
        ret nz
        di
        ld (0C000h),hl
        halt
        ds 8000h-$"""


@unittest.skipUnless(Path("/usr/share/cbios").is_dir(), "C-BIOS is not installed")
class Cbios(ProgramTest):
    def test_a_cartridge_has_the_same_console_on_every_firmware(self):
        cartridge = self.assemble("echo.rom", ECHO_IN_CAPITALS)
        for firmware in ("builtin", "cbios", "/usr/share/cbios"):
            for machine in ("msx1", "msx2"):
                with self.subTest(firmware=firmware, machine=machine):
                    printed = self.basic("hello Ok", cartridge, "--firmware", firmware, "--machine", machine)
                    self.assertEqual(printed, "HELLO OK")

    def test_typing_follows_the_roms_own_keyboard(self):
        cartridge = self.assemble("echo.rom", ECHO_IN_CAPITALS)
        text = "aab1!@[]_+*:;'=&^<>?/"
        script = self.write("keys.txt", f'wait seconds 8\ntype "{text}"\nwait seconds 4\n')
        for region in ("us", "eu", "jp"):
            printed = self.basic("", cartridge, "--firmware", "cbios", "--region", region, "--script", script)
            self.assertEqual(printed, text.upper(), region)

    def test_only_the_cartridge_is_heard(self):
        cartridge = self.assemble("beep.rom", HEADER + " call 00C0h\n ld a,'x'\n rst 18h\n jr $")
        self.assertEqual(self.basic("", cartridge, "--firmware", "cbios", "--seconds", 8), "x")

    @unittest.skipUnless(openmsx.PRESENT, "openMSX is not installed")
    def test_interrupts_take_as_long_as_on_openmsx(self):
        cartridges = [self.assemble(f"im{mode}.rom", COUNT_BETWEEN_INTERRUPTS.format(mode=mode)) for mode in (1, 2)]
        for cartridge, reference in zip(cartridges, openmsx.run(self.folder, cartridges, 16)):
            self.basic("", cartridge, "--firmware", "cbios", "--region", "jp", "--seconds", 16, "--dump-memory", "ram")
            got, want = (int.from_bytes(memory[0xC000:0xC002], "little")
                         for memory in ((self.folder / "ram").read_bytes(), reference.memory))
            self.assertAlmostEqual(got, want, delta=1, msg=cartridge.name)

    @unittest.skipUnless(openmsx.PRESENT, "openMSX is not installed")
    def test_r_counts_a_whole_start_up_as_on_openmsx(self):
        """On an MSX1, because an MSX2's start-up polls VDP commands, whose lengths here are averages."""
        cartridge = self.assemble("r.rom", HEADER + " ld a,r\n ld (0C000h),a\n jr $\n ds 8000h-$")
        reference, = openmsx.run(self.folder, [cartridge], 8, "msx1")
        self.basic("", cartridge, "--firmware", "cbios", "--machine", "msx1", "--region", "jp", "--seconds", 8,
                   "--dump-memory", "ram")
        self.assertEqual((self.folder / "ram").read_bytes()[0xC000], reference.memory[0xC000])

    def test_idle_psg_port_reads_bf(self):
        code = " di\n ld a,14\n out (0A0h),a\n in a,(0A2h)\n ld (0C000h),a\n jr $"
        self.basic("", self.assemble("psg.rom", HEADER + code), "--seconds", 8, "--dump-memory", "ram")
        self.assertEqual((self.folder / "ram").read_bytes()[0xC000], 0xBF)


class UsersRoms(ProgramTest):
    def setUp(self):
        super().setUp()
        (self.folder / "roms").mkdir()
        self.assemble("roms/b.bin", (HERE / "system_rom.asm").read_text())
        self.assemble("roms/a.bin", (HERE / "disk_rom.asm").read_text())
        self.firmware = ("--firmware", "roms")

    def test_the_console_is_heard_at_the_hooks(self):
        done = self.ttymsx(*self.firmware, "--no-disk", typed="POk\nX\nI\nreply\nP" + "long" * 20 + "\n")
        self.assertEqual(done.stdout, "Ok\n?reply\n" + "long" * 20 + "\n")
        self.assertEqual((done.returncode, done.stderr), (1, "Wrong\n"))

    def test_a_program_is_laid_in_ram_and_run(self):
        program = self.write("a.bas", "65 REM\n66 REM\n")
        self.assertEqual(self.basic("", *self.firmware, program), "B\n")

    def test_the_disk_rom_drives_the_controller(self):
        image = bytearray(720 * 1024)
        image[512:515] = b"\xF9\xFF\xFF"
        source = (5 * 9 + 2) * 512
        image[source:source + 512] = b"From the disk\0".ljust(512, b"!")
        disk = self.write("a.dsk", bytes(image))
        self.assertEqual(self.basic("D\n", *self.firmware, "--disk", disk, "--read-only"), "Protected\n")
        self.assertEqual(disk.read_bytes(), image)
        self.assertEqual(self.basic("D\n", *self.firmware, "--disk", disk), "From the disk\n")
        image[source + 512:source + 1024] = image[source:source + 512]
        self.assertEqual(disk.read_bytes(), image)


class Cartridges(ProgramTest):
    def test_the_debug_ports_print_to_standard_error(self):
        code = " ld a,63h\n out (2Eh),a\n ld a,'!'\n out (2Fh),a\n ld a,10\n out (2Fh),a\n jr $"
        done = self.ttymsx(self.assemble("debug.rom", HEADER + code), "--frames", 30)
        self.assertEqual((done.returncode, done.stdout, done.stderr), (0, "", "!\n"))

    def test_a_crash_names_the_guess_and_the_remedy(self):
        code = self.assemble("code.bin", HEADER + " ld (7800h),a\n di\n halt").read_bytes()
        cartridge = self.write("big.rom", code.ljust(128 * 1024, b"\xFF"))
        self.assertRegex(self.ttymsx(cartridge, "--frames", 60).stderr, "ascii8.*--mapper")
        self.assertEqual(self.ttymsx(cartridge, "--frames", 60, "--mapper", "ascii16").stderr, "")

    def test_random_bytes_harm_only_the_machine(self):
        for seed in range(8):
            cartridge = self.write("noise.rom", b"AB\x10\x40" + random.Random(seed).randbytes(128 * 1024 - 4))
            self.assertIn(self.ttymsx(cartridge, "--seconds", 10).returncode, (0, 1, 3), seed)


class Serial(ProgramTest):
    """The port is a FIFO, so what is sent comes back."""

    def setUp(self):
        super().setUp()
        os.mkfifo(self.folder / "loop")

    def looped(self, typed, *arguments):
        return self.basic(typed, "--serial", "loop", "--seconds", 60, *arguments)

    def test_a_file_goes_out_and_comes_back(self):
        printed = self.looped('''CALL COMINI("0:8N1N",9600)
            OPEN "COM:" AS 1:PRINT#1,"one,2":INPUT#1,A$,B:PRINT A$;B;LOC(1)
            PRINT#1,CHR$(26);CHR$(19);:FOR I=1 TO 50:NEXT:PRINT LOC(1);LOF(1);ASC(INPUT$(1,1))
            CALL COMSTAT(,S):PRINT HEX$(S AND &HFF8B)
            ''')
        self.assertEqual(printed, "one 2  0 \n 2  252  26 \n89\n")

    def test_more_than_the_buffer_holds_is_not_lost(self):
        printed = self.looped('''CALL COMINI("8N1N",19200):OPEN "COM0:" AS 1
            FOR I=0 TO 999:PRINT#1,CHR$(I AND 255);:NEXT
            FOR I=0 TO 999:E=E-(ASC(INPUT$(1,1))<>(I AND 255)):NEXT:PRINT E
            ''')
        self.assertEqual(printed, " 0 \n")

    def test_options_change_what_is_on_the_line(self):
        show = 'FOR I=1 TO 300:NEXT:FOR I=1 TO LOC(1):PRINT ASC(INPUT$(1,1));:NEXT:CLOSE\n'
        for letters, codes in (("7E1NNNNN", "65  13  10"), ("7E1NNNNS", "193  13  10"), ("8N1NNNA", "193  13"),
                               ("8N1NNA", "193  13  10  10")):
            printed = self.looped(f'CALL COMINI("{letters}"):OPEN "COM:" AS 1:PRINT#1,CHR$(193):{show}')
            self.assertEqual(printed.strip(), codes, letters)

    def test_xoff_holds_sending_until_the_time_out(self):
        typed = 'CALL COMINI(,9600,,1):OPEN "COM:" AS 1:PRINT#1,CHR$(19);"abcdef"\nCALL COMINI("9")\n'
        done = self.ttymsx("--serial", "loop", typed=typed)
        self.assertEqual(done.stderr, "Device I/O error\nIllegal function call\n")

    def test_a_byte_springs_the_trap(self):
        printed = self.looped('''10 OPEN "COM:" AS 1:CALL COM("0:",GOSUB 30):CALL COMON("0:"):PRINT#1,"x";
            20 GOTO 20
            30 PRINT INPUT$(1,1):END
            ''')
        self.assertEqual(printed, "x\n")

    def test_the_extended_bios_gives_its_table(self):
        self.assemble("com.com", '''org 100h
            ld hl,0C000h
            ld b,3
            ld de,0800h
            call 0FFCAh
            ld hl,format
            ld b,3
            ld ix,3
            call driver
            ld hl,0C100h
            ld c,32
            ld e,4
            ld ix,6
            call driver
            ld a,'Q'
            ld ix,15
            call driver
            ld ix,12
            call driver
            ld e,a
            ld c,2
            jp 5
    driver: push de
            ld de,(0C001h)
            add ix,de
            pop de
            ld iy,(0C000h-1)
            jp 001Ch
    format: db "8N1XNNNN"
            dw 9600,9600
            db 0''')
        self.assertEqual(self.looped("", "com.com"), "Q")
