"""The batch console: what is typed, what is printed, and when the run ends."""

import os
import re
import select
import signal
import subprocess

from harness import PROGRAM, ProgramTest
from PIL import Image


class Typing(ProgramTest):
    def test_direct_line(self):
        self.assertEqual(self.basic("PRINT 1/3\n"), " .33333333333333 \n")

    def test_numbered_lines_are_run_at_the_end(self):
        self.assertEqual(self.basic('20 PRINT "B"\n10 PRINT "A"\n\n'), "A\nB\n")
        self.assertEqual(self.basic('10 PRINT "A"\nREM\n'), "")

    def test_line_ends_and_encodings(self):
        text = '10 PRINT "é"\n20 PRINT "☺"'
        for typed in (text, text.replace("\n", "\r\n"), text.replace("\n", "\r"), text.encode("utf-16"),
                      text.encode("utf-8-sig"), text + "\n\x1aPRINT 9\n"):
            self.assertEqual(self.basic(typed), "é\n☺\n")

    def test_later_lines_answer_the_program(self):
        typed = '10 INPUT A$\n20 B$=INPUT$(2)\n30 C$=INKEY$:IF C$="" THEN 30\n40 PRINT A$;B$;C$\nRUN\none\nxyz'
        self.assertEqual(self.basic(typed), "? onexyz\n")

    def test_emptying_the_key_buffer_swallows_nothing(self):
        self.assertEqual(self.basic('10 IF INKEY$<>"" THEN 10\n20 LINE INPUT A$:PRINT A$\nRUN\nkept\n'), "kept\n")

    def test_line_of_255_is_whole_and_a_longer_one_is_refused(self):
        line = 'PRINT LEN("' + "x" * 242 + '")'
        self.assertEqual(self.basic(line + "\n"), " 242 \n")
        done = self.ttymsx(typed=" " + line + "\nPRINT 2\n")
        self.assertEqual((done.returncode, done.stdout), (1, " 2 \n"))
        self.assertIn("255", done.stderr)

    def test_tokenised_input(self):
        self.assertEqual(self.basic(b"\xff\x08\x80\x0a\x00\x91\x18\x00\x00\x00"), " 7 \n")

    def test_filter(self):
        self.write("upper.bas", '10 OPEN "CON" FOR INPUT AS 1\n20 IF EOF(1) THEN END\n'
                                '30 LINE INPUT #1,A$:PRINT LEN(A$):GOTO 20\n')
        self.assertEqual(self.basic("ab\n\nPRINT 1", "upper.bas"), " 2 \n 0 \n 7 \n")

    def test_input_is_only_data_for_a_program(self):
        self.write("a.bas", "#!/usr/bin/env ttymsx\n10 PRINT 1\n")
        self.assertEqual(self.basic("PRINT 2\n", "a.bas"), " 1 \n")
        self.assertEqual(self.basic("5\nPRINT 2\n", "-e", "INPUT A", "-e", "PRINT A*2"), "?  10 \n")

    def test_control_codes_are_dropped(self):
        self.assertEqual(self.basic('PRINT CHR$(27)+"Y!!a"+CHR$(27)+"x5"+CHR$(7)+CHR$(9)+"b"\n'), "a\tb\n")

    def test_co_process(self):
        with subprocess.Popen([PROGRAM], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=self.folder) as msx:
            for question, answer in ((b"A=6:PRINT A\n", b" 6 \n"), (b"PRINT A*7\n", b" 42 \n")):
                msx.stdin.write(question)
                msx.stdin.flush()
                self.assertTrue(select.select([msx.stdout], [], [], 60)[0])
                self.assertEqual(msx.stdout.readline(), answer)
        self.assertEqual(msx.returncode, 0)


