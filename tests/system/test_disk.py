"""Disk BASIC on images and folders: other tools' view of them, the user's files, kills and damage."""

import os
import random
import re
import resource
import shutil
import signal
import subprocess
import time
import unittest

from harness import PROGRAM, ProgramTest

FSCK = shutil.which("fsck.fat", path=os.environ["PATH"] + ":/sbin:/usr/sbin")
FAT, ROOT = 512, 7 * 512


def write(name, text):
    return f'OPEN "{name}" FOR OUTPUT AS #1:PRINT #1,"{text}":CLOSE\n'


def show(name):
    return f'CLOSE:OPEN "{name}" FOR INPUT AS #1:LINE INPUT #1,A$:PRINT A$:CLOSE\n'


def stored(text):
    return text.encode() + b"\r\n\x1a"


def limit_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))


class DiskTest(ProgramTest):
    def mtools(self, tool, *arguments):
        return subprocess.run([tool, "-i", "a.dsk", *arguments], cwd=self.folder, check=True, capture_output=True,
                              env={**os.environ, "MTOOLS_SKIP_CHECK": "1"}).stdout

    def make_image(self, kilobytes=720, **files):
        """An image whose boot sector only returns."""
        image = self.folder / "a.dsk"
        image.unlink(missing_ok=True)
        self.mtools("mformat", "-C", "-f", str(kilobytes), "::")
        self.patch(0x1E, b"\xC9")
        for name, contents in files.items():
            self.write("copied", contents)
            self.mtools("mcopy", "copied", "::" + name)
            (self.folder / "copied").unlink()
        return image

    def patch(self, offset, data):
        with open(self.folder / "a.dsk", "r+b") as image:
            image.seek(offset)
            image.write(data)

    def assert_sound(self):
        """An MSX boot record has code where fsck.fat looks for a label, so only its other findings count."""
        done = subprocess.run([FSCK, "-n", "a.dsk"], cwd=self.folder, capture_output=True, errors="replace")
        self.assertRegex(done.stdout, r"a\.dsk: \d+ files")
        self.assertEqual([line for line in done.stdout.lower().splitlines() if line and not any(
            word in line for word in ("fsck.fat", "label", "unchanged", "a.dsk:"))], [])

    def errors(self, typed, *arguments, **options):
        """BASIC's messages, and the program's own hints."""
        lines = self.ttymsx(*arguments, typed=typed, **options).stderr.splitlines()
        return [x for x in lines if not x.startswith("ttymsx:")], [x for x in lines if x.startswith("ttymsx:")]

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())


