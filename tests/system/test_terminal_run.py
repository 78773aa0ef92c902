"""A full-screen run as a whole: its ways in and out, the menu, slow links, sound, tmux and SSH."""

import array
import getpass
import os
import re
import shlex
import shutil
import signal
import socket
import subprocess
import termios
import unittest

from harness import PROGRAM
from pseudo_terminal import DOWN, F12, HALF_BLOCK, TerminalTest, isolated_environment, wait_until

DRAWING = "10 SCREEN 2:CIRCLE(128,96),80\r20 GOTO 20\rRUN\r"
# Does something for an emulated second and a half between the making of two files.
BETWEEN_MARKS = ('10 SCREEN 2:CIRCLE(128,96),80:A$=INPUT$(1):F$="FIRST":GOSUB 40:TIME=0\n'
                 '20 {}:IF TIME<90 THEN 20\n30 F$="SECOND":GOSUB 40:A$=INPUT$(1):END\n'
                 "40 OPEN F$ FOR OUTPUT AS 1:PRINT#1,1:CLOSE:RETURN\n")
FLASHING = "C=C MOD 15+1:COLOR,,C"
SSHD = shutil.which("sshd", path="/usr/sbin:/usr/local/sbin")


class WaysOut(TerminalTest):
    def test_signals_restore_the_terminal(self):
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGQUIT, signal.SIGABRT):
            terminal = self.at_prompt("--port1", "mouse", answers={"?u": "?31u"})
            terminal.expect_bytes(b"\x1b[>31u")
            terminal.process.send_signal(number)
            self.assertEqual(terminal.finish(), -number)
            self.assert_restored(terminal)

    def test_the_guests_exit_restores_it_and_no_reply_is_left_for_the_shell(self):
        terminal = self.at_prompt("--stats")
        terminal.send("CALL EXIT(7)\r")
        self.assertEqual(terminal.finish(), 7)
        self.assert_restored(terminal)
        self.assertEqual(terminal.unsent, b"")
        self.assertNotIn(b"^[", terminal.received)
        frames, drawn = map(int, re.search(rb"frames_drawn=(\d+)\s+bytes_drawn=(\d+)", terminal.received).groups())
        self.assertEqual((frames, drawn),
                         (terminal.received.count(b"\x1b[5n") - 2, terminal.received.index(b"emulated_seconds")))

    def test_the_reason_for_an_end_outlasts_the_screen(self):
        terminal = self.running("10 DEFUSR=&H7D00:A=USR(0)\n")
        self.assertEqual(terminal.finish(), 3)
        self.assertIn(b"--firmware", terminal.received[terminal.received.rindex(b"\x1b[?1049l"):])

    def test_a_hang_up_keeps_battery_ram_and_files(self):
        terminal = self.running('10 SET PROMPT"Kept":OPEN"LOG"FOR OUTPUT AS 1:PRINT#1,"line":PRINT"READY"\n'
                                "20 GOTO 20\n")
        terminal.expect("READY")
        terminal.hang_up()
        wait_until(lambda: terminal.process.poll() is not None)
        self.assertIn(b"line", next(self.folder.glob("[Ll][Oo][Gg]")).read_bytes())
        self.start().expect("Kept")

    def test_suspend_and_resume(self):
        shell = self.spawn(["bash", "--norc", "--noediting", "-i"], environment={"PS1": "shell>"})
        shell.send(f"{shlex.quote(PROGRAM)} --no-sound\r")
        shell.expect("Ok")
        shell.send("A=42\r" + F12 + "z")
        shell.expect("(?s)Stopped.*shell>")
        self.assert_restored(shell)
        shell.send("fg\r")
        shell.expect_gone("Stopped")
        shell.send("PRINT A\r")
        shell.expect(r" 42\s+Ok")
        self.assertFalse(termios.tcgetattr(shell.slave)[3] & termios.ECHO)

    def test_no_terminal_is_one_clear_line(self):
        done = self.ttymsx("--tui", start_new_session=True)
        self.assertEqual((done.returncode, done.stderr.count("\n")), (2, 1))


class FromAPipe(TerminalTest):
    def piped(self, text):
        with self.write("input", text).open() as stdin:
            return self.start(stdin=stdin)

    def test_text_stays_in_batch(self):
        terminal = self.piped("CLS:BEEP:PRINT 6*7\n")
        self.assertEqual((terminal.finish(), bytes(terminal.received)), (0, b" 42 \r\n"))

    def test_graphics_take_over_the_screen_and_the_keyboard(self):
        terminal = self.piped('10 SCREEN 2:CIRCLE(128,96),80:A$=INPUT$(1):SCREEN 0:PRINT"GOT "A$\n')
        terminal.expect(HALF_BLOCK)
        terminal.send("k")
        terminal.expect("GOT k")
        self.assertEqual(terminal.quit(), 0)
        self.assert_restored(terminal)


