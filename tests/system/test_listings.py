"""A listing in any form is the same program, whether it is a FILE, piped in or loaded."""

import subprocess
import unittest

from harness import PROGRAM, ProgramTest

CLEAN = '10 A$="é♥"\n20 PRINT A$;LEN(A$) \'x\n'
RESULT = "é♥ 3 \n"
TOKENIZED = (b'\xFF\x0E\x80\x0A\0A$\xEF"\x82\x01\x43"\0'
             b'\x23\x80\x14\0\x91 A$;\xFF\x92(A$) :\x8F\xE6x\0\0\0')
FORMS = {
    "LF": CLEAN.encode(),
    "CR LF and 1Ah": CLEAN.replace("\n", "\r\n").encode() + b"\x1A",
    "CR, the last one missing": CLEAN.replace("\n", "\r")[:-1].encode(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": ("\uFEFF" + CLEAN).encode("utf-16-le"),
    "UTF-16, big-endian": ("\uFEFF" + CLEAN.replace("\n", "\r\n")).encode("utf-16-be"),
    "MSX bytes": CLEAN.encode().replace("é♥".encode(), b"\x82\x01\x43"),
    "untidy": '\n 20 print a$;len(a$) \'x\n10 end\n\n10 a$="é♥"\n'.encode(),
    "from a web page": "10\u00A0A$=“e\u0301♥”\n20 PRINT A$;LEN(A$) ’x\n".encode(),
    "tokenised": TOKENIZED,
}


class ListingTest(ProgramTest):
    def test_every_form_runs_lists_and_tokenises_alike(self):
        for name, contents in FORMS.items():
            self.write("p.bas", contents)
            with self.subTest(name, way="FILE"):
                self.assertEqual(self.basic("", "p.bas"), RESULT)
            with self.subTest(name, way="piped"):
                self.assertEqual(self.basic(contents), RESULT)
            with self.subTest(name, way="LOAD"):
                self.assertEqual(self.basic('LOAD"p.bas"\nLIST\n'), CLEAN)
            with self.subTest(name, way="--list"):
                self.assertEqual(self.basic("", "--list", "p.bas"), CLEAN)
            with self.subTest(name, way="--tokenize"):
                self.assertEqual(subprocess.check_output([PROGRAM, "--tokenize", self.folder / "p.bas"]), TOKENIZED)

    def test_a_foreign_character_is_a_question_mark_and_a_warning(self):
        self.write("p.bas", '10 REM\n20 PRINT "5€"\n')
        for done in (self.ttymsx("p.bas"), self.ttymsx(typed='10 REM\n20 PRINT "5€"\n')):
            self.assertEqual((done.returncode, done.stdout), (0, "5?\n"))
            self.assertRegex(done.stderr, r"^ttymsx: .*line 2: U\+20AC.*\n$")

    def test_warnings_do_not_flood_the_screen(self):
        warnings = self.ttymsx(typed="".join(f"{line} REM €\n" for line in range(1, 99))).stderr.splitlines()
        self.assertEqual(len(warnings), 11)
        self.assertIn("more lines", warnings[-1])

    def test_windows_text_gets_one_warning_and_msx_text_none(self):
        listing = self.write("p.bas", '10 REM\n20 PRINT "café"\n30 REM café\n'.encode("cp1252"))
        for done in (self.ttymsx(listing), self.ttymsx(typed=listing.read_bytes())):
            self.assertEqual((done.returncode, done.stdout), (0, "cafΘ\n"))
            self.assertRegex(done.stderr, r"^ttymsx: .*line 2: looks like Windows-1252.*\n$")
        self.assertEqual(self.basic(b'PRINT "caf\x82 sin \xE9"\n'), "café sin Θ\n")

    def test_a_bad_line_in_a_file_is_refused(self):
        for line, reason in (("PRINT 2", "has no line number"), ("20 REM" + "x" * 250, "is longer than 255")):
            self.write("p.bas", f"10 PRINT 1\n{line}\n")
            for arguments in ((), ("--list",), ("--tokenize",)):
                done = self.ttymsx(*arguments, "p.bas")
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(f"p.bas: line 2 {reason}", done.stderr)

    def test_a_line_of_255_characters_is_kept(self):
        listing = "10 REM" + "x" * 249 + "\n20 LIST\n"
        self.write("p.bas", listing)
        self.assertEqual(self.basic("", "p.bas"), listing)

    def test_a_first_link_of_80fe_is_no_byte_order_mark(self):
        listing = "10 REM" + "x" * 247 + "\n"
        self.assertEqual(self.basic(listing + 'SAVE"P"\nNEW\nLOAD"P"\nLIST\n'), listing)
        self.assertEqual((self.folder / "P").read_bytes()[:2], b"\xFF\xFE")

    def test_lines_in_any_order_fill_memory_and_no_more(self):
        lines = [f"{n * 7919 % 3001} GOTO {n}\n" for n in range(1, 2001)]
        self.write("p.bas", "".join(lines))
        self.assertEqual(self.basic('LOAD"p.bas"\nLIST\n'), "".join(sorted(lines, key=lambda s: int(s.split()[0]))))
        done = self.ttymsx(typed="".join(f"{n} REM{'x' * 240}\n" for n in range(1, 130)) + "LIST 1\n")
        self.assertEqual(done.stdout, f"1 REM{'x' * 240}\n")
        self.assertEqual(set(done.stderr.splitlines()), {"Out of memory"})

    def test_links_poked_into_a_loop_do_not_hang_the_host(self):
        for command in ("LIST 30", "RENUM", "DELETE 30", "30 END", "AUTO 30", "LIST"):
            with self.subTest(command):
                typed = f"10 GOTO 20\n20 END\nPOKE &H800B,1:POKE &H800C,&H80\n{command}\n"
                self.assertIn(self.ttymsx("--seconds", 5, typed=typed).returncode, (0, 1))


if __name__ == "__main__":
    unittest.main()