@unittest.skipUnless(FSCK and shutil.which("mcopy"), "needs mtools and dosfstools")
class ImageTest(DiskTest):
    def test_mtools_reads_what_basic_writes(self):
        for kilobytes in (360, 720):
            self.make_image(kilobytes, **{"a long name.txt": "x", "another long one": "y"})
            self.basic('KILL "ALONGN~1.TXT":NAME "ANOTHE~1" AS "SHORT"\n'
                       'CALL MKDIR("SUB"):CALL MKDIR("SUB\\DEEP"):CALL CHDIR("SUB")\n'
                       'FOR I=1 TO 70:OPEN "F"+HEX$(I) FOR OUTPUT AS 1:PRINT #1,I:CLOSE:NEXT\n'
                       'KILL "F1?":BSAVE "BIG",0,30000,S:CALL CHDIR("\\")\n' + write("TOP.TXT", "top"),
                       "--disk", "a.dsk")
            self.assert_sound()
            self.assertEqual(self.mtools("mtype", "::SUB/F46"), stored(" 70 "))
            self.assertEqual(self.mtools("mtype", "::TOP.TXT"), stored("top"))
            self.assertEqual(self.mtools("mtype", "::SHORT"), b"y")
            self.assertEqual(len(self.mtools("mtype", "::SUB/BIG")), 30008)

    def test_basic_reads_what_mtools_writes_with_or_without_a_boot_record(self):
        text = "".join(f"line {i}\r\n" for i in range(3000))
        count = '10 OPEN "T" FOR INPUT AS 1\n20 LINE INPUT #1,A$:N=N+1:IF NOT EOF(1) THEN 20\n30 PRINT N;A$\n'
        for kilobytes in (360, 720):
            self.make_image(kilobytes, T=text)
            self.assertEqual(self.basic(count, "--disk", "a.dsk"), " 3000 line 2999\n")
        self.patch(0, bytes(512))
        self.assertEqual(self.basic(count, "--disk", "a.dsk"), " 3000 line 2999\n")

    def test_format_makes_an_empty_sound_disk(self):
        self.make_image(OLD="old")
        output = self.basic("CALL FORMAT\nA\nPRINT DSKF(0)\n" + write("NEW", "new"), "--disk", "a.dsk")
        self.assertTrue(output.endswith("Format complete\n 713 \n"))
        self.assert_sound()
        self.assertEqual(self.mtools("mdir", "-b"), b"::/NEW\n")

    def test_copy_between_an_image_and_a_folder(self):
        self.make_image(ONE="1", TWO="22")
        (self.folder / "b").mkdir()
        self.basic('COPY "A:*.*" TO "B:":CALL CHDRV("B:"):COPY "TWO" TO "A:THREE"\n', "--disk", "a.dsk", "--disk", "b")
        self.assertEqual((self.folder / "b" / "ONE").read_bytes(), b"1")
        self.assertEqual(self.mtools("mtype", "::THREE"), b"22")

    def test_damage_is_an_error(self):
        read = '10 OPEN "T" FOR INPUT AS 1\n20 A$=INPUT$(100,1):GOTO 20\n'
        image = self.make_image(T="x" * 5000)
        self.patch(FAT + 3, b"\x02")
        self.assertEqual(self.errors(read, "--disk", image)[0], ["Bad FAT in 20"])
        self.make_image(T="x" * 5000)
        self.patch(ROOT + 26, b"\xFF\x7F")
        self.assertEqual(self.errors(read, "--disk", image)[0], ["Bad FAT in 10"])
        self.make_image(T="x" * 5000)
        os.truncate(image, 9 * 1024)
        self.assertEqual(self.errors(read, "--disk", image)[0], ["Disk I/O error in 20"])

    def test_read_only_leaves_the_image_alone(self):
        before = self.make_image(T="t").read_bytes()
        errors, hints = self.errors('KILL "T"\nSAVE "P"\nDSKO$ 0,0\n', "--disk", "a.dsk", "--read-only")
        self.assertEqual(errors, ["Disk write protected"] * 3)
        self.assertIn("--read-only", hints[0])
        self.assertEqual((self.folder / "a.dsk").read_bytes(), before)

    def test_a_full_host_disk_leaves_the_image_whole(self):
        before = self.make_image(T="t").read_bytes()
        errors, _ = self.errors(write("T", "new"), "--disk", "a.dsk",
                                preexec_fn=limit_file_size)
        self.assertEqual(errors, ["Disk full"])
        self.assertEqual((self.folder / "a.dsk").read_bytes(), before)
        self.assertEqual(self.names(), ["a.dsk"])


