"""--script, --type and the aids for developers."""

import select
import subprocess

from harness import PROGRAM, ProgramTest
from pseudo_terminal import F12, LEFT, TerminalTest

COUNTER = """
    org 4000h
    db "AB"
    dw start, 0, 0, 0, 0, 0, 0
count   equ 0C000h
start:  xor a
again:  ld (count), a
    inc a
    ei
    halt
    jr again
"""


class Scripts(ProgramTest):
    def script(self, text, *arguments, typed=b""):
        return self.ttymsx("--script", self.write("script", text), *arguments, typed=typed)

    def output(self, text, *arguments, typed=b""):
        done = self.script(text, *arguments, typed=typed)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout

    def counter(self):
        self.write("source.asm", COUNTER)
        subprocess.run(["pasmo", "source.asm", "a.rom", "a.sym"], cwd=self.folder, check=True)
        return "a.rom", "--symbols", "a.sym"

    def test_type_option(self):
        self.assertEqual(self.basic("", "--type", r'PRINT 7\2;"aA é"\n'), " 3 aA é\n")
        self.assertEqual(self.basic("10 INPUT A:PRINT A*2\n", "--type", "21\r"), "?  42 \n")
        self.write("a.bas", "10 INPUT A:PRINT A*2\n")
        self.assertEqual(self.basic("", "a.bas", "--type", "21\n"), "?  42 \n")

    def test_type_wait_and_assert(self):
        self.assertEqual(self.output('# sums\n\ntype "POKE 49152,6*7:PRINT 42\\n"\nwait console 42 within 5\n'
                                     "wait prompt\nassert screen POKE 49152\nassert memory &HC000 42\npeek $C000\n"),
                         " 42 \n2A\n")

    def test_keys_joystick_and_mouse(self):
        self.write("a.bas", "10 PRINT 0\n20 IF STICK(0)<>2 THEN 20 ELSE PRINT 1\n"
                            "30 IF STICK(2)<>7 OR STRIG(2)=0 THEN 30 ELSE PRINT 2\n"
                            "40 A=PAD(12):X=PAD(13):IF X=0 THEN 40 ELSE PRINT X;PAD(14)\n50 GOTO 50\n")
        done = self.script("wait console 0\nhold up+right\nwait console 1\nrelease\njoystick 2 left a\nwait console 2\n"
                           "mouse 1 5 -3\nwait seconds 0.5\npress ctrl+stop\nwait prompt\n", "a.bas", "--port1=mouse")
        self.assertRegex(done.stdout, r"^ 0 \n 1 \n 2 \n 5 -3 \n(\^C\n)?Break in 50\n$")

    def test_memory_vram_and_registers(self):
        self.assertEqual(self.output("wait prompt\npoke 0xC000 1 2 255\npeek 0C000h 3\nvpoke 0 72 105\nvpeek 1\n"
                                     "assert vram 0 72\nassert screen Hi\nvdp 7 0x1F\nvdp 7\nset hl 0x1234\nset h 9\n"
                                     "assert register hl 0x934\nquit\n"), "01 02 FF\n69\n1F\n")

    def test_quit_status(self):
        self.assertEqual(self.script("quit 7\n").returncode, 7)

    def test_mistake_is_reported_before_anything_runs(self):
        for mistake, cause in (("jump", "unknown command"), ("wait frames x", "whole number"), ("poke 1 256", "255"),
                               ("press foo", "keys"), ("reset now", "now"), ("type €", r"U\+20AC"),
                               ("break no", "label")):
            done = self.script(f"echo ran\n{mistake}\n")
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertRegex(done.stderr, "script: line 2: .*" + cause)

    def test_failure_prints_the_screen(self):
        for line, cause in (("wait screen nothing within 1", "ran out of time"), ("assert memory 0 1", "holds F3h")):
            done = self.script(f"wait prompt\n{line}\necho not reached\n")
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertRegex(done.stderr, f"(?s)line 2: .*{cause}.*\n *Ok\n")

    def test_limit_fails_a_wait(self):
        self.assertEqual(self.script("wait screen nothing\n", "--seconds", 1).returncode, 1)
        self.assertEqual(self.script("wait seconds 9\n", "--seconds", 1).returncode, 0)

    def test_state_reset_and_disk_change(self):
        (self.folder / "other").mkdir()
        self.write("other/a.bas", "10 PRINT 8\n")
        self.assertEqual(self.output("type A=5\\n\nwait prompt\nsave state\nreset\nwait seconds 1\nwait prompt\n"
                                     "type ?A\\n\nwait prompt\nload state\ntype ?A\\n\nwait prompt\ndisk a other\n"
                                     'type RUN "A.BAS"\\n\n'), " 0 \n 5 \n 8 \n")

    def test_breakpoints_watchpoints_and_steps(self):
        lines = self.output("break again\ncontinue\ncontinue\nassert register a 1\ndelete again\nstep 2\nwatch count\n"
                            "continue\nassert memory count 2\ndisassemble start\n", *self.counter()).splitlines()
        self.assertEqual([line for line in lines if "point" in line], ["breakpoint 4011"] * 2 + ["watchpoint C000"])
        self.assertRegex(lines[2], r"(?i)^4011  32 00 C0 +ld \(count\), ?a +AF=00")
        self.assertRegex(lines[-1], r"(?i)^4010  AF +xor a")

    def test_trace(self):
        self.basic("", *self.counter(), "--seconds", 3, "--trace", "trace", "--trace-range", "4000-4011")
        lines = (self.folder / "trace").read_text().splitlines()
        self.assertEqual([line[:6] for line in lines[:5]], ["start:", "4010  ", "again:", "4011  ", "again:"])

    def test_debug_ports(self):
        done = self.ttymsx("-e", "OUT &H2E,&H63:OUT &H2F,72:OUT &H2F,27:OUT &H2F,105")
        self.assertEqual((done.stdout, done.stderr), ("", "H.i"))

    def test_conversation(self):
        with subprocess.Popen([PROGRAM, "--script", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0,
                              cwd=self.folder) as msx:
            for line, answers in (("wait prompt", ["ok"]), ("peek 0x2D", ["01", "ok"]), ("quit 5", ["ok"])):
                msx.stdin.write(line.encode() + b"\n")
                for answer in answers:
                    self.assertTrue(select.select([msx.stdout], [], [], 60)[0])
                    self.assertEqual(msx.stdout.readline().decode(), answer + "\n")
            self.assertEqual(msx.wait(60), 5)


class Repeatable(ProgramTest):
    CLOCK = "--clock", "1990-01-01 00:00:00"
    PROGRAM = ('10 SCREEN 5:PLAY "CDEFG"\n20 CIRCLE(RND(1)*256,RND(1)*212),RND(1)*40,RND(1)*16:PRINT TIME\n'
               "30 LINE(0,0)-(RND(1)*256,99),RND(1)*16,BF,XOR:GOTO 20\n")

    def ending(self, *arguments):
        printed = self.basic("", *self.CLOCK, "--dump-memory", "memory", "--dump-vram", "vram", *arguments)
        return printed, (self.folder / "memory").read_bytes(), (self.folder / "vram").read_bytes()

    def test_picture_and_sound_change_nothing(self):
        run = self.write("a.bas", self.PROGRAM), "--seconds", 5
        self.assertEqual(self.ending(*run), self.ending(*run, "--wav", "a.wav", "--screenshot", "a.png"))

    def test_resumed_sound_joins_up(self):
        self.write("a.bas", self.PROGRAM)
        self.basic("", "a.bas", "--frames", 150, "--wav", "whole.wav")
        self.basic("", "a.bas", "--frames", 70, "--wav", "start.wav", "--save-state", "state")
        self.basic("", "a.bas", "--frames", 80, "--wav", "rest.wav", "--load-state", "state")
        whole, start, rest = ((self.folder / f"{name}.wav").read_bytes()[44:] for name in ("whole", "start", "rest"))
        self.assertTrue(start + rest == whole and len(set(rest)) > 100)

    def test_n_and_then_m_is_n_plus_m(self):
        self.write("a.bas", self.PROGRAM)
        for option, first, second in (("--frames", 100, 150), ("--frames", 61, 1), ("--seconds", 2, 3)):
            whole = self.ending("a.bas", option, first + second)
            start = self.basic("", "a.bas", *self.CLOCK, option, first, "--save-state", "state")
            rest = self.ending("a.bas", option, second, "--load-state", "state")
            self.assertTrue((start + rest[0], *rest[1:]) == whole, (option, first, second))


class Recording(TerminalTest):
    def test_replay_is_exact(self):
        terminal = self.at_prompt("--record", "script", "--dump-memory", "played")
        terminal.send('\x1b[200~10 GET TIME T$:INPUT A$:A=TIME:PRINT "GO"\r'
                      '20 B=B+1:IF STICK(0)=0 THEN 20 ELSE PRINT "DONE"+A$\r\x1b[201~')
        terminal.expect("DONE")
        terminal.send("cls:run\r")
        terminal.expect(r"\? ")
        terminal.send('é"\r')
        terminal.expect("GO *\n")
        terminal.send(F12 + "w\r")
        terminal.expect("Saved")
        terminal.send(LEFT)
        terminal.expect("DONEé")
        self.assertEqual(terminal.quit(), 0)
        self.assertIn("DONEé", self.basic("", "--script", "script", "--dump-memory", "replayed"))
        self.assertTrue((self.folder / "played").read_bytes() == (self.folder / "replayed").read_bytes())
