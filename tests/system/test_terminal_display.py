"""What the full-screen display shows, in every style and environment."""

import base64
import re
import zlib

from pseudo_terminal import HALF_BLOCK, TerminalTest

WHITE, BLACK = "ffffff", "000000"
CIRCLE = "10 COLOR 15,1,8:SCREEN 2:CIRCLE(128,96),80:LINE(0,0)-(63,63),15,BF\n20 GOTO 20\n"


def count_cells(terminal, background):
    return sum(cell.bg == background and cell.data == " "
               for y in range(terminal.screen.lines) for cell in terminal.row(y))


class Text(TerminalTest):
    def test_the_prompt_is_characters_with_the_terminals_cursor_and_says_how_to_quit(self):
        terminal = self.at_prompt()
        terminal.expect(r"F12.*quit")
        terminal.send("ab")
        terminal.expect(" ab ")
        cursor = terminal.screen.cursor
        terminal.wait(lambda: not cursor.hidden and terminal.screen.buffer[cursor.y][cursor.x - 1].data == "b")
        terminal.expect_gone("F12")
        self.assertEqual(terminal.cell_at("Ok").fg, WHITE)
        self.assertNotIn(HALF_BLOCK, terminal.text)

    def test_every_character_has_its_unicode_form(self):
        program = '10 CLS:PRINT CHR$(1)+"C"+CHR$(130)+CHR$(227)+CHR$(219)+CHR$(145)+"."\n'
        self.running(program).expect("♥éπ█æ\\.")
        self.running(program, "--region", "jp").expect("水♣て.あ\\.")

    def test_text_2_blinks(self):
        terminal = self.running('10 WIDTH 80:CLS:PRINT"BLINK   STEADY":VDP(13)=&H1F:VDP(14)=&H11:VPOKE &H800,255\n')
        terminal.expect("BLINK")
        for background in (WHITE, terminal.cell_at("BLINK").bg):
            terminal.wait(lambda: terminal.cell_at("BLINK").bg == background)
        terminal.wait(lambda: terminal.cell_at("BLINK").bg != terminal.row(5)[0].bg)

    def test_a_redefined_font_is_text_until_the_window_holds_its_dots(self):
        terminal = self.running('10 SCREEN 1:VPOKE 65*8,255:PRINT"BANANA"\n20 GOTO 20\n')
        terminal.expect("BANANA")
        terminal.resize(256, 96)
        terminal.expect(HALF_BLOCK)

    def test_a_graphic_in_place_of_a_symbol_is_a_shade(self):
        self.running('10 SCREEN 1:FOR I=0 TO 7:VPOKE 1024+I,15:NEXT:PRINT"<"CHR$(128)">"\n20 GOTO 20\n').expect("<▒>")

    def test_a_programs_own_alphabet_is_found_among_its_tiles(self):
        self.running("10 DEFINT A-Z:SCREEN 2:F=PEEK(4)+256*PEEK(5)+65*8\n"
                     "20 FOR I=0 TO 207:B=PEEK(F+I):VPOKE 800+I,B\\2 OR B\\4 OR B\\8:VPOKE 8992+I,240+I MOD 2:NEXT\n"
                     '30 FOR I=0 TO 255:VPOKE 6144+I,0:NEXT:A$="QUICKFOX"\n'
                     "40 FOR I=1 TO 8:VPOKE 6144+I,ASC(MID$(A$,I))+35:NEXT\n50 GOTO 50\n",
                     "--speed", "8").expect("QUICKFOX")

    def test_sprites_make_a_picture_whose_tiles_stay_readable(self):
        terminal = self.running('10 SCREEN 1:PRINT"HIGH SCORE 100":SPRITE$(0)=STRING$(4,255)\n'
                                "20 PUT SPRITE 0,(96,95),15\n30 GOTO 30\n")
        terminal.expect("(?s)HIGH SCORE 100.*" + HALF_BLOCK)

    def test_a_small_window_follows_the_cursor(self):
        terminal = self.start(size=(24, 6))
        terminal.send("FOR I=1 TO 15:PRINT I*111:NEXT\r")
        terminal.expect(r"1665\s+Ok")