@unittest.skipUnless(FSCK and shutil.which("mcopy"), "needs mtools and dosfstools")
class KillTest(DiskTest):
    """A long file is rewritten for ever, in a new letter each time, while a short one is saved again and again."""

    WRITER = ('10 MAXFILES=2\n'
              '20 N=(N+1) MOD 26:OPEN "BIG" FOR OUTPUT AS 1:FOR I=1 TO 200\n'
              '30 PRINT #1,STRING$(100,65+N);:IF I MOD 50=0 THEN OPEN "LOG" FOR OUTPUT AS 2:PRINT #2,"log":CLOSE 2\n'
              '40 NEXT:CLOSE:IF N=1 THEN PRINT "written"\n50 GOTO 20\n')
    OLD = b"A" * 20000 + b"\x1a"

    def kill_after(self, round_number, disk):
        with subprocess.Popen([PROGRAM, "--disk", disk, "--seconds", "20000"], cwd=self.folder,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
            writer.stdin.write(self.WRITER.encode())
            writer.stdin.close()
            self.assertEqual(writer.stdout.readline(), b"written\n")
            time.sleep(round_number * 0.002)
            writer.send_signal(signal.SIGKILL if round_number % 3 else signal.SIGTERM)

    def assert_whole(self, contents):
        self.assertTrue(contents == contents[:1] * 20000 + b"\x1a", f"a mixed file of {len(contents)} bytes")

    def test_files_in_a_folder_are_old_or_new(self):
        big = self.write("BIG", self.OLD)
        for round_number in range(24):
            self.kill_after(round_number, ".")
            self.assert_whole(big.read_bytes())

    def test_files_on_an_image_are_old_or_new(self):
        self.make_image(BIG=self.OLD)
        for round_number in range(24):
            self.kill_after(round_number, "a.dsk")
            self.assert_sound()
            self.assert_whole(self.mtools("mtype", "::BIG"))


class FolderTest(DiskTest):
    def test_the_guest_stays_inside(self):
        inside = self.folder / "inside"
        inside.mkdir()
        secret = self.write("SECRET", "secret\r\n")
        (inside / "PLAIN").write_text("plain\n")
        for name, target in ("OUT", "../SECRET"), ("UP", ".."), ("NOWHERE", "../MADE"), ("IN", "PLAIN"):
            (inside / name).symlink_to(target)
        os.link(secret, inside / "HARD")
        os.mkfifo(inside / "PIPE")
        names = ["../SECRET", "..\\SECRET", str(secret), "A:../SECRET", "UP/SECRET", "..", "OUT", "NOWHERE", "PIPE"]
        tries = [line for name in names for line in (
            show(name), write(name, "x"), f'KILL "{name}"\n', f'NAME "PLAIN" AS "{name}"\n',
            f'COPY "PLAIN" TO "{name}"\n', f'CALL CHDIR("{name}")\n', f'CALL MKDIR("{name}")\n')]
        tries.append('CALL CHDIR("UP")\n')
        done = self.ttymsx("--disk", inside, typed="".join(tries) + write("HARD", "x") + show("IN"))
        self.assertEqual(done.stdout, "plain\n")
        self.assertEqual(sum(not line.startswith("ttymsx:") for line in done.stderr.splitlines()), len(tries))
        self.assertEqual(secret.read_bytes(), b"secret\r\n")
        self.assertEqual(self.names(), ["SECRET", "inside"])

    def test_a_folder_that_was_not_named_keeps_its_files(self):
        mine = self.write("mine.txt", "mine\n")
        errors, hints = self.errors(write("MINE.TXT", "x") + 'KILL "MINE.TXT"\nNAME "MINE.TXT" AS "B"\n'
                                    'OPEN "MINE.TXT" FOR APPEND AS 1\nOPEN "MINE.TXT" AS 1:GET 1:PUT 1\n')
        self.assertEqual(errors, ["Disk write protected"] * 5)
        self.assertIn("--disk", hints[0])
        self.assertEqual(mine.read_bytes(), b"mine\n")
        self.basic(write("A", "1") + write("A", "2") + 'NAME "A" AS "B"\n' + write("C", "3") + 'KILL "C"\n')
        self.assertEqual(self.names(), ["B", "mine.txt"])

    def test_a_program_may_save_itself(self):
        program = self.write("a long name.bas", '10 save "a long name.bas",a\n')
        program.chmod(0o750)
        self.basic("", program.name)
        self.assertEqual(program.read_bytes(), stored('10 SAVE "a long name.bas",A'))
        self.assertEqual(program.stat().st_mode & 0o777, 0o750)

    def test_host_names_are_shortened(self):
        for name in "low.txt", "LOW.TXT", "long name one.text", "long name two.text", ".hidden", "ñ":
            self.write(name, name + "\n")
        self.assertEqual(self.basic("WIDTH 80:FILES\n").split("\n")[0].rstrip(),
                         "LONGNA~1.TEX LONGNA~2.TEX LOW     .TXT LOW~1   .TXT ñ")
        self.assertEqual(self.basic(show("LONGNA~2.TEX") + show("LOW~1.TXT") + show("Long Name One.text")),
                         "long name two.text\nlow.txt\nlong name one.text\n")

    def test_every_one_of_many_like_names_is_reached(self):
        for number in range(3000):
            self.write(f"photograph {number}.jpeg", "")
        self.basic('KILL "PH*.JPE"\n', "--disk", ".")
        self.assertEqual(self.names(), [])

    def test_wildcards_pass_over_each_file_once(self):
        self.write("A.A", "a")
        self.write("B.A", "b")
        self.basic('NAME "*.*" AS "*.B":COPY "*.*" TO "*.C"\n', "--disk", ".")
        self.assertEqual(self.names(), ["A.B", "A.C", "B.B", "B.C"])

    def test_a_full_host_disk_leaves_the_old_file(self):
        old = self.write("V", "old")
        errors, _ = self.errors('BSAVE "V",0,9000,S\nBSAVE "W",0,9000,S\n', "--disk", ".",
                                preexec_fn=limit_file_size)
        self.assertEqual(errors, ["Disk full"] * 2)
        self.assertEqual((old.read_bytes(), self.names()), (b"old", ["V"]))

    def test_the_exit_status_tells_of_a_loss_that_the_guest_could_not_see(self):
        def status(program):
            return self.ttymsx(typed=program, preexec_fn=limit_file_size).returncode
        self.assertEqual(status('10 ON ERROR GOTO 20:BSAVE "V",0,9000,S:STOP\n20 END\n'), 0)
        self.assertNotEqual(status('OPEN "V" AS 1:PUT 1,100\n'), 0)

    def test_a_file_left_open_is_finished(self):
        self.basic('10 OPEN "A" FOR OUTPUT AS 1:PRINT #1,"kept"\n')
        self.assertEqual((self.folder / "A").read_bytes(), stored("kept"))

    def test_directories(self):
        errors, _ = self.errors('_MKDIR("D"):_CHDIR("D")\n' + write("F", "f") + '_CHDIR("..")\n_MKDIR("D")\n'
                                '_RMDIR("D")\n_CHDIR("E")\n_MKDIR("E"):_RMDIR("E")\n')
        self.assertEqual(errors, ["Directory already exists", "File already exists", "Directory not found"])
        self.assertEqual((self.names(), (self.folder / "D" / "F").read_bytes()), (["D"], stored("f")))

    def test_the_ram_disk_is_drive_h(self):
        done = self.ttymsx(typed="_RAMDISK(40,S):PRINT S\n" + write("H:F", "f") + show("H:F") +
                           '_RAMDISK(16)\n_RAMDISK(0):FILES "H:"\n')
        self.assertEqual((done.stdout, done.stderr), (" 48 \nf\n", "RAM disk already exists\nBad drive name\n"))
        self.assertEqual(self.names(), [])

    def test_open_files_survive_a_save_state(self):
        self.write("IN", "".join(f"{i}\n" for i in range(600)))
        program = ('10 CALL MEMINI(32767):MAXFILES=3:OPEN "IN" FOR INPUT AS 1\n'
                   '20 OPEN "OUT" FOR OUTPUT AS 2:OPEN "MEM:M" FOR OUTPUT AS 3\n'
                   "30 INPUT #1,A:PRINT #2,A:PRINT #3,A:IF NOT EOF(1) THEN 30\n40 PRINT LOF(3):END\n")
        self.basic(program, "--seconds", "5", "--save-state", "state")
        self.basic("", "--load-state", "state", "--frames", "1", "--save-state", "state")
        whole = "".join(f" {i} \r\n" for i in range(600)).encode()
        self.assertLess((self.folder / "OUT").stat().st_size, len(whole))
        self.assertEqual(self.basic("", "--load-state", "state"), f" {len(whole)} \n")
        self.assertEqual((self.folder / "OUT").read_bytes(), whole + b"\x1a")


class MisuseTest(DiskTest):
    STATEMENTS = [
        'OPEN {f} FOR OUTPUT AS {n}', 'OPEN {f} FOR INPUT AS {n}', 'OPEN {f} FOR APPEND AS {n}', 'CLOSE {n}', 'CLOSE',
        'OPEN {f} AS {n} LEN={b}', 'PRINT #{n},STRING$({b},{b}),{w}', 'INPUT #{n},A,A$', 'LINE INPUT #{n},A$',
        'A$=INPUT$({b},{n})', 'A=EOF({n})+LOC({n})+LOF({n})', 'FIELD {n},{b} AS B$', 'GET {n},{w}', 'PUT {n},{b}',
        'KILL {f}', 'NAME {f} AS {f}', 'COPY {f} TO {f}', 'FILES {f},L', 'SAVE {f}', 'SAVE {f},A', 'MERGE {f}',
        'BSAVE {f},0,{w},S', 'BLOAD {f},S', '_MKDIR({f})', '_CHDIR({f})', '_RMDIR({f})', '_CHDIR("..")', '_MKILL({f})',
        '_MNAME({f} AS {f})', '_MEMINI({w})', '_RAMDISK({n}*16)', '_CHDRV("H:")', 'A$=DSKI$({n},{n}*3)', 'DSKO$ 2,{n}',
        'POKE VARPTR(#{n})+{n}*3,{n}', 'MAXFILES=3:CLEAR 999']
    NAMES = ["A", "B.X", "*.*", "?", "B:A", "B:D", "B:*", "H:A", "MEM:A", "MEM:B", "NUL", "CRT:", "D", "B:"]

    def test_file_statements_in_any_order_give_only_basic_errors(self):
        chance = random.Random(4)
        values = {"f": lambda: f'"{chance.choice(self.NAMES)}"', "n": lambda: chance.randrange(4),
                  "b": lambda: chance.randrange(256), "w": lambda: chance.randrange(20000)}
        lines = [re.sub(r"{(.)}", lambda field: str(values[field[1]]()), chance.choice(self.STATEMENTS))
                 for _ in range(4000)]
        (self.folder / "a").mkdir()
        self.write("b.dsk", bytes(360 * 1024))
        done = self.ttymsx("--disk", "a", "--disk", "b.dsk", typed="\n".join(lines) + '\nPRINT "survived"\n')
        self.assertEqual(done.returncode, 1, done.stderr[-2000:])
        self.assertTrue(done.stdout.endswith("survived\n"))


class TextTest(DiskTest):
    def test_load_takes_listings_as_people_have_them(self):
        clean = '10 PRINT "é"\n20 END\n'
        loose = '\n20\tend\n\t10 print “e\u0301”'
        forms = [clean.encode(), loose.encode("utf-8-sig"), loose.encode("utf-16"), clean.replace("\n", "\r").encode(),
                 clean.encode("cp437") + b"\x1a\n30 REM", ("#!/bin/ttymsx\n" + clean).encode()]
        for form in forms:
            self.write("p.bas", form)
            self.assertEqual(self.basic('LOAD "P.BAS"\nLIST\n'), clean)

    def test_a_program_too_large_leaves_none(self):
        self.write("P", b"\xff" + b"\x01\x80\x0a\x00\x8f\x00" * 6000)
        done = self.ttymsx(typed='LOAD "P"\nLIST\nPRINT 1\n')
        self.assertEqual((done.stdout, done.stderr), (" 1 \n", "Out of memory\n"))

    def test_con_makes_a_filter(self):
        self.write("f.bas", '10 OPEN "CON" FOR INPUT AS 1\n20 IF EOF(1) THEN END\n'
                            '30 LINE INPUT #1,A$:PRINT "<";A$;">":GOTO 20\n')
        for options in [], ["--no-disk"]:
            self.assertEqual(self.basic("a\n\né, b\r\nlast", "f.bas", *options), "<a>\n<>\n<é, b>\n<last>\n")

    def test_bload_may_overwrite_the_file_buffers(self):
        self.write("B", b"\xfe\x00\xa0\xff\xbf\x00\xa0" + bytes(0x1f00) + b"\x07" * 0x100)
        self.assertEqual(self.basic('CLEAR 200,&HA300:BLOAD "B":PRINT PEEK(&HBFFF)\n'), " 7 \n")


class PictureTest(DiskTest):
    def screenshot(self, palette):
        self.write("a picture.sc5", b"\xfe\x00\x00\x9f\x76\x00\x00" + b"\x22" * 0x6a00 + bytes(0xc80) + palette)
        self.basic("", "a picture.sc5", "--screenshot", "shot.png")
        return (self.folder / "shot.png").read_bytes()

    def test_a_picture_is_shown_with_its_palette_if_it_has_one(self):
        def drawn(setting):
            self.basic("", "-e", f"SCREEN 5:{setting}LINE (0,0)-(255,211),2,BF", "--screenshot", "drawn.png")
            return (self.folder / "drawn.png").read_bytes()
        self.assertEqual(self.screenshot(bytes(4) + b"\x73\x01" + bytes(26)), drawn("COLOR=(2,7,1,3):"))
        self.assertEqual(self.screenshot(bytes(32)), drawn(""))

    def test_a_binary_is_started_even_where_the_stack_was(self):
        self.assemble("high.bin", "org 0E000h-7\ndb 0FEh\ndw go,0EFFFh,go\ngo: ld a,'!'\njp 0A2h\nds 0F000h-$")
        self.assertEqual(self.basic("", "high.bin"), "!\n")


if __name__ == "__main__":
    unittest.main()