class Menu(TerminalTest):
    def test_help_pause_speed_style_and_reset(self):
        terminal = self.running("10 I=I+1:LOCATE 0,0:PRINT I:GOTO 10\n", "--speed", "1")
        terminal.send("\x1d" + DOWN + "\r")
        terminal.expect(r"CTRL\+STOP +Ctrl-C")
        terminal.send(F12 + F12 + "v")
        terminal.expect("Speed: 2x")
        terminal.send("p")
        terminal.expect("Paused")
        terminal.send(" ")
        terminal.expect(r"\d\d")
        terminal.send(F12 + "dtt\x1b")
        terminal.expect(HALF_BLOCK)
        terminal.send(F12 + "dt" + F12 + F12 + "r")
        terminal.expect("Ok")

    def test_screenshot_and_states(self):
        terminal = self.at_prompt()
        terminal.send("A=1:PRINT A+A\r")
        terminal.expect(r" 2\s+Ok")
        terminal.send(F12 + "s")
        terminal.expect("Saved ttymsx-001.png")
        self.assertEqual((self.folder / "ttymsx-001.png").read_bytes()[:4], b"\x89PNG")
        terminal.send(F12 + "wmine.state\r")
        terminal.expect("Saved mine.state")
        terminal.send("A=5:PRINT A*A\r")
        terminal.expect(r" 25\s+Ok")
        terminal.send(F12 + "lnone\r")
        terminal.expect("none: No such file")
        terminal.send(F12 + "lmi\t\rPRINT A+100\r")
        terminal.expect(r" 101\s+Ok")
        self.assertNotIn("25", terminal.text.split("A=1")[1])

    def test_changing_the_disk(self):
        (self.folder / "other").mkdir()
        self.write("other/SECOND.BAS", "")
        terminal = self.at_prompt()
        terminal.send(F12 + "maother\rFILES\r")
        terminal.expect("SECOND +.BAS")


class SlowLinks(TerminalTest):
    def drawn(self, activity, **options):
        terminal = self.running(BETWEEN_MARKS.format(activity), **options)
        terminal.expect(HALF_BLOCK)
        return terminal

    def made(self, name):
        return any(path.name.upper() == name for path in self.folder.iterdir())

    def test_a_still_screen_sends_nothing(self):
        terminal = self.drawn("PSET(208,96)")
        terminal.send(" ")
        terminal.wait(lambda: self.made("FIRST") and not terminal.unsent and terminal.received.endswith(b"[5n")
                      and not terminal.exchange(0))
        before = len(terminal.received)
        terminal.wait(lambda: self.made("SECOND"))
        self.assertEqual(terminal.received[before:], b"")

    def test_frames_wait_for_replies_and_the_machine_does_not(self):
        terminal = self.drawn(FLASHING)
        terminal.answers["5n"] = None
        before = terminal.received.count(b"\x1b[5n")
        terminal.send(" ")
        terminal.wait(lambda: self.made("SECOND"))
        self.assertLess(terminal.received.count(b"\x1b[5n") - before, 20)

    def test_a_terminal_that_stops_reading_does_not_stop_the_machine(self):
        terminal = self.drawn(FLASHING, answers={"5n": None}, size=(200, 24))
        terminal.send(" ")
        wait_until(lambda: self.made("SECOND"))
        terminal.send(" ")
        terminal.expect("Ok")

    def test_fps_caps_the_frames(self):
        terminal = self.running(f"10 SCREEN 2\n20 {FLASHING}:GOTO 20\n", "--fps", "4", "--seconds", "4", "--stats")
        self.assertEqual(terminal.finish(), 0)
        wall, frames = map(float, re.search(rb"wall_seconds=(\S+)\s+frames_drawn=(\d+)", terminal.received).groups())
        self.assertLessEqual(frames, 4 * wall + 2)

    def test_synchronized_output_only_where_offered(self):
        for state, used in ((2, True), (0, False)):
            terminal = self.at_prompt(answers={"?2026$p": f"?2026;{state}$y"})
            terminal.send("PRINT 6*7\r")
            terminal.expect(r"42\s+Ok")
            self.assertEqual(terminal.quit(), 0)
            self.assertEqual(b"\x1b[?2026h" in terminal.received, used)
            self.assert_restored(terminal)


