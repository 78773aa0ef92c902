"""Typing, game keys, pastes and the mouse, in full screen."""

import random

from pseudo_terminal import DOWN, F12, LEFT, RIGHT, UP, TerminalTest

KITTY = {"?u": "?31u"}
ECHO = '10 PRINT"READY"\n20 A$=INKEY$:IF A$>""THEN PRINT HEX$(ASC(A$));".";\n30 GOTO 20\n'
# Prints each new state of the cursor keys or a joystick as <direction fire>.
STICK = ('10 PRINT"READY";STICK({0})\n20 S$=HEX$(STICK({0}))+HEX$(-STRIG({0}))\n'
         '30 IF S$<>T$THEN PRINT"<"S$">";:T$=S$\n40 GOTO 20\n')
# Prints each key of the matrix that goes down as <row bit>.
MATRIX = """
        org 4000h
        db "AB"
        dw start
        ds 12
start:  call 006Ch              ; INITXT
        ld a,'!'
        call 00A2h
scan:   ld hl,0C000h
        ld c,0
row:    di
        ld a,c
        or 50h
        out (0AAh),a
        in a,(0A9h)
        ld b,(hl)
        ld (hl),a
        cpl
        and b
        ld e,a
        ld d,'0'
column: srl e
        call c,show
        inc d
        bit 3,d
        jr z,column
        inc hl
        inc c
        ld a,c
        cp 11
        jr nz,row
        jr scan
show:   ld a,c
        add a,'a'
        call 00A2h
        ld a,d
        jp 00A2h
"""


class KeysTest(TerminalTest):
    def ready(self, program, *arguments, **options):
        terminal = self.running(program, *arguments, **options)
        terminal.expect("READY")
        return terminal

    def expect_joined(self, terminal, text):
        """Whatever the line breaks."""
        terminal.wait(lambda: text in "".join(terminal.text.split()))


class Typing(KeysTest):
    def test_text_typed_before_the_prompt_or_in_a_burst_arrives_once_and_in_order(self):
        terminal = self.start()
        terminal.send('PRINT "aabbAA  11!!"+"é£ñ~"\r')
        terminal.expect(r"\n +aabbAA  11!!é£ñ~\s+Ok")

    def test_a_polling_program_gets_every_key_through_the_matrix(self):
        terminal = self.ready(ECHO)
        terminal.send("aaA  é" + LEFT + LEFT + "\x7f\x01\x1b[3~\x1b[F\x1b[H\t\r\x1b")
        self.expect_joined(terminal, "READY61.61.41.20.20.82.1D.1D.8.1.7F.18.B.9.D.1B.")

    def test_keys_sent_one_by_one_are_not_merged(self):
        terminal = self.ready(ECHO)
        for count in range(1, 6):
            terminal.send(" ")
            self.expect_joined(terminal, "READY" + "20." * count)
        terminal.send("z")
        self.expect_joined(terminal, "READY20.20.20.20.20.7A.")

    def test_the_editor_function_keys_and_graph(self):
        terminal = self.at_prompt()
        terminal.send(f"10 PRINT 12{LEFT}3\r\x1b[15~")
        terminal.expect(r"run\s+13\s+Ok")
        terminal.send(f"{UP}{DOWN}\x1b[5~[")
        terminal.expect("☺")

    def test_a_long_paste_loses_nothing(self):
        listing = "".join(f'{10 * n} S=S+{n}+LEN("some text in line {n:3}")\r\n' for n in range(1, 501))
        for before, after in (("\x1b[200~", "\x1b[201~"), ("", "")):
            terminal = self.at_prompt()
            terminal.send(before + listing + after + "9999 PRINT S\rRUN\r")
            terminal.expect(rf"RUN\s+{sum(range(501)) + 500 * 21}\s+Ok")

    def test_ctrl_c_overtakes_keys_that_nothing_reads(self):
        for unread in (1, 5000):
            terminal = self.ready('10 POKE &HF3F8,&H17:POKE &HF3F9,&HFC:PRINT"READY"\n20 GOTO 20\n',
                                  "--speed", "1", "--seconds", "25")
            terminal.send("x" * unread + "\x03")
            terminal.expect("Break in 20")

    def test_ctrl_d_quits_only_at_an_empty_prompt(self):
        terminal = self.at_prompt()
        terminal.send("PRINT 6\x04*7\r")
        terminal.expect(r"42\s+Ok")
        terminal.send("\x04")
        self.assertEqual(terminal.finish(), 0)

    def test_random_bytes_and_cut_off_sequences_do_no_harm(self):
        terminal = self.ready('10 ON STOP GOSUB 40:STOP ON:PRINT"READY"\n20 LINE INPUT A$\n'
                              '30 IF RIGHT$(A$,4)="done"THEN PRINT"STILL HERE"\n35 GOTO 20\n40 RETURN\n')
        chance = random.Random(5)
        pieces = [bytes([byte]) for byte in range(256) if byte not in b"\x03\x04\x1d"]
        pieces += [b"\x1b[", b"\x1b[1;", b"\x1b[<0;9", b"\x1b[200~", b"\x1b[?", b"\x1b[99999999999", b"\r"] * 4
        terminal.send(b"".join(chance.choices(pieces, k=1500)) + b"\r\x0cdone\r")
        terminal.expect("STILL HERE")
        self.assertEqual(terminal.quit(), 0)


