"""The built-in DOS: .com programs, the command interpreter, batch files and booting."""

import random
import subprocess
import unittest

from harness import ProgramTest

# Prints the command tail in brackets, and the drive and name of each default FCB.
ARGUMENTS = """
    ld hl,80h
    ld b,(hl)
    ld a,'['
    call put
    inc b
    jr more
tail: inc hl
    ld a,(hl)
    call put
more: djnz tail
    ld a,']'
    call put
    ld hl,5Ch
    call name
    ld hl,6Ch
name: ld a,(hl)
    add a,'0'
    ld b,12
next: call put
    inc hl
    ld a,(hl)
    djnz next
    ret
"""

# Copies the console to the console in capitals, up to 1Ah.
FILTER = """
next: ld c,8
    call 5
    cp 1Ah
    ret z
    cp 'a'
    jr c,keep
    sub 32
keep: call put
    cp 13
    ld a,10
    call z,put
    jr next
"""

PUT = """
put: push af
    push bc
    push hl
    ld e,a
    ld c,2
    call 5
    pop hl
    pop bc
    pop af
    ret
"""

# Writes one record of OUT.DAT, and closes it with the size lowered to 5.
WRITER = """
    ld de,fcb
    ld c,16h
    call 5
    ld de,fcb
    ld c,1Ah
    call 5
    ld de,fcb
    ld c,15h
    call 5
    ld a,5
    ld (fcb+16),a
    ld de,fcb
    ld c,10h
    jp 5
fcb: db 0,"OUT     DAT"
    ds 128
"""


class DosTest(ProgramTest):
    def program(self, name, source):
        return self.assemble(name, " org 100h\n" + source + PUT)

    def session(self, typed, *options):
        return self.basic(typed, "--dos", "--disk", ".", *options)

    def read(self, name):
        return (self.folder / name).read_bytes()


