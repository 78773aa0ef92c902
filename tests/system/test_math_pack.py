"""The Math-Pack's entries that no recorded case calls."""

import unittest

from harness import ProgramTest

KEEP_HL = "ld (0D000h),hl\n ret"
HL = "PEEK(&HD000)+256*PEEK(&HD001)"


class MathPackTest(ProgramTest):
    def usr(self, source, items):
        """Output and errors of printing `items`, with the source as USR."""
        self.assemble("code.bin", f" org 0C000h-7\n db 0FEh\n dw 0C000h,last,0C000h\n {source}\nlast: nop")
        done = self.ttymsx(typed=f'WIDTH 80:CLEAR 200,&HC000:BLOAD"code.bin":DEFUSR=&HC000:PRINT {items}\n')
        return " ".join((done.stdout + done.stderr).split())

    def test_integer_operations(self):
        for entry, left, right, result in (("3172h", 5, -7, "-2"), ("3172h", 32767, 1, "32768"),
                                           ("3167h", 5, 7, "-2"), ("3193h", 300, 300, "90000"),
                                           ("31E6h", -7, 2, "-3"), ("323Ah", -7, 2, "-1"),
                                           ("31E6h", 1, 0, "Division by zero")):
            with self.subTest(entry=entry, left=left):
                self.assertEqual(self.usr(f"ld de,{left}\n ld hl,{right}\n jp {entry}", "USR(0)"), result)
        self.assertEqual(self.usr(f"ld de,6\n ld hl,7\n call 3193h\n {KEEP_HL}", f"USR(0);{HL}"), "42 42")

    def test_unsigned_multiplication(self):
        source = f"ld de,(0F7F8h)\n ld bc,255\n call 314Ah\n ex de,hl\n {KEEP_HL}"
        self.assertEqual(self.usr(source, f"USR(257);{HL};USR(258)"), "257 65535 Subscript out of range")

    def test_conversions(self):
        for entry, results in (("2F8Ah", "-2 3"), ("2FB2h", "-2.66667 3"), ("303Ah", "-2.6666666666667 3"),
                               ("30BEh", "-2 3")):
            with self.subTest(entry=entry):
                self.assertEqual(self.usr(f"jp {entry}", "USR(-8/3);USR(3)"), results)

    def test_double_operands(self):
        self.assertEqual(self.usr("call 2C4Dh\n jp 37D7h", "USR(3#);USR(20#)"), "27 1.048576E+26")
        self.assertEqual(self.usr("call 2C4Dh\n call 2E8Dh\n jp 289Fh", "USR(3#)"), "-1")

    def test_moves_by_type_keep_every_type(self):
        source = "ld hl,0D000h\n call 2F10h\n ld hl,0D000h\n call 2EEFh\n call 2E97h\n"
        source = f"push af\n {source} pop af\n ld (0F663h),a\n jp 2F05h"
        self.assertEqual(self.usr(source, "USR(-300);USR(1.5);USR(1/3)"), "-300 1.5 .33333333333333")

    def test_text_to_number(self):
        source = f'ld hl,text\n call 3299h\n ld l,(hl)\n ld h,0\n {KEEP_HL}\ntext: db "-1 2.5E1,7",0'
        self.assertEqual(self.usr(source, f"USR(0);CHR$({HL})"), "-125 ,")


if __name__ == "__main__":
    unittest.main()