class Games(KeysTest):
    def test_every_key_of_the_matrix_can_be_reached(self):
        terminal = self.start(self.assemble("matrix.rom", MATRIX))
        terminal.expect("!")
        menu = F12 + "k"
        keys = [*"0123456789-=\\[];'`,./", menu + "d", *"abcdefghijklmnopqrstuvwxyz", menu + "s", menu + "c", "\x1b[5~",
                menu + "a", "\x1b[6~", "\x1bOP", "\x1bOQ", "\x1bOR", "\x1bOS", "\x1b[15~", "\x1b", "\t", "\x1b[23~",
                "\x7f", "\x1b[F", "\r", " ", "\x1b[H", "\x1b[2~", "\x1b[3~", LEFT, UP, DOWN, RIGHT,
                *(menu + "n" + key for key in "*+/0123456789-,.")]
        seen = "!"
        for number, key in enumerate(keys):
            terminal.send(key)
            seen += chr(ord("a") + number // 8) + str(number % 8)
            self.expect_joined(terminal, seen)
        self.assertEqual(len(keys), 88)

    def test_a_key_is_held_for_a_time_and_fire_does_not_release_it(self):
        terminal = self.ready(STICK.format(0), "--key-hold", "1000")
        terminal.expect("<00>")
        terminal.send(RIGHT + RIGHT + " ")
        terminal.expect("<31>.*<00>")
        terminal.send(LEFT + RIGHT)
        terminal.expect("<00>.*<30><00>")

    def test_the_kitty_protocol_gives_real_presses_and_releases(self):
        terminal = self.ready(STICK.format(0), "--key-hold", "1", answers=KITTY)
        terminal.expect_bytes(b"\x1b[>31u")
        seen = ""
        for event, state in (("", "00"), (UP, "10"), (RIGHT, "20"), ("\x1b[32;;32u", "21"), ("\x1b[1;1:3A", "31"),
                             ("\x1b[32;1:3u", "30"), ("\x1b[O", "00")):
            terminal.send(event)
            seen += f"<{state}>"
            terminal.expect(seen)
        terminal.send("\x1b[57442;5u\x1b[99;5u\x1b[99;5:3u\x1b[57442;1:3u")
        terminal.expect("Break in")
        terminal.send("\x1b[57441;2u\x1b[55:47;2;47u\x1b[55:47;2:2;47u\x1b[55;2:3u\x1b[57441;1:3u\x1b[97;;97u")
        terminal.expect(" //a ")
        self.assertEqual(terminal.quit(), 0)
        self.assert_restored(terminal)

    def test_the_kitty_protocol_can_be_left_off(self):
        terminal = self.at_prompt("--no-kitty-keys", answers=KITTY)
        self.assertEqual(terminal.quit(), 0)
        self.assertNotIn(b"\x1b[>", terminal.received)

    def test_cursor_keys_and_space_as_joystick_1(self):
        terminal = self.ready(STICK.format(1), "--joystick-keys", "--key-hold", "1000")
        terminal.expect("<00>")
        terminal.send(DOWN + " ")
        terminal.expect("<51>.*<00>")

    def test_the_mouse(self):
        terminal = self.ready('10 PRINT"READY"\n20 A=PAD(12):X=X+PAD(13):Y=Y+PAD(14)\n'
                              '30 LOCATE 0,9:PRINT"AT";X;Y;STRIG(1):GOTO 20\n', "--port1", "mouse")
        terminal.expect_bytes(b"\x1b[?1006h")
        terminal.expect("AT 0  0  0")
        terminal.send("\x1b[<35;30;10M\x1b[<35;35;8M\x1b[<0;35;8M")
        terminal.expect("AT 32 -16 -1")
        self.assertEqual(terminal.quit(), 0)
        self.assert_restored(terminal)