class ProgramsTest(DosTest):
    def test_arguments(self):
        program = self.program("a-long-name.com", ARGUMENTS)
        self.assertEqual(self.basic("", program, "--", "b:in*.t", "Two", "/x"),
                         "[ b:in*.t Two /x]2IN??????T  0TWO        ")
        self.assertEqual(self.basic("", program, "--machine", "msx1"), "[]0           0           ")

    def test_a_filter_gets_an_end_mark(self):
        self.assertEqual(self.basic("one\ntwo\n", self.program("up.com", FILTER)), "ONE\nTWO\n")

    def test_each_way_out_ends_the_run(self):
        for ending in " ret", " rst 0", " ld c,0\n call 5":
            with self.subTest(ending):
                program = self.program("end.com", f" ld a,'x'\n call put\n{ending}\n ld a,'y'\n jp put")
                self.assertEqual(self.basic("DIR\n", program), "x")

    def test_the_cpm_bios_table(self):
        source = " ld hl,(1)\n ld de,9\n add hl,de\n ld c,'!'\n jp (hl)"
        self.assertEqual(self.basic("", self.program("bios.com", source)), "!")

    def test_calls_and_interrupts_keep_off_a_small_stack_in_page_0(self):
        source = """
            ld sp,stack
            ld e,'a'
            ld c,2
            call 5
            ld a,(0FC9Eh)
            ld b,a
            halt
            halt
            ld a,(0FC9Eh)
            sub b
            ld hl,guard
            add a,(hl)
            ld sp,8000h
            call put
            rst 0
            org $+32
        guard: db '0'
            ds 2
        stack:"""
        self.assertEqual(self.basic("", self.program("stack.com", source)), "a2")

    def test_inter_slot_calls_put_the_ram_back(self):
        source = """
            ld a,'m'
            rst 30h
            db 0
            dw 0A2h      ; CHPUT
            ld c,20h
            rst 30h
            db 83h
            dw 1F5h      ; REDCLK, in the SUB-ROM
            add a,'a'-10
            jp put"""
        self.assertEqual(self.basic("", self.program("slots.com", source)), "ma")

    def test_closing_takes_the_size_from_the_fcb(self):
        self.basic("", self.program("write.com", WRITER))
        self.assertEqual(self.read("OUT.DAT"), b"\0OUT ")

    def test_a_protected_file_is_asked_about_and_left_whole(self):
        self.write("OUT.DAT", "mine")
        done = self.ttymsx(self.program("write.com", WRITER), typed="ra")
        self.assertEqual((done.returncode, done.stdout.count("Write protect error writing drive A")), (1, 2))
        self.assertEqual(self.read("OUT.DAT"), b"mine")

    def test_a_program_may_take_disk_errors_itself(self):
        source = " ld hl,vector\n ld (0F323h),hl\n call write\n jp put\nvector: dw $+2\n ld a,c\n add a,'0'\n" \
                 " ld (0200h),a\n ld c,0\n ret\nwrite: ld de,fcb\n ld c,16h\n call 5\n ld a,(0200h)\n ret\n" \
                 'fcb: db 0,"NEW     DAT"\n ds 25'
        done = self.ttymsx(self.program("own.com", source), "--disk", ".", "--read-only")
        self.assertEqual((done.returncode, done.stdout), (0, "1"))

    def test_too_large_a_program(self):
        done = self.ttymsx(self.write("big.com", bytes(0xF000)))
        self.assertEqual((done.returncode, done.stdout), (1, "Program too big to fit in memory\n"))

    def test_too_small_a_machine(self):
        done = self.ttymsx(self.program("up.com", FILTER), "--machine", "msx1", "--ram", "32")
        self.assertEqual((done.returncode, done.stderr), (2, "ttymsx: DOS needs 64K of RAM\n"))

    def test_ctrl_stop_ends_a_program_that_only_prints(self):
        self.program("LOOP.COM", "again: xor a\n call put\n jr again")
        script = self.write("keys", 'type "loop\\n"\nwait frames 30\npress ctrl+stop\nwait frames 30\n')
        self.assertEqual(self.session("", "--script", script, "--seconds", "20"), "A>loop\n^C\nA>")

    def test_a_state_saved_in_a_wait_goes_on(self):
        self.program("UP.COM", FILTER.replace("cp 1Ah\n    ret z", "cp 1Ah\n    jr z,next"))
        self.assertIn("AB", self.session("up\nab", "--save-state", "state"))
        self.assertEqual(self.basic("cd", "--disk", ".", "--load-state", "state"), "CD")

    def test_random_calls_harm_only_the_guest(self):
        chance = random.Random(1)
        source = " ld hl,ignore\n ld (0F323h),hl\n"
        for _ in range(600):
            function = chance.choice([*range(0x0C, 0x15), *range(0x16, 0x1A), *range(0x1B, 0x33)])
            source += (f" ld a,{chance.choice([0, 1, 63, 64, 127, 255])}\n ld (fcb+{chance.randrange(12, 37)}),a\n"
                       f" ld de,8000h\n ld c,1Ah\n call 5\n ld de,fcb\n ld hl,{chance.choice([0, 1, 2])}\n"
                       f" ld c,{function}\n call guarded\n")
        source += """ ld a,'k'
            jp put
        guarded: xor a   ; keep records clear of page 3, and the FCB off the console
            ld (fcb+15),a
            ld (fcb+24),a
            jp 5
        ignore: dw $+2
            ld c,0
            ret
        fcb: db 0,"FUZZ    DAT"
            ds 25"""
        done = self.ttymsx(self.program("fuzz.com", source))
        self.assertEqual((done.returncode, done.stdout), (0, "k"))