class Sound(TerminalTest):
    def playing(self):
        """PortAudio on ALSA's file device, writing to a FIFO."""
        os.mkfifo(self.folder / "out.raw")
        fifo = os.fdopen(os.open(self.folder / "out.raw", os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0)
        self.addCleanup(fifo.close)
        setup = self.write("alsa.conf",
                           'pcm.!default { type file; slave.pcm { type null }; file "out.raw"; format "raw" }')
        terminal = self.spawn([PROGRAM], environment={"ALSA_CONFIG_PATH": str(setup)})
        terminal.expect("Ok")
        terminal.send('PLAY "O4A1A1A1A1A1A1A1A1"\r')
        return terminal, fifo

    def hear_periods(self, terminal, fifo, count):
        """Lengths of the wave's periods, in samples. The device has no clock, so it is mostly sent silence."""
        samples, periods = array.array("h"), []

        def enough():
            for _ in range(64):
                data = fifo.read(1 << 12) or b""
                samples.frombytes(data if data.strip(b"\0") else b"")
            middle = max(samples[-2000:], default=0) // 2
            rises = [i for i in range(1, len(samples)) if samples[i - 1] < middle <= samples[i]]
            periods[:] = [b - a for a, b in zip(rises, rises[1:]) if 50 < b - a < 150]
            return len(periods) >= count

        terminal.wait(enough)
        return periods

    def test_a_is_440_hz(self):
        periods = self.hear_periods(*self.playing(), 300)
        typical = sorted(periods)[30:-30]
        self.assertAlmostEqual(44100 * len(typical) / sum(typical), 440, delta=6)

    def test_the_run_survives_the_device_going_away(self):
        terminal, fifo = self.playing()
        self.hear_periods(terminal, fifo, 20)
        fifo.close()
        terminal.send("PRINT 6*7\r")
        terminal.expect(r"42\s+Ok")
        self.assertEqual(terminal.quit(), 0)
        self.assertNotRegex(bytes(terminal.received), b"ALSA|Expression")

    def test_no_device_is_silence_and_no_message(self):
        for setup in ("pcm.absent { type file }", ""):
            environment = {"ALSA_CONFIG_PATH": str(self.write("alsa.conf", setup)), "LSAN_OPTIONS": "detect_leaks=0"}
            with open(self.folder / "errors", "w") as errors:
                terminal = self.spawn([PROGRAM], stderr=errors, environment=environment)
            terminal.send("BEEP:CALL EXIT(0)\r")
            self.assertEqual((terminal.finish(), (self.folder / "errors").read_text()), (0, ""))


class RealTerminals(TerminalTest):
    def tmux(self, *arguments):
        return subprocess.run(["tmux", "-u", "-S", self.folder / "socket", "-f", os.devnull, *arguments],
                              cwd=self.folder, env=isolated_environment(self.folder), capture_output=True,
                              encoding="utf-8").stdout

    @unittest.skipUnless(shutil.which("tmux"), "needs tmux")
    def test_drawing_and_breaking_in_tmux(self):
        def expect(pattern):
            wait_until(lambda: re.search(pattern, self.tmux("capture-pane", "-p")))

        self.addCleanup(self.tmux, "kill-server")
        self.tmux("new-session", "-d", "-x", "80", "-y", "24",
                  f"{shlex.quote(PROGRAM)} --no-sound; echo status $?; cat")
        expect("Ok")
        self.tmux("send-keys", "-l", DRAWING)
        expect(HALF_BLOCK)
        self.tmux("send-keys", "C-c")
        expect(r"Break in \d0\s+Ok")
        self.tmux("send-keys", "C-d")
        expect(r"\Astatus 0\s*\Z")

    def start_sshd(self):
        """A server of this test's own, on loopback, that lets in only a key made here. Gives the port."""
        for name in ("host_key", "user_key"):
            subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", self.folder / name], check=True)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        self.write("known_hosts", f"[127.0.0.1]:{port} " + (self.folder / "host_key.pub").read_text())
        self.write("sshd_config", f"ListenAddress 127.0.0.1:{port}\nHostKey {self.folder}/host_key\nPidFile none\n"
                   f"AuthorizedKeysFile {self.folder}/user_key.pub\nStrictModes no\nAuthenticationMethods publickey\n")
        if os.geteuid() == 0:
            os.makedirs("/run/sshd", exist_ok=True)
        log = self.write("sshd.log", "")
        server = subprocess.Popen([SSHD, "-D", "-f", self.folder / "sshd_config", "-E", log])
        self.addCleanup(server.wait)
        self.addCleanup(server.terminate)
        wait_until(lambda: "listening" in log.read_text() or server.poll() is not None)
        self.assertIsNone(server.poll(), log.read_text())
        return port

    @unittest.skipUnless(SSHD and shutil.which("ssh"), "needs OpenSSH's server and client")
    def test_drawing_and_breaking_over_ssh(self):
        port = self.start_sshd()
        remote = shlex.join(["env", "-C", str(self.folder), f"HOME={self.folder}", PROGRAM, "--no-sound"])
        terminal = self.spawn(["ssh", "-t", "-F", "none", "-p", port, "-i", "user_key", "-o", "IdentitiesOnly=yes",
                               "-o", "BatchMode=yes", "-o", "UserKnownHostsFile=known_hosts",
                               f"{getpass.getuser()}@127.0.0.1", remote])
        terminal.expect("Ok")
        terminal.send(DRAWING)
        terminal.expect(HALF_BLOCK)
        terminal.send("\x03")
        terminal.expect(r"Break in \d0\s+Ok")
        self.assertEqual(terminal.quit(), 0)
        self.assert_restored(terminal)