class Ending(ProgramTest):
    def seconds(self, *arguments, typed=b""):
        done = self.ttymsx("--stats", *arguments, typed=typed)
        self.assertEqual(done.returncode, 0)
        return float(re.search(r"emulated_seconds=(\S+)", done.stderr)[1])

    def test_error_goes_to_standard_error_and_later_lines_run(self):
        done = self.ttymsx(typed="20 X\nRUN\nPRINT 5\n")
        self.assertEqual((done.returncode, done.stdout, done.stderr), (1, " 5 \n", "Syntax error in 20\n"))

    def test_guest_chooses_the_status(self):
        self.assertEqual(self.ttymsx("-e", "CALL EXIT(42)").returncode, 42)

    def test_missing_routine(self):
        done = self.ttymsx("-e", "DEFUSR=&H7000:A=USR(0)")
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stderr, "7000h.*--firmware")

    def test_idle_programs_end(self):
        self.assertLess(self.seconds(typed="10 GOTO 10\n"), 3)
        self.assertLess(self.seconds(typed="10 A$=INPUT$(1)\n"), 3)
        self.assertAlmostEqual(self.seconds(typed='10 IF INKEY$="" THEN 10\n'), 12, delta=2)
        self.assertAlmostEqual(self.seconds(typed="10 IF STRIG(0)=0 THEN 10\n"), 12, delta=2)

    def test_polling_program_that_works_is_not_idle(self):
        self.assertEqual(self.basic("10 A$=INKEY$:I=I+1:IF TIME<1500 THEN 10\n20 PRINT 1\n"), " 1 \n")

    def test_limits(self):
        busy = "10 I=I+1:GOTO 10\n"
        self.assertAlmostEqual(self.seconds("--seconds", 7.5, typed=busy), 7.5, delta=0.02)
        self.assertAlmostEqual(self.seconds("--frames", 600, typed=busy), 10.01, delta=0.03)
        self.assertAlmostEqual(self.seconds("--frames", 600, "--region", "eu", typed=busy), 11.96, delta=0.03)

    def test_no_limit_lets_the_prompt_through(self):
        for frames in range(8):
            self.assertIn(self.basic("PRINT 1\n", "--frames", frames), ("", " 1 \n"))

    def test_until(self):
        self.write("count.bas", "10 I=I+1:PRINT I:GOTO 10\n")
        self.assertEqual(self.basic("", "count.bas", "--until", " 3"), " 1 \n 2 \n 3")
        self.write("poke.bas", "10 VPOKE 0,72:VPOKE 1,105\n20 I=I+1:GOTO 20\n")
        self.assertEqual(self.basic("", "poke.bas", "--until", "Hi"), "")
        done = self.ttymsx("count.bas", "--until", "never", "--seconds", 2)
        self.assertEqual(done.returncode, 1)
        self.assertIn("never", done.stderr)

    def test_closed_pipe(self):
        with subprocess.Popen([PROGRAM, "-e", "10 PRINT 1:GOTO 10"], stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                              stdin=subprocess.DEVNULL, cwd=self.folder) as msx:
            msx.stdout.read(10)
            msx.stdout.close()
            self.assertEqual((msx.stderr.read(), msx.wait(60)), (b"", -signal.SIGPIPE))

    def test_full_disk(self):
        with open("/dev/full", "wb") as full:
            done = subprocess.run([PROGRAM, "-e", "10 PRINT 1:GOTO 10"], stdout=full, stderr=subprocess.PIPE,
                                  stdin=subprocess.DEVNULL, timeout=60, cwd=self.folder)
        self.assertEqual(done.returncode, 2)
        self.assertIn(b"No space", done.stderr)
        for option in ("--wav", "--screenshot", "--printer"):
            self.assertEqual(self.ttymsx("-e", "LPRINT 1", option, "/dev/full").returncode, 2)

    def test_signal_ends_the_run_with_its_results_written(self):
        with subprocess.Popen([PROGRAM, "--dump-screen", "screen"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              cwd=self.folder) as msx:
            msx.stdin.write(b"PRINT 6*7\n")
            msx.stdin.flush()
            msx.stdout.readline()
            msx.terminate()
            self.assertEqual(msx.wait(60), -signal.SIGTERM)
        self.assertIn(" 42", (self.folder / "screen").read_text())

    def test_closed_standard_input(self):
        done = subprocess.run([PROGRAM, "-e", "PRINT 1"], capture_output=True, preexec_fn=lambda: os.close(0),
                              timeout=60, cwd=self.folder)
        self.assertEqual((done.returncode, done.stdout), (0, b" 1 \n"))


class Results(ProgramTest):
    DRAWING = "10 COLOR 15,1,1:SCREEN 5:PSET(3,2),15\n"

    def assert_drawing(self):
        with Image.open(self.folder / "shot.png") as picture:
            self.assertEqual((picture.size, picture.getpixel((3, 2)), picture.getpixel((4, 2))),
                             ((256, 212), (255, 255, 255), (0, 0, 0)))

    def test_program_file_is_caught_before_it_returns_to_text(self):
        self.write("a.bas", self.DRAWING)
        self.basic("", "a.bas", "--screenshot", "shot.png", "--dump-vram", "vram", "--dump-memory", "memory")
        self.assert_drawing()
        self.assertEqual((self.folder / "vram").read_bytes()[2 * 128 + 1], 0x1F)
        self.assertEqual((self.folder / "memory").read_bytes()[0xFCAF], 5)

    def test_piped_program_keeps_its_picture_but_dumps_the_prompt(self):
        self.basic(self.DRAWING, "--screenshot", "shot.png", "--dump-screen", "screen")
        self.assert_drawing()
        self.assertIn("Ok", (self.folder / "screen").read_text())

    def test_picture_outlasts_an_error(self):
        self.write("a.bas", self.DRAWING + "20 X\n")
        self.assertEqual(self.ttymsx("a.bas", "--screenshot", "shot.png").stderr, "Syntax error in 20\n")
        self.assert_drawing()

    def test_result_on_standard_output_moves_the_console(self):
        done = self.ttymsx("-e", 'CLS:PRINT "HI"', "--dump-screen", "-")
        self.assertEqual((done.stderr, done.stdout.split("\n")[0].strip(), done.stdout.count("\n")), ("HI\n", "HI", 24))

    def test_profile(self):
        done = self.ttymsx("--profile", typed="10 A=1\n20 FOR I=1 TO 200:NEXT\n")
        self.assertRegex(done.stderr, r"\n +20 +0\.\d+ +9\d\.\d%")

    def test_demo(self):
        self.assertIn("3.14159265358", self.basic("", "--demo", "--wav", "tune.wav", "--screenshot", "shot.png"))
        self.assertGreater(len(set((self.folder / "tune.wav").read_bytes())), 100)
        with Image.open(self.folder / "shot.png") as picture:
            self.assertGreater(len(picture.getcolors()), 4)

    def test_battery_ram_is_kept_only_on_request(self):
        self.basic('SET PROMPT "Hello"\n', "--cmos", "cmos")
        self.assertIn("Hello", self.ttymsx("--cmos", "cmos", "--dump-screen", "-").stdout)
        self.assertNotIn("Hello", self.ttymsx("--dump-screen", "-").stdout)

    def test_fixed_clock(self):
        self.assertEqual(self.basic("GET DATE D$:GET TIME T$:PRINT D$;LEFT$(T$,5)\n", "--clock", "1986-10-30 12:34:00"),
                         "10/30/8612:34\n")

    def test_same_results_in_parallel(self):
        for number in range(int(os.environ.get("TTYMSX_PARALLEL_PROGRAMS", 40))):
            self.write(f"{number}.bas", f"10 A=RND(-{number + 1}):FOR I=1 TO 9:A=A+RND(1):NEXT:PRINT {number};A;TIME\n")
        names = "\n".join(path.name for path in self.folder.glob("*.bas")).encode()
        alone, together = (sorted(subprocess.run(["xargs", "-n", "1", "-P", width, PROGRAM], input=names, check=True,
                                                 stdout=subprocess.PIPE, cwd=self.folder).stdout.splitlines())
                           for width in ("1", "8"))
        self.assertEqual((len(alone), together), (len(names.split()), alone))