class InterpreterTest(DosTest):
    def setUp(self):
        super().setUp()
        self.write("A.TXT", b"one\r\n")
        self.write("B.TXT", b"two\r\n\x1ajunk")

    def test_dir(self):
        self.assertRegex(self.session("dir a\n"),
                         r"^A>dir a\nA        TXT       5 \d\d-\d\d-\d\d [ 1]\d:\d\d[ap]\n"
                         r"    1 file +\d+ bytes free\nA>$")
        self.assertIn("\nA        TXT B        TXT\n    2 files", self.session("DIR .TXT/W\n"))
        self.assertIn("File not found", self.session("DIR *.COM\n"))

    def test_type_stops_at_the_end_mark(self):
        self.assertEqual(self.session("TYPE B.TXT\n"), "A>TYPE B.TXT\ntwo\nA>")

    def test_copy(self):
        self.session("COPY B.TXT BINARY\nCOPY/A B.TXT TEXT\nCOPY A.TXT+B.TXT JOINED\nCOPY /B *.TXT ALL\n"
                     "COPY *.TXT X?.*\nCOPY ?.TXT ?2.OLD\nCOPY CON TYPED\nhi\n\x1aCOPY A.TXT+TYPED\n")
        expected = {"BINARY": b"two\r\n\x1ajunk", "TEXT": b"two\r\n\x1a", "JOINED": b"one\r\ntwo\r\n\x1a",
                    "ALL": b"one\r\ntwo\r\n\x1ajunk", "A2.OLD": b"one\r\n", "TYPED": b"hi\r\n\x1a",
                    "A.TXT": b"one\r\nhi\r\n\x1a"}
        self.assertEqual({name: self.read(name) for name in expected}, expected)

    def test_copy_loses_nothing(self):
        printed = self.session("COPY A.TXT A.TXT\nCOPY A.TXT+B.TXT B.TXT\nCOPY A.TXT+NONE B.TXT\nCOPY NONE B.TXT\n")
        self.assertEqual((printed.count("onto itself"), printed.count("File not found")), (2, 2))
        self.assertEqual((self.read("A.TXT"), self.read("B.TXT")), (b"one\r\n", b"two\r\n\x1ajunk"))

    def test_copy_to_the_printer_and_to_another_drive(self):
        (self.folder / "second").mkdir()
        printed = self.session("COPY B.TXT PRN\nCOPY A.TXT B:\nB:\nTYPE A.TXT\n",
                               "--disk", "second", "--printer", "paper")
        self.assertEqual(self.read("paper"), b"two\r\n")
        self.assertTrue(printed.endswith("B>TYPE A.TXT\none\nB>"), printed)

    def test_rename_and_delete(self):
        self.session("REN *.TXT *.OLD\nERASE A.OLD\nDEL *.*\nn")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["B.OLD"])
        self.session("DEL *.*\ny")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_date_and_time(self):
        printed = self.session("DATE 2-29-88\nDATE\n2/30/88\n\nTIME 1:16P\nTIME\n\nTIME 24\n")
        for text in "Current date is Mon 02-29-1988", "Invalid date", "Current time is  1:16:0", "Invalid time":
            self.assertIn(text, printed)

    def test_mode(self):
        for width, mode in (80, 0), (32, 1):
            with self.subTest(width):
                self.session(f"MODE {width}\n", "--dump-memory", "memory")
                self.assertEqual((self.read("memory")[0xF3B0], self.read("memory")[0xFCAF]), (width, mode))

    def test_mistakes(self):
        printed = self.session("NONE\nK:\nMODE 81\nTYPE\n")
        self.assertEqual(printed.splitlines()[1::2], ["Bad command or file name", "Invalid drive specification",
                                                      "Invalid parameter", "File name missing"])

    def test_the_template(self):
        # Down copies the old line; SELECT copies up to a letter, and DEL skips one; ESC starts again.
        self.program("S.COM", ARGUMENTS)
        printed = self.session("s abc\n\x1f\bd\n\x18b\x7f\x1f\njunk\x1b\x1c\x1c\x12x\x1f\n")
        self.assertEqual([line[:line.index("]")] for line in printed.split("[")[1:]], [" abc", " abd", " ad", " xad"])

    def test_batch_files(self):
        self.program("SHOW.COM", ARGUMENTS)
        self.write("FIRST.BAT", "REM %0 100%%\nSHOW %2\nPAUSE\nSECOND %1\nREM never\n")
        self.write("SECOND.BAT", b"TYPE %1\r\n\x1aREM never")
        self.assertEqual(self.session("first a.txt z\n ").splitlines(),
                         ["A>first a.txt z", "A>REM first 100%", "A>SHOW z", "[ z]0Z          0           ", "A>PAUSE",
                          "Strike a key when ready... ", "A>SECOND a.txt", "A>TYPE a.txt", "one", "A>"])

    def test_ctrl_c_ends_a_batch_file_if_the_user_agrees(self):
        self.write("WAIT.BAT", "PAUSE\nREM after\n")
        self.assertNotIn("after", self.session("WAIT\n\x03y"))
        self.assertIn("after", self.session("WAIT\n\x03n"))

    def test_to_basic_and_back(self):
        self.write("P.BAS", '10 PRINT "running":CALL SYSTEM("TYPE A.TXT")\n')
        self.assertEqual(self.session("BASIC P.BAS\nBASIC\nPRINT 7\nCALL SYSTEM\n"),
                         "A>BASIC P.BAS\nrunning\none\nA>BASIC\n 7 \nA>")

    def test_call_system_needs_dos(self):
        self.assertIn("Illegal function call", self.ttymsx(typed="CALL SYSTEM\n").stderr)