class Pictures(TerminalTest):
    def test_the_picture_has_its_shape_and_border_and_follows_resizes(self):
        terminal = self.running(CIRCLE)
        terminal.wait(lambda: count_cells(terminal, WHITE) == 16 * 8)
        self.assertIn(HALF_BLOCK, terminal.text)
        border, inside = terminal.row(12)[7].bg, terminal.row(12)[8].bg
        self.assertEqual((border[:2], inside, terminal.row(12)[71].bg, terminal.row(12)[72].bg),
                         ("ff", BLACK, BLACK, border))
        self.assertGreaterEqual(min(map(int, re.findall(rb"[34]8;5;(\d+)", terminal.received))), 16)
        terminal.resize(128, 53)
        terminal.wait(lambda: count_cells(terminal, WHITE) == 32 * 16)

    def test_drawn_text_is_readable_in_its_colour(self):
        terminal = self.running('10 COLOR 15,1,1:SCREEN 5:OPEN"GRP:"AS 1:PRESET(51,83):PRINT#1,"Game over!"\n'
                                "20 GOTO 20\n")
        terminal.expect("Game over!")
        self.assertEqual(terminal.cell_at("Game")[1:3], (WHITE, BLACK))

    def test_text_can_be_asked_for_as_pixels(self):
        terminal = self.start("--text", "pixels")
        terminal.expect(HALF_BLOCK)
        self.assertNotIn("Ok", terminal.text)

    def test_block_styles(self):
        self.running(CIRCLE, "--pixels", "quadrant").expect("[\u2596-\u259f]")
        self.running(CIRCLE, "--pixels", "sextant").expect("[\U0001fb00-\U0001fb3b]")
        terminal = self.running(CIRCLE, "--pixels", "ascii")
        terminal.wait(lambda: count_cells(terminal, WHITE) == 16 * 8)
        self.assertTrue(terminal.received.isascii())

    def test_colour_depths(self):
        for depth, wanted, unwanted in (("24bit", rb"38;2;", rb"8;5;"), ("16", rb"\[107m", rb"8;[25];"),
                                        ("none", "█".encode(), rb"\[(3[0-8]|4[0-8]|10\d)[;m]")):
            terminal = self.running(CIRCLE, "--colors", depth)
            terminal.wait(lambda: re.search(wanted, terminal.received) and HALF_BLOCK in terminal.text)
            self.assertNotRegex(bytes(terminal.received), unwanted)

    def test_sixels_fill_the_window_where_the_terminal_has_them(self):
        terminal = self.running(CIRCLE, "--pixels", "sixel", answers={"c": "?62;4c\x1b[6;20;10t"})
        terminal.wait(lambda: re.search(rb'\x1bP0;1q"1;1;512;384#0;2;100;100;100[^\x1b]*#0!128~', terminal.received))
        self.running(CIRCLE, "--pixels", "sixel").expect(HALF_BLOCK)

    def test_a_kitty_image_holds_every_dot_and_is_removed(self):
        def last_image():
            images = re.findall(rb"\x1b_Ga=T.*?m=0;[^\x1b]*\x1b\\", terminal.received)
            return images and zlib.decompress(base64.b64decode(b"".join(re.findall(rb";([^\x1b]*)", images[-1]))))

        terminal = self.running(CIRCLE, "--pixels", "kitty")
        terminal.wait(lambda: last_image() and last_image()[63 * 771:63 * 771 + 6] == b"\xff\xff\xff\0\0\0")
        self.assertEqual((len(last_image()), terminal.quit()), (256 * 192 * 3, 0))
        self.assertGreater(terminal.received.rfind(b"\x1b_Ga=d"), terminal.received.rfind(b"\x1b_Ga=T"))

    def test_print_screen_needs_no_terminal(self):
        done = self.ttymsx(self.write("circle.bas", CIRCLE), "--print-screen", env={"COLUMNS": "64"})
        lines = re.sub(r"\x1b\[[\d;]*m", "", done.stdout).splitlines()
        self.assertEqual(([len(line) for line in lines], set("".join(lines))), ([64] * 24, {" ", HALF_BLOCK}))
        self.assertTrue(done.stdout.startswith("\x1b[48;5;231m" + " " * 16 + "\x1b[48;5;16m"))


class Environments(TerminalTest):
    def assert_usable(self, mark, **options):
        terminal = self.running(CIRCLE, **options)
        terminal.wait(lambda: len(re.findall(mark, terminal.text)) > 20)
        terminal.send("\x03PRINT 6*7\r")
        terminal.expect(r"42\s+Ok")
        self.assertEqual(terminal.quit(), 0)
        self.assert_restored(terminal)
        return bytes(terminal.received)

    def test_a_locale_that_is_missing(self):
        for name in ("C", "xx_XX.UTF-8"):
            self.assert_usable(HALF_BLOCK, environment={"LC_ALL": name})

    def test_a_terminal_that_does_not_decode_utf_8(self):
        self.assert_usable("[][_\"'`,.]", environment={"LC_ALL": "C"}, answers={"6n": "2;3R"})

    def test_an_unknown_terminal(self):
        for name in ("xterm-unheard-of", "", "dumb"):
            self.assert_usable(HALF_BLOCK, environment={"TERM": name})

    def test_eight_colours_and_none(self):
        for name in ("xterm", "screen", "linux", "vt100"):
            self.assertNotIn(b"8;5;", self.assert_usable("[▀▄█]", environment={"TERM": name}))

    def test_a_terminal_that_answers_nothing(self):
        self.assert_usable(HALF_BLOCK, answers={"5n": None, "c": None})

    def test_the_smallest_window(self):
        terminal = self.running(CIRCLE, "--seconds", "2", "--speed", "8", size=(1, 1))
        self.assertEqual(terminal.finish(), 0)
