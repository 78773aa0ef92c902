"""Graphics beyond the recorded cases: random figures against plain models, and what the reference could not show."""

import random
import unittest

from harness import ProgramTest

WIDTH, HEIGHT = 256, 212


def clamp(point, height=HEIGHT):
    return min(max(point[0], 0), WIDTH - 1), min(max(point[1], 0), height - 1)


def line_dots(start, end, height=HEIGHT):
    (x1, y1), (x2, y2) = clamp(start, height), clamp(end, height)
    if y1 >= y2:
        x1, y1, x2, y2 = x2, y2, x1, y1
    across, down, sign = abs(x2 - x1), y2 - y1, 1 if x2 >= x1 else -1
    long, short = max(across, down), min(across, down)
    steps = [(i, (i * short + long // 2) // long if long else 0) for i in range(long + 1)]
    return {(x1 + sign * b, y1 + a) if down > across else (x1 + sign * a, y1 + b) for a, b in steps}


def region(start, border):
    found, waiting = set(), [start]
    while waiting:
        x, y = dot = waiting.pop()
        if dot not in found and dot not in border and clamp(dot) == dot:
            found.add(dot)
            waiting += [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
    return found


def random_lines(seed, count):
    chance = random.Random(seed)
    return [[(chance.randint(-40, 300), chance.randint(-40, 250)) for _ in range(2)] for _ in range(count)]


def line_statements(lines, colour):
    return ["LINE(%d,%d)-(%d,%d),%d" % (*start, *end, colour) for start, end in lines]


class GraphicsTest(ProgramTest):
    def vram(self, statements, *options):
        program = self.write("p.bas", "".join(f"{n + 1} {text}\n" for n, text in enumerate(statements)))
        self.basic("", program, "--dump-vram", "vram", *options)
        return (self.folder / "vram").read_bytes()

    def dots(self, statements, colour, *options):
        """The dots of one colour that the statements leave in SCREEN 8."""
        vram = self.vram(["COLOR 15,0:SCREEN 8", *statements], *options)
        return {(i % WIDTH, i // WIDTH) for i in range(WIDTH * HEIGHT) if vram[i] == colour}

    def call(self, mode, source, then):
        """Runs machine code in a mode, and gives the numbers that BASIC then prints."""
        self.assemble("T.BIN", f" org 0C000h-7\n db 0FEh\n dw 0C000h,last-1,0C000h\n{source}\n ret\nlast:")
        return self.basic(f'CLEAR 200,&HBFFF:SCREEN {mode}:BLOAD"T.BIN",R:{then}\n').split()

    def test_lines_by_the_vdp_follow_the_rule(self):
        lines = random_lines(1, 60)
        self.assertEqual(self.dots(line_statements(lines, 7), 7), set().union(*(line_dots(*ends) for ends in lines)))

    def test_lines_in_software_follow_the_rule(self):
        lines = random_lines(2, 12)
        vram = self.vram(["SCREEN 2", *line_statements(lines, 15)])

        def colour(x, y):
            at = y // 8 * 256 + x // 8 * 8 + y % 8
            return vram[0x2000 + at] >> 4 if vram[at] << x % 8 & 0x80 else vram[0x2000 + at] & 15

        self.assertEqual({(x, y) for x in range(WIDTH) for y in range(192) if colour(x, y) == 15},
                         set().union(*(line_dots(*ends, 192) for ends in lines)))

    def test_paint_fills_exactly_the_connected_region(self):
        chance = random.Random(3)
        specks = {(chance.randrange(WIDTH), chance.randrange(HEIGHT)) for _ in range(900)}
        lines = random_lines(4, 4)
        border = specks.union(*(line_dots(*ends) for ends in lines))
        start = next(dot for dot in [(x, 100) for x in range(120, WIDTH)] if dot not in border)
        statements = ["PSET(%d,%d),7" % dot for dot in specks] + line_statements(lines, 7)
        self.assertEqual(self.dots(statements + ["PAINT(%d,%d),9,7" % start], 9), region(start, border))

    def test_paint_has_room_for_a_comb(self):
        teeth = "FOR X=1 TO 255 STEP 2:LINE(X,1)-(X,211),7:NEXT"
        self.assertEqual(len(self.dots([teeth, "PAINT(0,211),9,7"], 9)), WIDTH + 128 * 211)

    def test_the_last_fill_is_finished_when_the_run_ends(self):
        for ending in "END", "GOTO 3", "A$=INPUT$(1)", "CALL EXIT":
            with self.subTest(ending):
                self.assertEqual(len(self.dots(["LINE(0,0)-(255,211),9,BF", ending], 9)), WIDTH * HEIGHT)

    def test_an_array_loses_what_passes_the_side(self):
        picture = ["DIM A%(40)", "LINE(0,0)-(7,3),1,BF:LINE(0,0)-(0,3),9", "COPY(0,0)-(7,3) TO A%:CLS"]
        self.assertEqual(self.dots(picture + ["COPY A% TO (253,10):COPY A%,1 TO (2,20)"], 9),
                         {(253, 10 + y) for y in range(4)} | {(2, 20 + y) for y in range(4)})

    def test_a_picture_file_that_ends_early_is_drawn_as_far_as_it_goes(self):
        self.write("P.PIC", bytes([2, 0, 200, 0, 9, 9, 9]))
        self.assertEqual(self.dots(['COPY "P.PIC" TO (5,5)', "PSET(0,0),9"], 9), {(5, 5), (6, 5), (5, 6), (0, 0)})

    def test_kanji(self):
        rom = bytearray(0x40000)
        for index in 1025, 4096 + 97:  # 3021h, the first of level 1, and 5121h
            rom[index * 32], rom[index * 32 + 31] = 0x80, 0x01
        self.write("kanji.rom", rom)
        statements = ["PUT KANJI(10,10),&H3021,9:PUT KANJI,&H5121,9", "PUT KANJI(0,40),&H3021,9,,2"]
        self.assertEqual(self.dots(statements, 9, "--kanji", "kanji.rom"),
                         {(10, 10), (25, 25), (26, 10), (41, 25), (15, 47)})

    def test_set_video(self):
        printed = self.basic("FOR M=3 TO 0 STEP -1:SET VIDEO M:PRINT VDP(10) AND 48;VDP(9) AND 32;:NEXT\n"
                             "SET VIDEO ,,1,,2:PRINT VDP(9) AND 16;PEEK(&HFAF7) AND 3\n", "--width", "80")
        self.assertEqual(printed.split(), "32 0 16 0 16 32 0 0 16 2".split())

    def test_modes_and_pages_need_their_vram(self):
        done = self.ttymsx("--vram", "64", typed="SCREEN 7\nSCREEN 5:SET PAGE 1,1:PRINT 1:SET PAGE 2\n")
        self.assertEqual((done.stdout.split(), done.stderr.count("Illegal function call")), (["1"], 2))

    def test_scanr_and_scanl_paint_to_the_border(self):
        source = """
            ld a,9
            call 11Ah    ; SETATR
            call 129h    ; PNTINI
            ld bc,20
            call place
            call 120h    ; SETC
            ld bc,12
            call place
            ld b,1
            ld de,1
            call 12Ch    ; SCANR
            ld (0C100h),hl
            ld bc,12
            call place
            call 12Fh    ; SCANL
            ld (0C102h),hl
            ret
        place:
            ld de,5
            jp 111h      ; MAPXYC"""
        for mode in 2, 5:
            with self.subTest(mode):
                self.assertEqual(
                    self.call(mode, source, "PRINT PEEK(&HC100);PEEK(&HC102);POINT(0,5);POINT(19,5);POINT(21,5)"),
                    "8 12 9 9 4".split())

    def test_wild_arguments_and_work_area_harm_only_the_guest(self):
        chance = random.Random(5)
        forms = ["PSET(#,#),#", "LINE(#,#)-STEP(#,#),,BF", "LINE-(#,#),,B", "CIRCLE(#,#),#,,-1,-2,#", "PAINT(#,#),1,#",
                 'DRAW"S255A#M+#,#E#"', "COPY(#,#)-(#,#)TO(#,#),#", "A%(0)=#:A%(1)=#:COPY A%,#TO(#,#)",
                 "PUT SPRITE #,(#,#),#,#", 'SPRITE$(#)="x"', 'PRESET(#,#):PRINT#1,"x"', "A=POINT(#,#)", "SCREEN #,#",
                 "POKE &HFAF6,#", "POKE &HFCAF,#", "POKE &HF3CC,#", "POKE &HF40E,#", "VDP(#)=#", "PUT KANJI(#,#),#"]
        numbers = [0, 1, 2, 3, 4, 5, 6, 7, 8, 191, 211, 255, 511, -1, 32767, -32768]
        lines = ['DIM A%(9):OPEN"GRP:"AS 1:ON ERROR GOTO 9999']
        for _ in range(400):
            first, *rest = chance.choice(forms).replace("#1", "\0").split("#")
            lines.append((first + "".join(str(chance.choice(numbers)) + part for part in rest)).replace("\0", "#1"))
        program = "".join(f"{n + 1} {text}\n" for n, text in enumerate(lines)) + "9998 CALL EXIT(7)\n9999 RESUME NEXT\n"
        for machine in "msx1", "msx2":
            with self.subTest(machine):
                self.assertEqual(self.ttymsx(self.write("p.bas", program), "--machine", machine).returncode, 7)


if __name__ == "__main__":
    unittest.main()