class BootTest(DosTest):
    LOADER = """ org 0C01Eh
        ret nc
        ld de,fcb
        ld c,0Fh
        call 0F37Dh
        inc a
        jp z,4022h
        ld de,100h
        ld c,1Ah
        call 0F37Dh
        ld hl,1
        ld (fcb+14),hl
        ld hl,3F00h
        ld de,fcb
        ld c,27h
        call 0F37Dh
        jp 100h
    fcb: db 0,"MSXDOS  SYS"
        ds 25"""

    def image(self, *names, boot=None):
        subprocess.run(["mformat", "-C", "-f", "720", "-i", "d.dsk", "::"], cwd=self.folder, check=True)
        subprocess.run(["mcopy", "-i", "d.dsk", *names, "::"], cwd=self.folder, check=True)
        if boot:
            with open(self.folder / "d.dsk", "r+b") as image:
                image.seek(0x1E)
                image.write(self.assemble("boot.bin", boot).read_bytes())
        return "d.dsk"

    def setUp(self):
        super().setUp()
        self.write("AUTOEXEC.BAT", "REM started\r\n")
        self.write("COMMAND.COM", b"\x76")
        self.assemble("MSXDOS.SYS",
                      ' org 100h\n ld de,text\n ld c,9\n call 0F37Dh\n ld c,7\n jp 0F37Dh\ntext: db "own$"')

    def test_ours_stands_in_for_the_system_files(self):
        image = self.image("MSXDOS.SYS", "COMMAND.COM", "AUTOEXEC.BAT", boot=self.LOADER)
        self.assertEqual(self.basic("COMMAND\n", image), "A>REM started\nA>COMMAND\nA>")

    def test_a_read_only_file_is_refused_in_words(self):
        image = self.image("COMMAND.COM", "MSXDOS.SYS")
        subprocess.run(["mattrib", "-i", image, "+r", "::COMMAND.COM"], cwd=self.folder, check=True)
        for command in "DEL COMMAND.COM", "COPY MSXDOS.SYS COMMAND.COM":
            self.assertEqual(self.basic(command + "\n", "--dos", "--disk", image),
                             f"A>{command}\nFile is read-only\nA>")

    def test_a_loader_that_only_has_the_name_is_run(self):
        self.assertEqual(self.basic("", self.image("MSXDOS.SYS", boot=self.LOADER)), "own")

    def test_autoexec_bat_needs_no_boot_code(self):
        self.assertEqual(self.basic("", self.image("AUTOEXEC.BAT")), "A>REM started\nA>")

    def test_autoexec_bat_runs_only_from_a_named_drive(self):
        self.assertEqual(self.basic("", "--dos"), "A>")
        self.assertEqual(self.basic("PRINT 1\n"), " 1 \n")

    def test_format(self):
        printed = self.basic("FORMAT\na DIR\n", self.image("AUTOEXEC.BAT"))
        self.assertIn("Format complete\nA>DIR\nFile not found", printed)


if __name__ == "__main__":
    unittest.main()
